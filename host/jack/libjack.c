// Loads libjack: JACK's own, or PipeWire's under pw-jack.
#include "host/jack/libjack.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

static const char LIBRARY[] = "libjack.so.0";

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
#define LIBJACK_ENTRY(name) {"jack_" #name, offsetof(LibJack, name)},
    LIBJACK_FUNCTIONS(LIBJACK_ENTRY)
#undef LIBJACK_ENTRY
};

bool libjack_load(LibJack *jack, Report *report)
{
    void *library = dlopen(LIBRARY, RTLD_NOW);
    if (!library) {
        return report_fail(
            report, "%s; install jackd2, or pipewire-jack and run this under pw-jack", dlerror());
    }
    for (size_t i = 0; i < sizeof functions / sizeof functions[0]; i++) {
        void *function = dlsym(library, functions[i].name);
        if (!function) {
            return report_fail(report, "%s: it lacks %s", LIBRARY, functions[i].name);
        }
        memcpy((char *)jack + functions[i].offset, &function, sizeof function);
    }
    return true;
}
