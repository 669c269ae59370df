// Programs 32-39: basses. Each keeps some overtones, for a speaker that has no bass.
#include "presets/factory/instruments/instruments.h"

static const Tone upright = {
    .keys = {28, 63, 18},
    .head = 0.28,
    .pace = 0.25,
    .bend = {0.2, 0.025},
    .db = 3,
    .layers = {{SERIES, .slope = 1.45, .comb.to = 0.22, .uneven_db = 2, .cutoff = {1500, 600, 0.08},
                .follow = 0.4, .body = {{110, 1, 3}}, .rise = 0.004, .decay = 0.6, .damping = 3}},
    .noises = {{.hz = 130, .q = 1, .db = -12, .decay = 0.035},
               {.hz = 900, .q = 0.8, .db = -24, .decay = 0.012}},
};

static const Tone fingered = {
    .keys = {28, 63, 18},
    .head = 0.24,
    .pace = 0.25,
    .db = 2,
    .layers = {{SERIES, .slope = 1.2, .comb.to = 0.2, .uneven_db = 1.5, .cutoff = {2000, 900, 0.09},
                .follow = 0.3, .resonance = 1.1, .rise = 0.002, .decay = 1.2, .damping = 2}},
    .noises = {{.hz = 700, .q = 0.8, .db = -23, .decay = 0.008}},
};

static const Tone picked = {
    .keys = {28, 63, 18},
    .head = 0.2,
    .pace = 0.25,
    .db = 1.5,
    .layers = {{SERIES, .slope = 1.25, .comb.to = 0.13, .uneven_db = 2,
                .cutoff = {3200, 1500, 0.08}, .resonance = 1.4, .body = {{70, 1.5, 4}},
                .decay = 0.9, .damping = 3}},
    .noises = {{.hz = 1900, .q = 0.9, .db = -14, .decay = 0.005}},
};

// The string buzzes against the fingerboard, so the overtones grow after the pluck.
static const Tone fretless = {
    .keys = {28, 63, 18},
    .head = 0.24,
    .pace = 0.2,
    .bend = {-0.2, 0.03},
    .db = 2,
    .layers = {{SERIES, .slope = 1.4, .comb.to = 0.17, .uneven_db = 1, .cutoff = {250, 950, 0.1},
                .follow = 0.5, .resonance = 2, .rise = 0.005, .decay = 1.5}},
};

static const Tone slapped = {
    .keys = {28, 63, 18},
    .head = 0.17,
    .pace = 0.2,
    .bend = {0.3, 0.015},
    .db = 1,
    .layers = {{SERIES, .slope = 1, .comb.to = 0.16, .uneven_db = 3, .cutoff.to = 4000,
                .body = {{65, 1.5, 6}, {500, 1.3, -6}, {2200, 1, 7}}, .decay = 0.5, .damping = 5}},
    .noises = {{.hz = 2400, .q = 0.8, .db = -8, .decay = 0.007}},
};

static const Tone popped = {
    .keys = {28, 63, 18},
    .head = 0.15,
    .pace = 0.2,
    .bend = {0.4, 0.012},
    .db = 0.5,
    .layers = {{SERIES, .slope = 0.9, .comb.to = 0.1, .uneven_db = 3, .cutoff.to = 4200,
                .body = {{65, 1.5, 7}, {1400, 1, 7}}, .decay = 0.4, .damping = 5}},
    .noises = {{.hz = 3000, .q = 0.9, .db = -6, .decay = 0.006}},
};

static const Tone ladder_bass = {
    .keys = {24, 71, 16},
    .head = 0.17,
    .db = 1.5,
    .layers = {{SERIES, .slope = 1, .cutoff = {3200, 520, 0.06}, .follow = 0.5, .resonance = 2.2,
                .steep = true, .decay = 1.5}},
};

static const Tone fm_bass = {
    .keys = {24, 71, 16},
    .head = 0.17,
    .db = 2.5,
    .layers = {{FM, .db = -2, .modulator = 1, .index = {7, 2.4, 0.07}, .decay = 0.6},
               {MODES, .modes = {{1, 0, 0}}}},
};

Family basses = {
    {"Acoustic Bass", STRUCK(FALL_2500MS, FALL_200MS), NO_LFO, &upright},
    {"Electric Bass (finger)", STRUCK(FALL_4S, FALL_150MS), NO_LFO, &fingered},
    {"Electric Bass (pick)", STRUCK(FALL_3S, FALL_150MS), NO_LFO, &picked},
    {"Fretless Bass", STRUCK(FALL_4S, FALL_150MS), SLOW_VIBRATO, &fretless},
    {"Slap Bass 1", STRUCK(FALL_3S, FALL_100MS), NO_LFO, &slapped},
    {"Slap Bass 2", STRUCK(FALL_2500MS, FALL_100MS), NO_LFO, &popped},
    {"Synth Bass 1", {FULL, FALL_3S, 170, FALL_100MS}, NO_LFO, &ladder_bass},
    {"Synth Bass 2", {FULL, FALL_3S, 140, FALL_100MS}, NO_LFO, &fm_bass},
};
