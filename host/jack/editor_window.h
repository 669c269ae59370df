// Opens the plugin's editor, from the binary that LV2 hosts load, in a window of its own.
#ifndef HOST_JACK_EDITOR_WINDOW_H
#define HOST_JACK_EDITOR_WINDOW_H

#include "host/jack/rack.h"

#include <lv2/ui/ui.h>

// A zeroed EditorWindow is closed.
typedef struct EditorWindow {
    Rack *rack;
    const LV2UI_Descriptor *descriptor;
    const LV2UI_Idle_Interface *idle;
    LV2UI_Handle handle;
} EditorWindow;

// Call it before the audio thread starts.
bool editor_window_open(EditorWindow *window, Rack *rack, Report *report);

// Passes on the instrument's messages, and lets it draw. Returns false once the user closes it.
bool editor_window_update(EditorWindow *window);

void editor_window_close(EditorWindow *window);

#endif
