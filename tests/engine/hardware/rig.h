// The PSG and the DAC without a driver: write registers, and record the DAC tick by tick.
#ifndef TESTS_HARDWARE_RIG_H
#define TESTS_HARDWARE_RIG_H

#include "engine/hardware/dac.h"
#include "tests/support/support.h"

enum {
    RIG_MAX_TICKS = 1 << 18,
};

// In the units of the 10-bit mix.
typedef struct Recording {
    float left[RIG_MAX_TICKS];
    float right[RIG_MAX_TICKS];
    size_t count;
    double rate;
} Recording;

typedef struct Rig {
    GbsPsg psg;
    GbsDac dac;
    GbsFifoFrame fifo; // plays in every frame, if it has points
    bool mono;
    uint32_t tick_cycles;
    uint64_t cycle;
    Recording output;
} Rig;

// Powers on the one rig that there is, with every PSG channel on both sides.
Rig *rig_start(uint32_t dac_bits);

void rig_write(Rig *rig, uint8_t offset, uint8_t value);
void rig_run_until(Rig *rig, uint64_t cycle);
void rig_run(Rig *rig, double seconds);

Signal recording_left(const Recording *recording);
Signal recording_right(const Recording *recording);

// From the lowest sample to the highest.
double signal_swing(Signal signal);

// The time of the last sample that differs from the one before it; 0 if none does.
double signal_last_change(Signal signal);

#endif
