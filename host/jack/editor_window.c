// Hosts the plugin's editor.
#include "host/jack/editor_window.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    LARGEST_MESSAGE = 16384,
};

static bool holds_editor(const char *bundle, char binary[PATH_MAX])
{
    return snprintf(binary, PATH_MAX, "%s%s", bundle, GBASYNTH_EDITOR_BINARY) < PATH_MAX &&
           access(binary, R_OK) == 0;
}

// The bundle nearest to the command comes first, since the two must be of one version.
static bool find_editor(char bundle[PATH_MAX], char binary[PATH_MAX])
{
    static const char *const places[] = {
        "../lv2",     // in the build folder
        "../lib/lv2", // under any prefix
    };
    char command[PATH_MAX] = "";
    if (readlink("/proc/self/exe", command, sizeof command - 1) > 0) {
        const int folder_length = (int)(strrchr(command, '/') - command);
        for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
            if (snprintf(bundle, PATH_MAX, "%.*s/%s/gbasynth.lv2/", folder_length, command,
                         places[i]) < PATH_MAX &&
                holds_editor(bundle, binary)) {
                return true;
            }
        }
    }
    snprintf(bundle, PATH_MAX, "%s/", GBASYNTH_BUNDLE);
    return holds_editor(bundle, binary);
}

// The binary stays loaded: Xlib and cairo do not survive being unloaded.
static const LV2UI_Descriptor *load_editor(char bundle[PATH_MAX], Report *report)
{
    char binary[PATH_MAX];
    if (!find_editor(bundle, binary)) {
        report_fail(report, "%s: not found; --gui needs a build with the editor (-Deditor=enabled)",
                    binary);
        return NULL;
    }
    void *library = dlopen(binary, RTLD_NOW);
    void *symbol = library ? dlsym(library, "lv2ui_descriptor") : NULL;
    if (!symbol) {
        report_fail(report, "%s", dlerror());
        return NULL;
    }
    LV2UI_DescriptorFunction describe;
    memcpy(&describe, &symbol, sizeof symbol);
    return describe(0);
}

static void write_port(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t protocol,
                       const void *body)
{
    Rack *rack = controller;
    const bool is_control = protocol == 0 && port_is_control_input(port) && size == sizeof(float);
    const bool is_event = protocol == rack->uris.atom_event_transfer && port == PORT_EVENTS &&
                          size >= sizeof(LV2_Atom) && size <= LARGEST_MESSAGE;
    if (is_control || is_event) {
        ring_write(&rack->from_editor, port, body, size);
    }
}

bool editor_window_open(EditorWindow *window, Rack *rack, Report *report)
{
    char bundle[PATH_MAX];
    const LV2UI_Descriptor *descriptor = load_editor(bundle, report);
    if (!descriptor) {
        return false;
    }
    const LV2_Feature map = {LV2_URID__map, &rack->urids.map};
    const LV2_Feature unmap = {LV2_URID__unmap, &rack->urids.unmap};
    const LV2_Feature idle = {LV2_UI__idleInterface, NULL};
    const LV2_Feature *const features[] = {&map, &unmap, &idle, NULL};
    LV2UI_Widget widget = NULL;
    *window = (EditorWindow){
        .rack = rack,
        .descriptor = descriptor,
        .idle = descriptor->extension_data(LV2_UI__idleInterface),
        .handle = descriptor->instantiate(descriptor, GBASYNTH_STEREO, bundle, write_port, rack,
                                          &widget, features),
    };
    if (!window->handle) {
        return report_fail(report,
                           "the editor cannot open a window; leave out --gui, or set DISPLAY");
    }
    rack->has_editor = true;
    for (uint32_t port = 0; port < PORT_STEREO_COUNT; port++) {
        if (port_is_control_input(port)) {
            descriptor->port_event(window->handle, port, sizeof(float), 0, &rack->controls[port]);
        }
    }
    const LV2UI_Show_Interface *show = descriptor->extension_data(LV2_UI__showInterface);
    show->show(window->handle);
    return true;
}

bool editor_window_update(EditorWindow *window)
{
    Rack *rack = window->rack;
    RingHeader header;
    uint64_t atom[LARGEST_MESSAGE / sizeof(uint64_t)];
    while (ring_read(&rack->to_editor, &header, atom, sizeof atom)) {
        window->descriptor->port_event(window->handle, header.tag, header.size,
                                       rack->uris.atom_event_transfer, atom);
    }
    return window->idle->idle(window->handle) == 0;
}

void editor_window_close(EditorWindow *window)
{
    if (window->handle) {
        window->descriptor->cleanup(window->handle);
        window->handle = NULL;
    }
}
