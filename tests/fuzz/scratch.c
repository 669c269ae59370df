// Puts a fuzz input into a file, for the readers that take a path.
#include "tests/fuzz/fuzz.h"
#include "tests/support/support.h"

#include <string.h>

enum {
    MOST_NAMES = 64,
};

const char *fuzz_write_file(const char *name, const uint8_t *data, size_t size)
{
    // Each path is made once, since the helpers keep their strings until the program ends.
    static const char *names[MOST_NAMES];
    static const char *paths[MOST_NAMES];
    size_t slot = 0;
    while (slot + 1 < MOST_NAMES && names[slot] && strcmp(names[slot], name) != 0) {
        slot++;
    }
    if (!names[slot] || strcmp(names[slot], name) != 0) {
        names[slot] = formatted("%s", name);
        paths[slot] = scratch_path(name);
    }
    write_bytes(paths[slot], data, size);
    return paths[slot];
}
