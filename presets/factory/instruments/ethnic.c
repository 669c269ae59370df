// Programs 104-111: instruments from around the world.
#include "presets/factory/instruments/instruments.h"

// The string rolls over a curved bridge, which sweeps a buzzing band down through the overtones.
static const Tone sitar = {
    .keys = {45, 80, 18},
    .head = 0.24,
    .pace = 0.2,
    .bend = {0.2, 0.03},
    .db = -1,
    .layers = {{SERIES, .slope = 0.85, .comb.to = 0.11, .uneven_db = 3, .cutoff = {6000, 2600, 0.2},
                .resonance = 4, .steep = true, .decay = 0.7}},
    .noises = {{.hz = 3000, .q = 0.8, .db = -12, .decay = 0.006}},
};

static const Tone banjo = {
    .keys = {48, 83, 18},
    .head = 0.15,
    .pace = 0.3,
    .bend = {0.2, 0.012},
    .layers = {{SERIES, .slope = 0.85, .comb.to = 0.12, .uneven_db = 4, .cutoff.to = 5000,
                .body = {{120, 1.5, -9}, {800, 1.2, 5}}, .decay = 0.22, .damping = 3.5}},
    .noises = {{.hz = 600, .q = 1.2, .db = -9, .decay = 0.015}},
};

static const Tone shamisen = {
    .keys = {48, 83, 18},
    .head = 0.13,
    .pace = 0.3,
    .bend = {0.5, 0.015},
    .layers = {{SERIES, .slope = 0.8, .even_db = -5, .comb.to = 0.16, .uneven_db = 4,
                .cutoff.to = 4500, .body = {{130, 1.5, -8}, {1300, 1, 4}}, .decay = 0.18,
                .damping = 4}},
    .noises = {{.hz = 1100, .q = 0.7, .db = -3, .decay = 0.009}},
};

static const Tone koto = {
    .keys = {48, 87, 20},
    .head = 0.18,
    .pace = 0.3,
    .bend = {0.3, 0.025},
    .layers = {{SERIES, .slope = 0.9, .even_db = -4, .comb.to = 0.13, .uneven_db = 3,
                .cutoff.to = 4200, .body = {{500, 1, 4}}, .decay = 0.35, .damping = 5}},
    .noises = {{.hz = 2000, .q = 0.8, .db = -12, .decay = 0.005}},
};

static const Tone kalimba = {
    .keys = {48, 91, 22},
    .head = 0.09,
    .pace = 0.3,
    .db = 1,
    .layers = {{MODES, .modes = {{1, 0, 0.3}, {2, -25, 0.1}}, .rise = 0.001},
               {MODES, .db = -4, .modes = {{5.9, 0, 0.025}, {14.2, -9, 0.01}}, .passing = true}},
    .noises = {{.hz = 400, .q = 1.2, .db = -10, .decay = 0.012}},
};

static const Tone bagpipe = {
    .keys = {48, 83, 12},
    .head = 0.04,
    .bend = {-0.6, 0.01},
    .db = -1.5,
    .layers = {{SERIES, .slope = 0.6, .comb.to = 0.29, .uneven_db = 3, .cutoff.to = 5000,
                .steep = true, .body = {{1500, 0.7, 5}, {3200, 0.6, 6}}, .rise = 0.006}},
};

static const Tone shanai = {
    .keys = {53, 88, 12},
    .head = 0.07,
    .bend = {-0.9, 0.018},
    .db = -1.5,
    .layers = {{SERIES, .slope = 0.5, .uneven_db = 3, .cutoff = {1600, 4400, 0.02}, .steep = true,
                .body = {{300, 1.5, -5}, {1500, 0.5, 9}, {3300, 0.5, 6}}, .rise = 0.008}},
};

Family ethnic = {
    {"Sitar", STRUCK(FALL_3S, FALL_600MS), NO_LFO, &sitar},
    {"Banjo", STRUCK(FALL_1500MS, FALL_300MS), NO_LFO, &banjo},
    {"Shamisen", STRUCK(FALL_1S, FALL_300MS), NO_LFO, &shamisen},
    {"Koto", STRUCK(FALL_2S, FALL_600MS), NO_LFO, &koto},
    {"Kalimba", STRUCK(FALL_1S, FALL_600MS), NO_LFO, &kalimba},
    {"Bag Pipe", HELD(FULL, FALL_100MS), NO_LFO, &bagpipe},
    {"Fiddle", {FULL, FALL_2S, 200, FALL_150MS}, {GBS_LFO_PITCH, 27, 5, 26}, &violin},
    {"Shanai", HELD(FULL, FALL_150MS), VIBRATO, &shanai},
};
