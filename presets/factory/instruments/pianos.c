// Programs 0-7: pianos and other keyboards.
#include "presets/factory/instruments/instruments.h"

// A note's strings first swing together and lose their energy fast, then drift apart and ring
// on. The two layers are those two sounds, and they beat against each other.
static const Tone grand = {
    .keys = {30, 99, 10},
    .head = 0.53,
    .loop = 0.1,
    .pace = 0.3,
    .db = -1.5,
    .layers = {{SERIES, .slope = 0.95, .stiffness = 2.4e-4, .comb.to = 0.122, .uneven_db = 3,
                .cutoff.to = 2900, .follow = 0.2, .body = {{35, 2, -14}, {480, 1.5, 3}},
                .rise = 0.002, .decay = 1.5, .damping = 1.15},
               {SERIES, .db = -4, .cents = 1.5, .slope = 0.9, .stiffness = 2.7e-4, .comb.to = 0.122,
                .uneven_db = 3, .cutoff.to = 2800, .follow = 0.2, .body = {{35, 2, -14}},
                .rise = 0.001, .decay = 0.3, .damping = 2.5, .passing = true}},
    .noises = {{.hz = 260, .q = 0.6, .db = -9, .decay = 0.025},
               {.hz = 1500, .q = 0.6, .db = -15, .decay = 0.012}},
};

static const Tone bright_grand = {
    .keys = {30, 94, 13},
    .head = 0.27,
    .loop = 0.06,
    .pace = 0.3,
    .db = -1.5,
    .layers = {{SERIES, .slope = 0.8, .stiffness = 1.8e-4, .comb.to = 0.11, .uneven_db = 3.5,
                .cutoff.to = 3600, .follow = 0.2, .body = {{35, 2, -14}, {1800, 1.5, 2}},
                .rise = 0.001, .decay = 1.3, .damping = 1.2},
               {SERIES, .db = -5, .cents = 2, .slope = 0.75, .stiffness = 2.1e-4, .comb.to = 0.11,
                .uneven_db = 3.5, .cutoff.to = 3800, .follow = 0.2, .body = {{35, 2, -14}},
                .decay = 0.2, .damping = 2.5, .passing = true}},
    .noises = {{.hz = 300, .q = 0.6, .db = -10, .decay = 0.02},
               {.hz = 2000, .q = 0.6, .db = -14, .decay = 0.01}},
};

// Short, stiff strings, and pickups in place of a soundboard.
static const Tone electric_grand = {
    .keys = {36, 89, 18},
    .head = 0.2,
    .loop = 0.08,
    .pace = 0.3,
    .db = -1,
    .layers = {{SERIES, .slope = 1.1, .stiffness = 2e-4, .comb.to = 0.16, .uneven_db = 1.5,
                .cutoff.to = 3200, .follow = 0.2, .body = {{450, 1, -5}, {2200, 1, 4}},
                .decay = 0.7, .damping = 2.5}},
    .noises = {{.hz = 900, .q = 0.7, .db = -13, .decay = 0.01}},
};

static const Tone honky_tonk = {
    .keys = {36, 89, 18},
    .head = 0.14,
    .loop = 0.26,
    .pace = 0.3,
    .db = -1.5,
    .layers = {{SERIES, .slope = 1, .stiffness = 1.8e-4, .comb.to = 0.13, .uneven_db = 4,
                .cutoff.to = 2500, .follow = 0.2, .body = {{50, 2, -14}, {1100, 1, 3}},
                .rise = 0.001, .decay = 0.4, .damping = 2.6, .chorus = 13, .blend = 0.55}},
    .noises = {{.hz = 700, .q = 0.6, .db = -9, .decay = 0.015}},
};

// The tine swings out of the pickup's field at first, which gives the bark.
static const Tone tine_piano = {
    .keys = {36, 89, 18},
    .head = 0.26,
    .pace = 0.3,
    .layers = {{FM, .modulator = 1, .index = {1.9, 0.55, 0.2}, .cutoff.to = 1800, .follow = 0.3,
                .rise = 0.001, .decay = 1.4},
               {MODES, .db = -13, .modes = {{7.02, 0, 0.07}, {19.3, -9, 0.02}}, .passing = true}},
    .noises = {{.hz = 400, .q = 0.7, .db = -18, .decay = 0.01}},
};

static const Tone fm_piano = {
    .keys = {40, 87, 16},
    .head = 0.2,
    .pace = 0.3,
    .layers = {{FM, .modulator = 1, .index = {2, 1.2, 0.3}, .decay = 1.2},
               {FM, .db = -7, .cents = 4, .modulator = 14, .index = {1, 0.1, 0.12}, .decay = 0.2,
                .passing = true}},
};

static const Tone harpsichord = {
    .keys = {36, 87, 13},
    .head = 0.11,
    .pace = 0.3,
    .db = -1,
    .layers = {{SERIES, .slope = 0.8, .comb.to = 0.09, .uneven_db = 3, .cutoff.to = 6000,
                .body = {{60, 2, -9}, {650, 1, 4}}, .decay = 0.6, .damping = 0.8},
               {SERIES, .db = -9, .ratio = 2, .slope = 0.9, .comb.to = 0.13, .uneven_db = 3,
                .cutoff.to = 6000, .decay = 0.4, .damping = 1}},
    .noises = {{.hz = 3500, .q = 0.8, .db = -8, .decay = 0.006}},
};

static const Tone clavinet = {
    .keys = {33, 80, 16},
    .head = 0.11,
    .pace = 0.25,
    .db = -1,
    .layers = {{SERIES, .slope = 0.95, .comb = {0.07, 0.1, 0.1}, .uneven_db = 1,
                .cutoff = {4200, 1700, 0.08}, .follow = 0.3, .resonance = 1.8, .decay = 0.35}},
    .noises = {{.hz = 1200, .q = 0.7, .db = -12, .decay = 0.006}},
};

Family pianos = {
    {"Acoustic Grand Piano", STRUCK(FALL_3S, FALL_300MS), NO_LFO, &grand},
    {"Bright Acoustic Piano", STRUCK(FALL_2500MS, FALL_300MS), NO_LFO, &bright_grand},
    {"Electric Grand Piano", STRUCK(FALL_2500MS, FALL_200MS), NO_LFO, &electric_grand},
    {"Honky-tonk Piano", STRUCK(FALL_2500MS, FALL_300MS), NO_LFO, &honky_tonk},
    {"Electric Piano 1", STRUCK(FALL_4S, FALL_200MS), TREMOLO(18, 36), &tine_piano},
    {"Electric Piano 2", STRUCK(FALL_3S, FALL_300MS), NO_LFO, &fm_piano},
    {"Harpsichord", STRUCK(FALL_2S, FALL_200MS), NO_LFO, &harpsichord},
    {"Clavi", STRUCK(FALL_2S, FALL_100MS), NO_LFO, &clavinet},
};
