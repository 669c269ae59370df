// Programs 8-15: tuned bars, tubes and combs.
#include "presets/factory/instruments/instruments.h"

// A plain bar's modes lie at 1, 2.76, 5.40 and 8.93. Makers undercut it to bring the second to
// 3 (xylophone) or 4 (marimba, vibraphone).
static const Tone celesta = {
    .keys = {55, 102, 24},
    .head = 0.12,
    .pace = 0.3,
    .layers = {{MODES, .modes = {{1, 0, 0.5}, {2, -22, 0.3}, {4, -22, 0.1}}, .rise = 0.001},
               {MODES, .db = -11, .modes = {{2.76, 0, 0.05}, {5.4, -4, 0.03}}, .passing = true}},
    .noises = {{.hz = 600, .q = 0.8, .db = -17, .decay = 0.008}},
};

static const Tone glockenspiel = {
    .keys = {64, 99, 18},
    .head = 0.14,

    .pace = 0.2,
    .db = -2,
    .layers = {{MODES, .modes = {{1, 0, 0.3}}},
               {MODES, .db = 4, .modes = {{2.76, 0, 0.09}, {5.4, 1, 0.05}, {8.93, -3, 0.03}},
                .passing = true}},
    .noises = {{.hz = 5000, .q = 0.8, .db = -10, .decay = 0.003}},
};

// A comb's tooth is held at one end, which puts its modes at 1, 6.27 and 17.5.
static const Tone music_box = {
    .keys = {52, 99, 24},
    .head = 0.14,

    .pace = 0.2,
    .db = -1,
    .layers = {{MODES, .modes = {{1, 0, 0.4}, {2, -19, 0.3}, {3, -22, 0.2}}},
               {MODES, .db = -3, .modes = {{6.27, 0, 0.07}, {17.5, -10, 0.02}}, .passing = true}},
    .noises = {{.hz = 3500, .q = 1, .db = -12, .decay = 0.003}},
};

static const Tone vibraphone = {
    .keys = {48, 89, 21},
    .head = 0.19,
    .pace = 0.3,
    .layers = {{MODES, .modes = {{1, 0, 1.2}, {4, -4, 0.15}}, .rise = 0.001},
               {MODES, .db = -16, .modes = {{9.9, 0, 0.04}}, .passing = true}},
    .noises = {{.hz = 900, .q = 0.8, .db = -19, .decay = 0.005}},
};

static const Tone marimba = {
    .keys = {43, 96, 18},
    .head = 0.1,
    .pace = 0.5,
    .db = 1,
    .layers = {{MODES, .modes = {{1, 0, 0.18}}, .rise = 0.0015},
               {MODES, .db = -4, .modes = {{3.99, 0, 0.035}, {9.6, -11, 0.012}}, .passing = true}},
    .noises = {{.hz = 800, .q = 0.8, .db = -13, .decay = 0.005}},
};

static const Tone xylophone = {
    .keys = {58, 105, 16},
    .head = 0.06,
    .pace = 0.4,
    .layers = {{MODES, .modes = {{1, 0, 0.14}, {3, 1, 0.03}}},
               {MODES, .db = -3, .modes = {{6.2, 0, 0.012}, {9.7, -5, 0.007}}, .passing = true}},
    .noises = {{.hz = 2500, .q = 0.8, .db = -6, .decay = 0.003}},
};

// The ear takes a tube's pitch from its modes near 2, 3 and 4, an octave below the first of them.
static const Tone tubular_bell = {
    .keys = {52, 83, 16},
    .head = 0.22,
    .loop = 0.07,
    .pace = 0.2,
    .db = -1,
    .layers = {{MODES, .modes = {{1, -7, 2},
                                 {1.22, -15, 0.6},
                                 {2, 0, 1},
                                 {3, -1, 0.6},
                                 {4.02, -3, 0.3},
                                 {5.43, -8, 0.12}}},
               {MODES, .db = -3,
                .modes = {{0.62, -9, 0.3},
                          {4.2, 0, 0.15},
                          {6.8, 0, 0.1},
                          {8.2, -3, 0.07},
                          {9.7, -6, 0.05}},
                .passing = true}},
    .noises = {{.hz = 2500, .q = 0.8, .db = -10, .decay = 0.005}},
};

static const Tone dulcimer = {
    .keys = {48, 83, 18},
    .head = 0.1,
    .loop = 0.14,
    .pace = 0.3,
    .db = -1,
    .layers = {{SERIES, .slope = 0.9, .stiffness = 1e-4, .comb.to = 0.14, .uneven_db = 4,
                .cutoff.to = 4500, .body = {{100, 2, -8}}, .decay = 0.25, .damping = 2.5,
                .chorus = 6, .blend = 0.4}},
    .noises = {{.hz = 1500, .q = 0.7, .db = -7, .decay = 0.006}},
};

Family mallets = {
    {"Celesta", STRUCK(FALL_1500MS, FALL_600MS), NO_LFO, &celesta},
    {"Glockenspiel", STRUCK(FALL_1500MS, FALL_800MS), NO_LFO, &glockenspiel},
    {"Music Box", STRUCK(FALL_2S, FALL_800MS), NO_LFO, &music_box},
    {"Vibraphone", STRUCK(FALL_3S, FALL_400MS), TREMOLO(21, 80), &vibraphone},
    {"Marimba", STRUCK(FALL_800MS, FALL_600MS), NO_LFO, &marimba},
    {"Xylophone", RINGING(FALL_600MS), NO_LFO, &xylophone},
    {"Tubular Bells", STRUCK(FALL_3S, FALL_1500MS), NO_LFO, &tubular_bell},
    {"Dulcimer", STRUCK(FALL_2S, FALL_600MS), NO_LFO, &dulcimer},
};
