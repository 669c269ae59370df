// Programs 72-79: flutes. Few harmonics, and breath that the pipe's own resonances colour.
#include "presets/factory/instruments/instruments.h"

static const Tone piccolo = {
    .keys = {67, 106, 20},
    .head = 0.05,
    .db = -1,
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -14, 0}, {3, -18, 0}, {4, -30, 0}}, .rise = 0.01}},
    .noises = {{.ratio = 2, .q = 1.5, .db = -17, .decay = 0.025}},
};

static const Tone flute = {
    .keys = {55, 96, 14},
    .head = 0.08,
    .loop = 0.19,
    .pace = 0.2,
    .layers = {{SERIES, .slope = 1, .uneven_db = 2, .cutoff = {800, 1900, 0.03}, .follow = 0.45,
                .rise = 0.016, .chorus = 9, .blend = 0.12}},
    .noises = {{.ratio = 2, .q = 1.2, .db = -18, .decay = 0.03, .sustain = 0.2}},
};

static const Tone recorder = {
    .keys = {57, 96, 20},
    .head = 0.05,
    .bend = {0.2, 0.008},
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -24, 0}, {3, -14, 0}, {4, -33, 0}, {5, -27, 0}},
                .rise = 0.007},
               {MODES, .db = -12, .modes = {{2.08, 0, 0.012}, {4.2, -3, 0.01}}, .passing = true}},
    .noises = {{.ratio = 3, .q = 2, .db = -20, .decay = 0.015}},
};

static const Tone pan_flute = {
    .keys = {55, 94, 20},
    .head = 0.11,
    .loop = 0.19,
    .pace = 0.15,
    .bend = {-0.25, 0.02},
    .layers = {{SERIES, .slope = 1.7, .even_db = -20, .cutoff.to = 3000, .rise = 0.016}},
    .noises = {{.ratio = 3, .q = 3, .db = -8, .rise = 0.002, .decay = 0.035, .sustain = 0.14},
               {.hz = 3200, .q = 0.7, .db = -13, .decay = 0.025, .sustain = 0.1}},
};

static const Tone bottle = {
    .keys = {48, 95, 24},
    .head = 0.1,
    .loop = 0.22,
    .pace = 0.3,
    .bend = {-0.3, 0.02},
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -27, 0}, {3, -23, 0}}, .rise = 0.022}},
    .noises = {{.ratio = 2.5, .q = 0.8, .db = -12, .rise = 0.003, .decay = 0.04, .sustain = 0.3}},
};

static const Tone shakuhachi = {
    .keys = {53, 88, 18},
    .head = 0.15,
    .loop = 0.19,
    .bend = {-0.9, 0.035},
    .layers = {{SERIES, .slope = 1.5, .even_db = -6, .uneven_db = 2, .cutoff = {700, 2300, 0.05},
                .follow = 0.3, .rise = 0.028}},
    .noises = {{.ratio = 2, .q = 4, .db = -11, .rise = 0.005, .decay = 0.05, .sustain = 0.15},
               {.hz = 2400, .q = 0.8, .db = -13, .rise = 0.005, .decay = 0.06, .sustain = 0.2}},
};

static const Tone whistle = {
    .keys = {55, 102, 24},
    .head = 0.07,
    .db = 2,
    .bend = {-0.7, 0.016},
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -32, 0}}, .rise = 0.014}},
    .noises = {{.ratio = 1, .q = 5, .db = -17, .decay = 0.03}},
};

static const Tone ocarina = {
    .keys = {52, 99, 24},
    .head = 0.05,
    .db = 2,
    .bend = {-0.2, 0.012},
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -25, 0}, {3, -22, 0}}, .rise = 0.008}},
    .noises = {{.ratio = 2, .q = 1.5, .db = -20, .decay = 0.02}},
};

Family pipes = {
    {"Piccolo", HELD(FULL, FALL_150MS), VIBRATO, &piccolo},
    {"Flute", HELD(FULL, FALL_200MS), {GBS_LFO_VOLUME, 22, 48, 16}, &flute},
    {"Recorder", HELD(FULL, FALL_150MS), NO_LFO, &recorder},
    {"Pan Flute", HELD(FULL, FALL_300MS), SLOW_VIBRATO, &pan_flute},
    {"Blown Bottle", HELD(FULL, FALL_200MS), NO_LFO, &bottle},
    {"Shakuhachi", HELD(FULL, FALL_200MS), VIBRATO, &shakuhachi},
    {"Whistle", HELD(FULL, FALL_150MS), VIBRATO, &whistle},
    {"Ocarina", HELD(FULL, FALL_150MS), SLOW_VIBRATO, &ocarina},
};
