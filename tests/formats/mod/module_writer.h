// Writes small module files from patterns given as text.
#ifndef TESTS_MODULE_WRITER_H
#define TESTS_MODULE_WRITER_H

#include "tests/support/support.h"

// Every module has these samples, all made of a sine of SINE_POINTS points unless noted.
enum {
    SAMPLE_SINE = 1,  // looped
    SAMPLE_SOFT,      // the same at volume 32 and finetune +3
    SAMPLE_FADING,    // FADING_POINTS long, falling in level, without a loop
    SAMPLE_OCTAVE,    // a loop of half the period, at volume 48
    SAMPLE_TAIL_LOOP, // falls in level, and loops on its last quarter
    SAMPLE_HEAD_LOOP, // falls in level, and loops on its first quarter
    SAMPLE_EMPTY,     // at volume 20
    SINE_POINTS = 16,
    FADING_POINTS = 4096,
};

// In a pattern, ";" ends a row and "|" a channel. A cell has any of a note (C-0 to B-4, such as
// "C#2"), a decimal sample number, and three hex digits of effect: "C-2 1 A04; A04; ; | D00".
typedef struct ModuleText {
    const char *patterns[4];
    const char *orders;    // a digit for each; NULL plays each pattern once
    const char *signature; // NULL is "M.K.", and "" a 15-sample file
    unsigned channels;     // 0 is 4
    uint8_t restart;
} ModuleText;

// The bytes stay valid until the program ends.
Bytes module_bytes(const ModuleText *text);

#endif
