// A console with a deck, playing live from a tiny bank or playing a reference song.
#ifndef TESTS_HARDWARE_MACHINE_H
#define TESTS_HARDWARE_MACHINE_H

#include "engine/driver/deck.h"
#include "engine/hardware/console.h"
#include "tests/support/support.h"

typedef enum LiveVoice {
    LIVE_SAMPLE, // a looped square of 64 points, at 440 Hz on key 69
    LIVE_SQUARE,
} LiveVoice;

typedef struct Machine {
    GbsDeck deck;
    GbsConsole console;
    Bytes image;
} Machine;

typedef struct Take {
    GbsStereo samples;
    uint32_t count;
    uint32_t rate;
} Take;

Machine *machine_live(const GbsConfig *config, uint32_t sample_rate);

// The mode word is the reference case's; change the settings with gbs_driver_configure.
Machine *machine_with_song(const char *reference_case, uint32_t sample_rate);
void machine_free(Machine *machine);

// In immediate timing these also make the change sound at once.
void machine_note_on(Machine *machine, uint8_t track, LiveVoice voice, uint8_t key);
void machine_note_off(Machine *machine, uint8_t track, uint8_t key);

Take take_new(uint32_t count, uint32_t rate);
void take_free(Take take);
Signal take_left(Take take);
GbsStereo take_from(Take take, uint32_t sample);
void assert_takes_equal(Take take, Take other);

// Renders the next seconds in one call.
Take machine_take(Machine *machine, double seconds);

#endif
