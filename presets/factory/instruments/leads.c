// Programs 80-87: synthesiser leads.
#include "presets/factory/instruments/instruments.h"

static const Tone square = {
    .keys = {36, 95, 12},
    .head = 0.002,
    .db = 0.5,
    .layers = {{SERIES, .slope = 1, .even_db = -80, .cutoff.to = 7000}},
};

static const Tone sawtooth = {
    .keys = {36, 95, 12},
    .head = 0.002,
    .db = 0.5,
    .layers = {{SERIES, .slope = 1, .cutoff.to = 9000}},
};

static const Tone calliope = {
    .keys = {52, 91, 20},
    .head = 0.05,
    .loop = 0.16,
    .layers = {{SERIES, .slope = 1.8, .even_db = -6, .uneven_db = 1, .cutoff.to = 3500,
                .rise = 0.01, .chorus = 14, .blend = 0.3}},
    .noises = {{.ratio = 4, .q = 2.5, .db = -12, .decay = 0.025, .sustain = 0.25}},
};

static const Tone chiff = {
    .keys = {45, 92, 16},
    .head = 0.08,
    .layers = {{SERIES, .slope = 1.1, .even_db = -9, .cutoff = {5000, 1700, 0.03}, .follow = 0.5,
                .rise = 0.006}},
    .noises = {{.ratio = 4, .q = 1.5, .db = -3, .decay = 0.018}},
};

static const Tone charang = {
    .keys = {43, 87, 15},
    .head = 0.13,
    .db = -1,
    .layers = {{FM, .modulator = 2, .index = {6, 3.2, 0.07}, .cutoff.to = 4500},
               {SERIES, .db = -1, .slope = 1, .comb.to = 0.2, .cutoff.to = 3500, .resonance = 1.6}},
};

static const Tone solo_voice = {
    .keys = {46, 84, 13},
    .head = 0.06,
    .bend = {-0.5, 0.018},
    .layers = {{SERIES, .slope = 1.3, .cutoff = {600, 3600, 0.025}, .steep = true,
                .body = {{620, 0.5, 11}, {1050, 0.35, 11}, {1800, 0.6, -7}, {2750, 0.3, 14}},
                .rise = 0.01}},
};

static const Tone fifths = {
    .keys = {43, 87, 15},
    .head = 0.07,
    .db = -1,
    .layers = {{SERIES, .slope = 1, .cutoff = {6000, 3500, 0.05}, .follow = 0.3},
               {SERIES, .db = -5, .ratio = 1.5, .slope = 1, .cutoff = {6000, 3500, 0.05},
                .follow = 0.3}},
};

static const Tone bass_and_lead = {
    .keys = {31, 84, 18},
    .head = 0.11,
    .layers = {{SERIES, .slope = 1, .even_db = -20, .cutoff = {2500, 700, 0.05}, .follow = 0.7,
                .resonance = 1.8},
               {SERIES, .db = -4, .ratio = 2, .slope = 1, .cutoff = {6000, 3200, 0.06},
                .follow = 0.3}},
};

Family leads = {
    {"Lead 1 (square)", HELD(FULL, FALL_100MS), NO_LFO, &square},
    {"Lead 2 (sawtooth)", HELD(FULL, FALL_100MS), NO_LFO, &sawtooth},
    {"Lead 3 (calliope)", HELD(FULL, FALL_200MS), NO_LFO, &calliope},
    {"Lead 4 (chiff)", HELD(FULL, FALL_200MS), NO_LFO, &chiff},
    {"Lead 5 (charang)", {FULL, FALL_4S, 180, FALL_150MS}, SLOW_VIBRATO, &charang},
    {"Lead 6 (voice)", HELD(FULL, FALL_200MS), VIBRATO, &solo_voice},
    {"Lead 7 (fifths)", HELD(FULL, FALL_200MS), NO_LFO, &fifths},
    {"Lead 8 (bass + lead)", HELD(FULL, FALL_100MS), NO_LFO, &bass_and_lead},
};
