// Cymbals and bells. The long ones end in a loop, which the envelope fades.
#include "presets/factory/instruments/instruments.h"

const Tone closed_hat = {
    .hz = 1700,
    .rate = 31536,
    .head = 0.11,
    .one_shot = true,
    .drive = 1.2,
    .db = -11,
    .layers = {{CLUSTER, .top = 8.2, .slope = -0.5, .uneven_db = 8, .decay = 0.03}},
    .noises = {{.hz = 9000, .q = 0.8, .db = -2, .decay = 0.016},
               {.hz = 900, .q = 0.7, .db = -14, .decay = 0.005}},
};

const Tone pedal_hat = {
    .hz = 2500,
    .rate = 26000,
    .head = 0.075,
    .one_shot = true,
    .db = -12,
    .layers = {{CLUSTER, .top = 4.5, .slope = -0.3, .uneven_db = 8, .rise = 0.004, .decay = 0.018}},
    .noises = {{.hz = 500, .q = 1, .db = -11, .decay = 0.01}},
};

const Tone open_hat = {
    .hz = 1100,
    .rate = 31536,
    .head = 0.05,
    .loop = 0.17,
    .db = -6,
    .layers = {{CLUSTER, .top = 12.7, .slope = -0.3, .uneven_db = 8, .decay = 0.2}},
    .noises = {{.hz = 8500, .q = 0.7, .db = -2, .decay = 0.03, .sustain = 0.6}},
};

const Tone crash = {
    .hz = 420,
    .rate = 28000,
    .head = 0.2,
    .loop = 0.36,
    .drive = 1.2,
    .db = -3,
    .layers = {{CLUSTER, .top = 27, .slope = 0.1, .uneven_db = 8, .body = {{4200, 1.6, 5}},
                .rise = 0.002, .decay = 0.5, .damping = 0.2}},
    .noises = {{.hz = 6200, .q = 0.5, .db = 1, .rise = 0.004, .decay = 0.12, .sustain = 0.5},
               {.hz = 1200, .q = 0.5, .db = -4, .decay = 0.04}},
};

const Tone china = {
    .hz = 380,
    .rate = 20000,
    .head = 0.1,
    .loop = 0.24,
    .drive = 1.5,
    .db = -1,
    .layers = {{CLUSTER, .top = 20, .slope = 0.3, .uneven_db = 11, .body = {{2400, 1.2, 7}},
                .decay = 0.25}},
    .noises = {{.hz = 3600, .q = 0.7, .db = -1, .decay = 0.06, .sustain = 0.45}},
};

const Tone ride = {
    .hz = 400,
    .rate = 28000,
    .head = 0.11,
    .loop = 0.28,
    .db = -8,
    .layers = {{CLUSTER, .top = 30, .slope = 0, .uneven_db = 11,
                .body = {{1300, 1.3, -8}, {5200, 1.2, 6}}, .decay = 0.2, .damping = 0.4}},
    .noises = {{.hz = 8000, .q = 0.7, .db = 1, .decay = 0.012, .sustain = 0.16}},
};

const Tone ride_bell = {
    .hz = 740,
    .rate = 24000,
    .head = 0.08,
    .loop = 0.1,
    .db = -6,
    .layers = {{MODES, .modes = {{1, -7, 0.5},
                                 {1.71, -13, 0.3},
                                 {3.32, 0, 0.3},
                                 {4.13, -2, 0.25},
                                 {4.87, -6, 0.2},
                                 {6.6, -4, 0.15},
                                 {7.93, -7, 0.1},
                                 {9.4, -8, 0.1},
                                 {11.2, -10, 0.07}}}},
    .noises = {{.hz = 7000, .q = 0.7, .db = -4, .decay = 0.012}},
};

const Tone tambourine = {
    .hz = 4700,
    .rate = 31536,
    .head = 0.19,
    .one_shot = true,
    .strokes = {55, 0.9, 0.055},
    .db = -7,
    .layers = {{CLUSTER, .top = 2.9, .uneven_db = 12, .body = {{7200, 0.3, 7}, {10500, 0.3, 6}},
                .decay = 0.05}},
    .noises = {{.hz = 700, .q = 1, .db = -14, .decay = 0.008}},
};

const Tone cowbell = {
    .hz = 540,
    .rate = 14000,
    .head = 0.22,
    .one_shot = true,
    .drive = 1.4,
    .db = -6,
    .layers = {{MODES, .modes = {{1, 0, 0.065},
                                 {1.49, -2, 0.055},
                                 {2.02, -9, 0.04},
                                 {2.76, -2, 0.04},
                                 {3.7, -4, 0.035},
                                 {4.9, -6, 0.02}}}},
    .noises = {{.hz = 2500, .q = 0.7, .db = -8, .decay = 0.003}},
};

const Tone agogo = {
    .hz = 880,
    .rate = 16000,
    .head = 0.19,
    .one_shot = true,
    .db = -7,
    .layers = {{MODES, .modes = {{1, 0, 0.08},
                                 {2.32, 1, 0.06},
                                 {3.05, -2, 0.05},
                                 {4.25, -1, 0.04},
                                 {6.1, -5, 0.025}}}},
    .noises = {{.hz = 3500, .q = 0.8, .db = -10, .decay = 0.002}},
};

const Tone triangle = {
    .hz = 1480,
    .rate = 31536,
    .head = 0.02,
    .loop = 0.04,
    .db = -7,
    .layers = {{MODES, .modes = {{1, -11, 0},
                                 {2.78, -3, 0},
                                 {3.86, 0, 0},
                                 {5.35, -2, 0},
                                 {6.1, -6, 0},
                                 {7.7, -7, 0.05}}}},
    .noises = {{.hz = 8000, .q = 0.8, .db = -6, .decay = 0.002}},
};
