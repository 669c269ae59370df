// Small songs for the tests of the command.
#ifndef TESTS_HOST_SONGS_H
#define TESTS_HOST_SONGS_H

#include "tests/support/support.h"

#define OPENMSX "/usr/share/games/openttd/baseset/openmsx/"

// A4 on a square lead for the first of its two seconds.
const char *plain_song(void);

// A second of rest, then that note for the whole of a loop of one second.
const char *looped_song(void);

// Five hours, for a render that is still running when something happens to it.
const char *endless_song(void);

#endif
