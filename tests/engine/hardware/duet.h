// Our sound hardware and mGBA's, given the same register writes at the same cycles.
#ifndef TESTS_HARDWARE_DUET_H
#define TESTS_HARDWARE_DUET_H

#include "tests/engine/hardware/rig.h"

typedef struct Duet {
    Rig *rig;
    const Recording *ours;
    const Recording *theirs;
} Duet;

// Powers both on, with the 9-bit DAC and every PSG channel on both sides. It ends any earlier duet.
Duet duet_start(void);
void duet_end(void);

// `offset` is from NR10.
void duet_write(uint8_t offset, uint8_t value);

// Holds this point in both FIFOs for at least a frame.
void duet_hold_point(int8_t point);

void duet_run(double seconds);

#endif
