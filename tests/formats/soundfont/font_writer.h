// Writes small SoundFonts. Each preset has one zone, which leads to an instrument of its own.
#ifndef TESTS_FONT_WRITER_H
#define TESTS_FONT_WRITER_H

#include "formats/soundfont/layer.h"

enum {
    FONT_MOST_ITEMS = 8,
};

#define SPAN(low, high) ((high) << 8 | (low))

// A sine. Lists of this and of the other structs end at the first zeroed entry.
typedef struct TestSample {
    int rate, count;
    double hz;
    int root, correction;
    int loop_start, loop_end;
    bool compressed;
} TestSample;

typedef struct TestGenerator {
    Generator generator;
    int value;
} TestGenerator;

typedef struct TestZone {
    int sample; // counting from 1; -1 for the global zone
    TestGenerator generators[FONT_MOST_ITEMS];
    int modulator[3]; // source, destination and amount
} TestZone;

typedef struct TestPreset {
    const char *name;
    int bank, program;
    TestZone zones[FONT_MOST_ITEMS];
    TestGenerator generators[FONT_MOST_ITEMS];
} TestPreset;

typedef struct TestFont {
    TestSample samples[FONT_MOST_ITEMS];
    TestPreset presets[FONT_MOST_ITEMS];
} TestFont;

// Returns the path, in the scratch folder.
const char *write_font(const TestFont *font);

#endif
