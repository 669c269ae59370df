// Programs 56-63: brass. The lips start flat, and the overtones arrive after the fundamental.
#include "presets/factory/instruments/instruments.h"

static const Tone trumpet = {
    .keys = {52, 87, 12},
    .head = 0.1,
    .bend = {-0.6, 0.014},
    .layers = {{SERIES, .slope = 0.4, .cutoff = {550, 3000, 0.022}, .follow = 0.3,
                .body = {{200, 1.5, -6}, {1250, 1.2, 6}}, .uneven_db = 1, .rise = 0.007,
                .decay = 1}},
    .noises = {{.hz = 1400, .q = 1, .db = -20, .decay = 0.015}},
};

static const Tone trombone = {
    .keys = {34, 75, 14},
    .head = 0.12,
    .bend = {-0.5, 0.018},
    .db = 0.5,
    .layers = {{SERIES, .slope = 0.4, .cutoff = {280, 1750, 0.028}, .follow = 0.3,
                .body = {{80, 1.5, -5}, {580, 1.2, 6}}, .uneven_db = 1, .rise = 0.01, .decay = 1}},
    .noises = {{.hz = 700, .q = 1, .db = -21, .decay = 0.02}},
};

static const Tone tuba = {
    .keys = {26, 61, 18},
    .head = 0.13,
    .bend = {-0.5, 0.02},
    .db = 2.5,
    .layers = {{SERIES, .slope = 0.7, .cutoff = {140, 480, 0.025}, .follow = 0.3,
                .body = {{240, 1.2, 5}}, .uneven_db = 1, .rise = 0.012, .decay = 0.7}},
};

static const Tone muted_trumpet = {
    .keys = {52, 87, 12},
    .head = 0.07,
    .bend = {-0.5, 0.012},
    .db = -2,
    .layers = {{SERIES, .slope = 0.5, .cutoff = {1200, 4800, 0.018}, .steep = true,
                .body = {{400, 2, -9}, {1800, 0.5, 10}, {2700, 0.3, -5}, {3800, 0.4, 6}},
                .uneven_db = 1.5, .rise = 0.006}},
};

static const Tone horn = {
    .keys = {36, 80, 15},
    .head = 0.12,
    .bend = {-0.3, 0.02},
    .db = 0.5,
    .layers = {{SERIES, .slope = 0.9, .cutoff = {250, 850, 0.035}, .follow = 0.4,
                .body = {{80, 1.5, -5}, {420, 1.1, 6}}, .uneven_db = 1, .rise = 0.018}},
};

static const Tone brass_section = {
    .keys = {41, 85, 15},
    .head = 0.08,
    .loop = 0.24,
    .pace = 0.2,
    .bend = {-0.5, 0.016},
    .layers = {{SERIES, .slope = 0.5, .cutoff = {500, 3000, 0.025}, .follow = 0.35,
                .body = {{1100, 1.5, 4}}, .uneven_db = 1.5, .rise = 0.009, .decay = 0.7,
                .chorus = 12, .blend = 0.55}},
};

static const Tone synth_brass = {
    .keys = {43, 84, 21},
    .head = 0.16,
    .loop = 0.2,
    .pace = 0.15,
    .layers = {{SERIES, .slope = 1, .cutoff = {5500, 2300, 0.09}, .follow = 0.5, .resonance = 1.4,
                .steep = true, .uneven_db = 0.1, .rise = 0.012, .chorus = 11, .blend = 0.45}},
};

static const Tone soft_synth_brass = {
    .keys = {40, 84, 15},
    .head = 0.17,
    .bend = {-0.25, 0.025},
    .layers = {{SERIES, .slope = 1, .cutoff = {300, 1900, 0.045}, .follow = 0.6, .resonance = 1.3,
                .rise = 0.008, .decay = 0.9}},
};

Family brass = {
    {"Trumpet", {FULL, FALL_3S, 215, FALL_150MS}, SLOW_VIBRATO, &trumpet},
    {"Trombone", {FULL, FALL_3S, 215, FALL_150MS}, NO_LFO, &trombone},
    {"Tuba", {FULL, FALL_3S, 200, FALL_150MS}, NO_LFO, &tuba},
    {"Muted Trumpet", {FULL, FALL_3S, 215, FALL_150MS}, SLOW_VIBRATO, &muted_trumpet},
    {"French Horn", HELD(FULL, FALL_300MS), NO_LFO, &horn},
    {"Brass Section", {FULL, FALL_3S, 215, FALL_200MS}, NO_LFO, &brass_section},
    {"Synth Brass 1", HELD(FULL, FALL_200MS), NO_LFO, &synth_brass},
    {"Synth Brass 2", HELD(FULL, FALL_300MS), SLOW_VIBRATO, &soft_synth_brass},
};
