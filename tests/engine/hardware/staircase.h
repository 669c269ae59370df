// Plays any staircase through an outlet, to measure the resampler and the analog stage.
#ifndef TESTS_HARDWARE_STAIRCASE_H
#define TESTS_HARDWARE_STAIRCASE_H

#include "engine/hardware/outlet.h"
#include "tests/support/support.h"

enum {
    STAIRCASE_RATE = 262144, // the fastest DAC's
    MAX_STAIRS = STAIRCASE_RATE / 4,
};

// 1 is the DAC's full scale. It plays on the left.
typedef struct Staircase {
    float levels[MAX_STAIRS];
    size_t count;
} Staircase;

// Each of these returns storage that lasts until its next call.

// Low tones get longer, to be told from their neighbours.
Staircase *staircase_of_sine(double hz);

// The left side, scaled so that the DAC's full scale is 1 again.
Signal staircase_play(const Staircase *staircase, uint32_t sample_rate, GbsOutputStage stage);

// Leaves out the start and the end.
Signal steady_part(Signal signal);

// What becomes of a sine, in dB. The droop that the stairs themselves have is not counted.
double gain_at(double hz, uint32_t sample_rate, GbsOutputStage stage);

#endif
