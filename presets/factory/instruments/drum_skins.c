// The drums that have a skin. A hit stretches it, so the pitch starts high and falls.
#include "presets/factory/instruments/instruments.h"

const Tone soft_kick = {
    .hz = 52,
    .rate = 10000,
    .head = 0.24,
    .one_shot = true,
    .bend = {17, 0.018},
    .drive = 1.6,
    .db = 8,
    .layers = {{MODES, .modes = {{1, 0, 0.085}, {1.6, -10, 0.04}, {2.3, -14, 0.03}}}},
    .noises = {{.hz = 2000, .q = 0.6, .db = -9, .decay = 0.008},
               {.hz = 350, .q = 0.6, .db = -10, .decay = 0.022}},
};

const Tone hard_kick = {
    .hz = 58,
    .rate = 14000,
    .head = 0.2,
    .one_shot = true,
    .bend = {22, 0.014},
    .drive = 2.1,
    .db = 8,
    .layers = {{MODES, .modes = {{1, 0, 0.065}, {1.6, -11, 0.03}, {2.3, -13, 0.02}}}},
    .noises = {{.hz = 3000, .q = 0.6, .db = -6, .decay = 0.008},
               {.hz = 450, .q = 0.6, .db = -11, .decay = 0.018}},
};

const Tone snare = {
    .hz = 185,
    .rate = 24000,
    .head = 0.26,
    .one_shot = true,
    .bend = {4, 0.012},
    .drive = 2.2,
    .db = 6,
    .layers = {{MODES, .modes = {{1, 0, 0.04},
                                 {1.59, -7, 0.035},
                                 {1.82, -6, 0.05},
                                 {2.3, -11, 0.025},
                                 {2.9, -13, 0.02}}}},
    .noises = {{.hz = 4200, .q = 0.4, .db = -5, .decay = 0.06},
               {.hz = 1200, .q = 0.6, .db = -6, .decay = 0.03}},
};

const Tone tight_snare = {
    .hz = 215,
    .rate = 24000,
    .head = 0.21,
    .one_shot = true,
    .bend = {7, 0.01},
    .drive = 2.5,
    .db = 6,
    .layers = {{MODES, .modes = {{1, 0, 0.035}, {1.55, -6, 0.025}, {2.2, -12, 0.02}}}},
    .noises = {{.hz = 5200, .q = 0.4, .db = -4, .decay = 0.048},
               {.hz = 1800, .q = 0.8, .db = -6, .decay = 0.03}},
};

const Tone low_tom = {
    .hz = 88,
    .rate = 10000,
    .head = 0.44,
    .one_shot = true,
    .bend = {5, 0.07},
    .drive = 1.5,
    .db = 1,
    .layers = {{MODES, .modes = {{1, 0, 0.17},
                                 {1.59, -8, 0.08},
                                 {2.14, -11, 0.06},
                                 {2.65, -15, 0.04},
                                 {3.16, -18, 0.03}}}},
    .noises = {{.hz = 2400, .q = 0.5, .db = -8, .decay = 0.022},
               {.hz = 550, .q = 0.5, .db = -10, .decay = 0.07}},
};

const Tone high_tom = {
    .hz = 147,
    .rate = 12000,
    .head = 0.36,
    .one_shot = true,
    .bend = {4.5, 0.055},
    .drive = 1.5,
    .db = 0.5,
    .layers = {{MODES, .modes = {{1, 0, 0.125},
                                 {1.59, -8, 0.06},
                                 {2.14, -11, 0.045},
                                 {2.65, -15, 0.03},
                                 {3.16, -18, 0.025}}}},
    .noises = {{.hz = 2800, .q = 0.5, .db = -8, .decay = 0.018},
               {.hz = 750, .q = 0.5, .db = -10, .decay = 0.05}},
};

const Tone bongo = {
    .hz = 400,
    .rate = 12000,
    .head = 0.13,
    .one_shot = true,
    .bend = {2, 0.008},
    .db = -1,
    .layers = {{MODES, .modes = {{1, 0, 0.035}, {1.59, -8, 0.018}, {2.14, -10, 0.012}}}},
    .noises = {{.hz = 2400, .q = 0.7, .db = -5, .decay = 0.004}},
};

const Tone muted_conga = {
    .hz = 330,
    .rate = 12000,
    .head = 0.08,
    .one_shot = true,
    .bend = {3, 0.006},
    .drive = 1.3,
    .db = -2,
    .layers = {{MODES, .modes = {{1, 0, 0.016}, {1.59, -3, 0.014}, {2.3, -5, 0.01}}}},
    .noises = {{.hz = 1800, .q = 0.7, .db = -5, .decay = 0.007}},
};

const Tone open_conga = {
    .hz = 262,
    .rate = 10000,
    .head = 0.26,
    .one_shot = true,
    .bend = {1.5, 0.012},
    .db = -2,
    .layers = {{MODES, .modes = {{1, 0, 0.08}, {1.52, -11, 0.035}, {2.05, -13, 0.025}}}},
    .noises = {{.hz = 1500, .q = 0.7, .db = -12, .decay = 0.005}},
};

const Tone timbale = {
    .hz = 340,
    .rate = 15000,
    .head = 0.28,
    .one_shot = true,
    .bend = {1.5, 0.015},
    .drive = 1.5,
    .db = -2,
    .layers = {{MODES, .modes = {{1, 0, 0.07},
                                 {1.59, -2, 0.09},
                                 {2.14, -4, 0.08},
                                 {2.65, -6, 0.06},
                                 {3.6, -8, 0.06},
                                 {4.83, -10, 0.05},
                                 {6.4, -13, 0.04}}}},
    .noises = {{.hz = 3200, .q = 0.6, .db = -3, .decay = 0.025}},
};

// Rubbed, not hit: its pitch rises.
const Tone cuica = {
    .hz = 620,
    .rate = 9000,
    .head = 0.18,
    .one_shot = true,
    .bend = {-7, 0.045},
    .db = -1,
    .layers = {{SERIES, .slope = 1.8, .rise = 0.012, .decay = 0.12}},
};

const Tone surdo = {
    .hz = 70,
    .rate = 5000,
    .head = 0.45,
    .one_shot = true,
    .bend = {2.5, 0.03},
    .db = 4,
    .layers = {{MODES, .modes = {{1, 0, 0.17}, {1.59, -10, 0.07}, {2.14, -13, 0.05}},
                .rise = 0.001}},
    .noises = {{.hz = 500, .q = 0.6, .db = -14, .decay = 0.012}},
};
