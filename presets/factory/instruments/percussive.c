// Programs 112-119: percussion that is played from the keyboard.
#include "presets/factory/instruments/instruments.h"

static const Tone tinkle_bell = {
    .keys = {60, 99, 20},
    .head = 0.12,

    .pace = 0.2,
    .db = -1,
    .layers = {{MODES, .modes = {{1, 0, 0.3}, {4, -3, 0.15}}},
               {MODES, .db = -1, .modes = {{2.43, 0, 0.09}, {4.52, 0, 0.06}, {7.1, -3, 0.04}},
                .passing = true}},
    .noises = {{.hz = 6000, .q = 1, .db = -12, .decay = 0.004}},
};

static const Tone tuned_agogo = {
    .keys = {52, 91, 20},
    .head = 0.07,
    .pace = 0.2,
    .db = -2,
    .layers = {{MODES, .modes = {{1, 0, 0.15}, {3, -2, 0.08}}},
               {MODES, .db = 2, .modes = {{2.32, 0, 0.04}, {4.25, -2, 0.03}, {6.6, -7, 0.02}},
                .passing = true}},
    .noises = {{.hz = 3000, .q = 0.8, .db = -9, .decay = 0.003}},
};

// The pan passes energy up from the fundamental, so the octave and the twelfth bloom late.
static const Tone steel_drum = {
    .keys = {48, 87, 20},
    .head = 0.2,
    .pace = 0.3,
    .layers = {{MODES, .modes = {{1, 0, 0.4}}, .rise = 0.002},
               {MODES, .modes = {{2, 0, 0.2}, {3, -6, 0.13}, {4, -9, 0.1}, {6, -19, 0.07}},
                .rise = 0.02},
               {MODES, .db = -10, .modes = {{2.02, 0, 0.1}, {2.7, -4, 0.04}, {5.2, -5, 0.04}},
                .passing = true}},
    .noises = {{.hz = 700, .q = 0.8, .db = -14, .decay = 0.008}},
};

static const Tone taiko = {
    .hz = 78,
    .rate = 6000,
    .head = 0.6,
    .one_shot = true,
    .bend = {4, 0.03},
    .drive = 1.5,
    .db = 4,
    .layers = {{MODES, .modes = {{1, 0, 0.2},
                                 {1.59, -4, 0.12},
                                 {2.14, -7, 0.08},
                                 {2.65, -10, 0.06},
                                 {3.5, -13, 0.04}}}},
    .noises = {{.hz = 500, .q = 0.6, .db = -6, .decay = 0.025}},
};

static const Tone synth_drum = {
    .hz = 110,
    .rate = 8000,
    .head = 0.42,
    .one_shot = true,
    .bend = {14, 0.14},
    .db = 2,
    .layers = {{MODES, .modes = {{1, 0, 0.17}, {3, -19, 0.1}}}},
    .noises = {{.hz = 1800, .q = 0.6, .db = -11, .decay = 0.03}},
};

Family percussive = {
    {"Tinkle Bell", STRUCK(FALL_1500MS, FALL_800MS), NO_LFO, &tinkle_bell},
    {"Agogo", RINGING(FALL_600MS), NO_LFO, &tuned_agogo},
    {"Steel Drums", STRUCK(FALL_1500MS, FALL_600MS), NO_LFO, &steel_drum},
    {"Woodblock", WHOLE, NO_LFO, &woodblock},
    {"Taiko Drum", WHOLE, NO_LFO, &taiko},
    {"Melodic Tom", WHOLE, NO_LFO, &high_tom},
    {"Synth Drum", WHOLE, NO_LFO, &synth_drum},
    {"Reverse Cymbal", {3, FALL_100MS, 0, FALL_150MS}, NO_LFO, &crash},
};
