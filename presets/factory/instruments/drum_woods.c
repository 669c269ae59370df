// Sticks, hands, shakers and the rest of the small percussion.
#include "presets/factory/instruments/instruments.h"

const Tone side_stick = {
    .hz = 470,
    .rate = 18000,
    .head = 0.07,
    .one_shot = true,
    .drive = 2,
    .db = -6,
    .layers = {{MODES, .modes = {{0.5, -6, 0.014},
                                 {1, 0, 0.014},
                                 {2.3, -2, 0.01},
                                 {3.7, 0, 0.009},
                                 {5.6, -6, 0.005}}}},
    .noises = {{.hz = 3200, .q = 0.6, .db = 1, .decay = 0.008}},
};

const Tone clap = {
    .hz = 1100,
    .rate = 18000,
    .head = 0.2,
    .one_shot = true,
    .strokes = {95, 3, 0.0315},
    .drive = 2,
    .noises = {{.hz = 1150, .q = 1.3, .decay = 0.04},
               {.hz = 3000, .q = 0.7, .db = -5, .decay = 0.035}},
};

const Tone vibraslap = {
    .hz = 2500,
    .rate = 14000,
    .head = 0.002,
    .loop = 0.14,
    .strokes = {28, 3.5, 0},
    .db = -6,
    .layers = {{MODES, .db = -3, .modes = {{1, 0, 0}, {1.37, -4, 0}}}},
    .noises = {{.hz = 2900, .q = 2, .sustain = 1}},
};

const Tone cabasa = {
    .hz = 7000,
    .rate = 28000,
    .head = 0.1,
    .one_shot = true,
    .db = -8,
    .noises = {{.hz = 7500, .q = 1, .rise = 0.018, .decay = 0.022}},
};

const Tone maracas = {
    .hz = 5000,
    .rate = 26000,
    .head = 0.065,
    .one_shot = true,
    .db = -9,
    .noises = {{.hz = 6000, .q = 1.2, .rise = 0.003, .decay = 0.014}},
};

// The pea in the whistle makes the flutter.
const Tone samba_whistle = {
    .hz = 2350,
    .rate = 12000,
    .head = 0.02,
    .loop = 0.05,
    .bend = {-1, 0.006},
    .strokes = {40, 0.9, 0},
    .db = 0,
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -24, 0}}, .rise = 0.004}},
};

const Tone short_guiro = {
    .hz = 1900,
    .rate = 14000,
    .head = 0.08,
    .one_shot = true,
    .strokes = {130, 4, 0},
    .db = -7,
    .noises = {{.hz = 2600, .q = 2.5}, {.hz = 1100, .q = 3, .db = -6}},
};

const Tone long_guiro = {
    .hz = 1700,
    .rate = 14000,
    .head = 0.32,
    .one_shot = true,
    .strokes = {52, 6, 0},
    .db = -5,
    .noises = {{.hz = 2300, .q = 2.5, .rise = 0.05}, {.hz = 1000, .q = 3, .db = -6}},
};

const Tone claves = {
    .hz = 2450,
    .rate = 18000,
    .head = 0.08,
    .one_shot = true,
    .db = -5,
    .layers = {{MODES, .modes = {{1, 0, 0.02}, {2.76, -15, 0.005}}}},
};

const Tone woodblock = {
    .hz = 880,
    .rate = 14000,
    .head = 0.1,
    .one_shot = true,
    .drive = 1.5,
    .db = -4,
    .layers = {{MODES, .modes = {{1, 0, 0.024}, {1.58, -11, 0.012}, {2.7, -4, 0.01}}}},
    .noises = {{.hz = 2400, .q = 0.8, .db = -10, .decay = 0.002}},
};

const Tone zap = {
    .hz = 130,
    .rate = 16000,
    .head = 0.07,
    .one_shot = true,
    .bend = {62, 0.014},
    .db = -3,
    .layers = {{MODES, .modes = {{1, 0, 0.025}}}},
};
