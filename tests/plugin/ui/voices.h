// A small bank with a voice of each kind that the editor knows.
#ifndef TESTS_PLUGIN_UI_VOICES_H
#define TESTS_PLUGIN_UI_VOICES_H

#include "formats/bank/bank.h"

typedef enum TestProgram {
    PROGRAM_SAMPLE, // a looped sine
    PROGRAM_SQUARE, // square 1, at 50 %
    PROGRAM_WAVE,   // a ramp
    PROGRAM_NOISE,
    PROGRAM_PULSE,     // at 50 %
    PROGRAM_SAME_WAVE, // shares PROGRAM_WAVE's
    PROGRAM_KIT,
    PROGRAM_COUNT,
} TestProgram;

enum {
    KICK_KEY = 36, // the kit's two drums
    SNARE_KEY = 38,
    SAMPLE_POINTS = 3200,
    SAMPLE_LOOP_START = 640,
    SAMPLE_RELEASE = 128,
    MIDDLE_C = 60,
};

// Its groups are "Main", and "Other", whose program 0 is a square. Free it with bank_free.
Bank *make_voices(void);

uint32_t program_address(const Bank *bank, int program);

// Saves a bank as scratch_path(relative), and frees it.
const char *write_bank(Bank *bank, const char *relative);

// The path of make_voices, saved.
const char *voices_path(void);

#endif
