// Plays a module through the driver, and through libopenmpt, which is the reference.
#ifndef TESTS_MOD_PLAYBACK_H
#define TESTS_MOD_PLAYBACK_H

#include "formats/mod/mod.h"
#include "tests/support/support.h"

enum {
    REFERENCE_RATE = 48000,
};

// One pass of the song, or its first `most_seconds`.
typedef struct Playback {
    Signal left, right;
    double seconds; // of the whole pass
    uint32_t clamped_points;
    float *memory;
} Playback;

// Fails the test on an error or a warning. Free the song's bank.
Song convert_cleanly(Bytes file);

// The song's own settings at 42048 Hz.
GbsConfig comparison_config(const Song *song);

// The mixer's points, before the DAC.
Playback play_song(const Song *song, const GbsConfig *config, double most_seconds);

// With linear interpolation, as ours, and as little volume ramping as it allows.
Playback play_reference(Bytes file, bool mono, double most_seconds);

#endif
