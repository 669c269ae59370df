// Programs 24-31: guitars. The comb is the plucking point; the formants are body or cabinet.
#include "presets/factory/instruments/instruments.h"

static const Tone nylon = {
    .keys = {40, 84, 15},
    .head = 0.26,
    .pace = 0.3,
    .layers = {{SERIES, .slope = 1.15, .comb.to = 0.19, .uneven_db = 2.5, .cutoff.to = 3200,
                .body = {{105, 0.5, 4}, {210, 0.6, 5}, {430, 0.6, 3}}, .rise = 0.001, .decay = 0.7,
                .damping = 3}},
    .noises = {{.hz = 150, .q = 1.5, .db = -12, .decay = 0.035},
               {.hz = 1800, .q = 0.7, .db = -20, .decay = 0.006}},
};

static const Tone steel = {
    .keys = {40, 83, 11},
    .head = 0.21,
    .pace = 0.3,
    .db = -1.5,
    .layers = {{SERIES, .slope = 1.05, .comb.to = 0.14, .uneven_db = 3.5, .cutoff.to = 6000,
                .body = {{105, 0.5, 3}, {200, 0.6, 4}, {900, 1, -3}, {2800, 1.2, 4}}, .decay = 0.5,
                .damping = 1.7}},
    .noises = {{.hz = 150, .q = 1.5, .db = -13, .decay = 0.03},
               {.hz = 3500, .q = 0.7, .db = -13, .decay = 0.006}},
};

static const Tone jazz = {
    .keys = {40, 84, 15},
    .head = 0.22,
    .pace = 0.3,
    .layers = {{SERIES, .slope = 1, .comb.to = 0.23, .uneven_db = 1.5, .cutoff = {3400, 1700, 0.1},
                .follow = 0.3, .rise = 0.001, .decay = 0.8, .damping = 1.5}},
    .noises = {{.hz = 1200, .q = 0.8, .db = -18, .decay = 0.005}},
};

static const Tone clean = {
    .keys = {40, 84, 15},
    .head = 0.2,
    .pace = 0.3,
    .db = -1,
    .layers = {{SERIES, .slope = 0.75, .comb.to = 0.15, .uneven_db = 2.5, .cutoff.to = 3600,
                .resonance = 1.9, .steep = true, .body = {{600, 1, -3}}, .decay = 0.8,
                .damping = 1.4}},
    .noises = {{.hz = 2800, .q = 1, .db = -15, .decay = 0.004}},
};

static const Tone muted = {
    .keys = {38, 79, 21},
    .head = 0.11,
    .pace = 0.25,
    .db = -1,
    .layers = {{SERIES, .slope = 1, .comb.to = 0.17, .uneven_db = 2, .cutoff = {3200, 550, 0.022},
                .follow = 0.5, .resonance = 1.1, .decay = 0.13}},
    .noises = {{.hz = 1800, .q = 0.8, .db = -11, .decay = 0.005}},
};

// A clipped string is a pulse, whose width drifts as the string's overtones die.
static const Tone overdriven = {
    .keys = {40, 84, 15},
    .head = 0.19,
    .bend = {0.12, 0.03},
    .db = -1,
    .layers = {{SERIES, .slope = 0.65, .comb = {0.2, 0.41, 0.12}, .uneven_db = 2,
                .cutoff = {4000, 2900, 0.2}, .resonance = 1.3, .steep = true,
                .body = {{90, 1.5, -6}, {1500, 1.8, 6}}, .decay = 2}},
    .noises = {{.hz = 2200, .q = 1, .db = -12, .decay = 0.012}},
};

static const Tone distorted = {
    .keys = {38, 82, 15},
    .head = 0.07,
    .loop = 0.18,
    .bend = {0.15, 0.03},
    .db = -1,
    .layers = {{SERIES, .slope = 0.7, .comb = {0.15, 0.3, 0.06}, .uneven_db = 4, .cutoff.to = 3900,
                .resonance = 1.5, .steep = true, .body = {{130, 1, 3}, {550, 1, -3}, {2100, 1, 6}},
                .chorus = 7, .blend = 0.3}},
    .noises = {{.hz = 2500, .q = 0.9, .db = -9, .decay = 0.02}},
};

static const Tone harmonics = {
    .keys = {48, 87, 20},
    .head = 0.1,
    .pace = 0.2,
    .db = -1,
    .layers = {{MODES,
                .modes = {{1, -3, 1}, {2, 0, 0.6}, {3, -8, 0.3}, {4, -5, 0.2}, {6, -10, 0.1}}}},
    .noises = {{.hz = 2200, .q = 0.8, .db = -12, .decay = 0.006}},
};

Family guitars = {
    {"Acoustic Guitar (nylon)", STRUCK(FALL_2500MS, FALL_300MS), NO_LFO, &nylon},
    {"Acoustic Guitar (steel)", STRUCK(FALL_2500MS, FALL_300MS), NO_LFO, &steel},
    {"Electric Guitar (jazz)", STRUCK(FALL_2500MS, FALL_200MS), NO_LFO, &jazz},
    {"Electric Guitar (clean)", STRUCK(FALL_3S, FALL_200MS), NO_LFO, &clean},
    {"Electric Guitar (muted)", STRUCK(FALL_600MS, FALL_150MS), NO_LFO, &muted},
    {"Overdriven Guitar", {FULL, FALL_4S, 110, FALL_150MS}, SLOW_VIBRATO, &overdriven},
    {"Distortion Guitar", {FULL, FALL_4S, 150, FALL_150MS}, NO_LFO, &distorted},
    {"Guitar Harmonics", STRUCK(FALL_3S, FALL_300MS), NO_LFO, &harmonics},
};
