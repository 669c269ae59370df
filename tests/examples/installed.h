// Installs the build into a scratch folder, and builds an example against it as a user would.
#ifndef TESTS_EXAMPLES_INSTALLED_H
#define TESTS_EXAMPLES_INSTALLED_H

#include "tests/support/support.h"

enum {
    MUSIC_HZ = 220, // the one note of the song that the examples are built with
};

// A cmocka group setup. It also points pkg-config at what it has installed.
int install_into_scratch(void **state);

// One of gbasynth.pc's folders, as installed.
const char *installed_folder(const char *variable);

// Copies examples/NAME and runs make there. Returns the copy's folder.
const char *build_example(const char *name);

// The level in the band that the examples' effect sweeps through, against the music's.
double effect_level(Signal signal);

#endif
