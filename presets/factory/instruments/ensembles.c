// Programs 48-55: string sections and choirs. Their envelopes make the swell.
#include "presets/factory/instruments/instruments.h"

const Tone string_section = {
    .keys = {36, 95, 15},
    .head = 0.004,
    .loop = 0.6,
    .pace = 0.25,
    .db = -1,
    .layers = {{SERIES, .slope = 0.95, .uneven_db = 2.5, .cutoff.to = 4000, .follow = 0.2,
                .steep = true,
                .body = {{50, 1, -5}, {420, 1.2, 3}, {1400, 0.6, -3}, {2600, 0.9, 4}}, .chorus = 15,
                .blend = 0.7}},
};

const Tone synth_strings = {
    .keys = {40, 93, 18},
    .head = 0.005,
    .loop = 0.36,
    .pace = 0.25,
    .db = -0.5,
    .layers = {{SERIES, .slope = 1, .uneven_db = 0.1, .cutoff.to = 3800, .follow = 0.3,
                .chorus = 12, .blend = 0.55}},
};

const Tone choir_aahs = {
    .keys = {46, 85, 10},
    .head = 0.004,
    .loop = 0.45,
    .pace = 0.3,
    .layers = {{SERIES, .slope = 1.4, .uneven_db = 1, .cutoff.to = 3400, .steep = true,
                .body = {{720, 0.5, 13}, {1130, 0.35, 13}, {1900, 0.6, -9}, {2850, 0.3, 15}},
                .chorus = 22, .blend = 0.75}},
};

const Tone voice_oohs = {
    .keys = {46, 84, 13},
    .head = 0.06,
    .loop = 0.32,
    .pace = 0.3,
    .bend = {-0.3, 0.02},
    .layers = {{SERIES, .slope = 1.6, .uneven_db = 1, .cutoff.to = 2800, .steep = true,
                .body = {{340, 0.7, 9}, {780, 0.4, 9}, {1600, 0.9, -12}, {2600, 0.3, 9}},
                .rise = 0.012, .chorus = 16, .blend = 0.6}},
};

static const Tone synth_voice = {
    .keys = {48, 83, 18},
    .head = 0.02,
    .loop = 0.28,
    .pace = 0.2,
    .layers = {{SERIES, .slope = 1.5, .uneven_db = 1, .cutoff.to = 3600, .steep = true,
                .body = {{480, 0.6, 9}, {1000, 0.6, -3}, {1750, 0.35, 12}, {2700, 0.3, 10}},
                .rise = 0.006, .chorus = 12, .blend = 0.6}},
    .noises = {{.hz = 2700, .q = 2, .db = -27, .sustain = 1}},
};

// The whole orchestra on one note, in three octaves.
static const Tone orchestra_hit = {
    .keys = {48, 79, 16},
    .head = 0.13,
    .loop = 0.13,
    .bend = {-0.3, 0.012},
    .db = 2,
    .layers = {{SERIES, .slope = 0.85, .uneven_db = 3, .cutoff = {6000, 2200, 0.09}, .rise = 0.005,
                .decay = 0.6, .chorus = 22, .blend = 0.7},
               {SERIES, .db = -3, .ratio = 2, .slope = 0.9, .uneven_db = 3, .cutoff.to = 4500,
                .rise = 0.008, .decay = 0.5, .chorus = 22, .blend = 0.7},
               {SERIES, .db = -4, .ratio = 0.5, .slope = 1, .uneven_db = 3, .cutoff.to = 1800,
                .rise = 0.003, .decay = 0.08, .passing = true}},
    .noises = {{.hz = 140, .q = 0.8, .db = -5, .decay = 0.05},
               {.hz = 2500, .q = 0.5, .db = -11, .decay = 0.05}},
};

Family ensembles = {
    {"String Ensemble 1", HELD(30, FALL_400MS), NO_LFO, &string_section},
    {"String Ensemble 2", HELD(11, FALL_600MS), NO_LFO, &string_section},
    {"Synth Strings 1", HELD(36, FALL_400MS), NO_LFO, &synth_strings},
    {"Synth Strings 2", HELD(13, FALL_600MS), SLOW_VIBRATO, &synth_strings},
    {"Choir Aahs", HELD(28, FALL_400MS), NO_LFO, &choir_aahs},
    {"Voice Oohs", HELD(128, FALL_300MS), SLOW_VIBRATO, &voice_oohs},
    {"Synth Voice", HELD(50, FALL_400MS), NO_LFO, &synth_voice},
    {"Orchestra Hit", STRUCK(FALL_1S, FALL_600MS), NO_LFO, &orchestra_hit},
};
