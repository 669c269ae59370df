// Programs 120-127: sound effects.
#include "presets/factory/instruments/instruments.h"

static const Tone fret_noise = {
    .hz = 900,
    .rate = 14000,
    .head = 0.2,
    .one_shot = true,
    .bend = {-10, 0.06},
    .db = -3,
    .layers = {{SERIES, .slope = 0.6, .uneven_db = 3, .cutoff.to = 3500, .rise = 0.03,
                .decay = 0.09}},
    .noises = {{.hz = 2600, .q = 1.5, .db = -3, .rise = 0.02, .decay = 0.08}},
};

static const Tone breath = {
    .hz = 262,
    .rate = 11000,
    .head = 0.3,
    .one_shot = true,
    .db = -2,
    .noises = {{.hz = 1500, .q = 1.2, .rise = 0.02, .decay = 0.14},
               {.ratio = 2, .q = 6, .db = -5, .rise = 0.03, .decay = 0.14}},
};

static const Tone surf = {
    .hz = 200,
    .rate = 10000,
    .head = 0.002,
    .loop = 0.65,
    .db = -1,
    .noises = {{.hz = 500, .q = 0.4, .sustain = 1}, {.hz = 2400, .q = 0.5, .db = -3, .sustain = 1}},
};

static const Tone chirp = {
    .hz = 2600,
    .rate = 14000,
    .head = 0.002,
    .loop = 0.11,
    .strokes = {9, 4, 0},
    .db = -2,
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -24, 0}}}},
};

// A clapper between two gongs.
static const Tone telephone = {
    .hz = 1150,
    .rate = 14000,
    .head = 0.002,
    .loop = 0.1,
    .strokes = {20, 1.2, 0},
    .db = -2,
    .layers = {{MODES,
                .modes = {{1, 0, 0}, {1.26, -1, 0}, {2.42, -4, 0}, {3.05, -6, 0}, {4.4, -12, 0}}}},
};

static const Tone rotor = {
    .hz = 72,
    .rate = 7000,
    .head = 0.002,
    .loop = 0.33,
    .strokes = {12, 3, 0},
    .layers = {{SERIES, .db = -4, .slope = 1, .cutoff.to = 400}},
    .noises = {{.hz = 220, .q = 0.6, .sustain = 1}, {.hz = 1300, .q = 0.5, .db = -6, .sustain = 1}},
};

static const Tone applause = {
    .hz = 300,
    .rate = 11000,
    .head = 0.002,
    .loop = 0.6,
    .strokes = {23, 0.7, 0},
    .db = -1,
    .noises = {{.hz = 1100, .q = 1, .sustain = 1}, {.hz = 2400, .q = 0.9, .db = -2, .sustain = 1}},
};

static const Tone gunshot = {
    .hz = 60,
    .rate = 12000,
    .head = 0.45,
    .one_shot = true,
    .bend = {18, 0.015},
    .drive = 3,
    .db = 3,
    .layers = {{MODES, .db = -3, .modes = {{1, 0, 0.05}}}},
    .noises = {{.hz = 2200, .q = 0.4, .decay = 0.03},
               {.hz = 600, .q = 0.4, .db = -5, .decay = 0.11}},
};

Family sound_effects = {
    {"Guitar Fret Noise", WHOLE, NO_LFO, &fret_noise},
    {"Breath Noise", STRUCK(FALL_4S, FALL_300MS), NO_LFO, &breath},
    {"Seashore", HELD(6, FALL_1500MS), {GBS_LFO_VOLUME, 1, 190, 40}, &surf},
    {"Bird Tweet", HELD(FULL, FALL_200MS), {GBS_LFO_PITCH, 39, 200, 0}, &chirp},
    {"Telephone Ring", HELD(FULL, FALL_400MS), NO_LFO, &telephone},
    {"Helicopter", HELD(14, FALL_800MS), NO_LFO, &rotor},
    {"Applause", HELD(12, FALL_1S), NO_LFO, &applause},
    {"Gunshot", WHOLE, NO_LFO, &gunshot},
};
