// Programs 40-47: solo strings, harp and timpani.
#include "presets/factory/instruments/instruments.h"

// A bowed string is a sawtooth. The body adds its air and wood resonances, a dip, and the broad
// "bridge hill"; all lie lower in the larger instruments.
const Tone violin = {
    .keys = {55, 98, 11},
    .head = 0.09,
    .bend = {-0.15, 0.02},
    .layers =
        {{SERIES, .slope = 0.85, .uneven_db = 4, .cutoff = {2000, 4600, 0.03}, .steep = true,
          .body = {{150, 1, -10}, {285, 0.3, 5}, {490, 0.5, 6}, {1450, 0.6, -5}, {2700, 0.9, 7}},
          .rise = 0.022}},
    .noises = {{.hz = 3000, .q = 0.8, .db = -21, .rise = 0.004, .decay = 0.04}},
};

static const Tone viola = {
    .keys = {48, 86, 13},
    .head = 0.1,
    .bend = {-0.15, 0.02},
    .layers =
        {{SERIES, .slope = 0.9, .uneven_db = 4, .cutoff = {1500, 3600, 0.035}, .steep = true,
          .body = {{115, 1, -9}, {230, 0.3, 5}, {390, 0.5, 6}, {1100, 0.6, -3}, {1900, 0.9, 6}},
          .rise = 0.026}},
    .noises = {{.hz = 2300, .q = 0.8, .db = -21, .rise = 0.004, .decay = 0.045}},
};

static const Tone cello = {
    .keys = {36, 77, 14},
    .head = 0.12,
    .bend = {-0.12, 0.025},
    .db = 1,
    .layers = {{SERIES, .slope = 0.9, .uneven_db = 4, .cutoff = {1000, 3000, 0.04}, .steep = true,
                .body = {{55, 1, -7}, {105, 0.3, 4}, {200, 0.6, 6}, {850, 0.6, -3}, {1500, 0.9, 5}},
                .rise = 0.03}},
    .noises = {{.hz = 1700, .q = 0.8, .db = -22, .rise = 0.004, .decay = 0.05}},
};

static const Tone contrabass = {
    .keys = {28, 63, 18},
    .head = 0.13,
    .db = 2,
    .layers = {{SERIES, .slope = 1.1, .uneven_db = 4, .cutoff = {600, 1900, 0.045}, .steep = true,
                .body = {{62, 0.4, 3}, {115, 0.7, 6}, {750, 1, 3}}, .rise = 0.03}},
    .noises = {{.hz = 1000, .q = 0.8, .db = -22, .rise = 0.004, .decay = 0.05}},
};

static const Tone pizzicato = {
    .keys = {36, 89, 18},
    .head = 0.16,
    .pace = 0.35,
    .db = 1,
    .layers = {{SERIES, .slope = 1.35, .comb.to = 0.27, .uneven_db = 3, .cutoff.to = 2800,
                .body = {{280, 0.5, 3}, {480, 0.6, 4}}, .rise = 0.003, .decay = 0.2, .damping = 14},
               {SERIES, .db = -6, .cents = 4, .slope = 1.2, .comb.to = 0.2, .cutoff.to = 2500,
                .rise = 0.012, .decay = 0.07, .damping = 14, .passing = true}},
    .noises = {{.hz = 350, .q = 1, .db = -11, .decay = 0.025}},
};

static const Tone harp = {
    .keys = {36, 95, 20},
    .head = 0.24,
    .pace = 0.35,
    .db = 1,
    .layers = {{SERIES, .slope = 1.55, .comb.to = 0.36, .uneven_db = 2, .cutoff.to = 3200,
                .follow = 0.2, .rise = 0.0015, .decay = 0.6, .damping = 4.5}},
    .noises = {{.hz = 260, .q = 1, .db = -17, .decay = 0.02}},
};

// The air in the kettle pulls the skin's modes near 1, 1.5, 2 and 2.5; the rest is the thud.
static const Tone timpani = {
    .keys = {36, 65, 30},
    .head = 0.4,
    .loop = 0.2,
    .pace = 0.2,
    .bend = {0.25, 0.05},
    .db = 3,
    .layers =
        {{MODES,
          .modes = {{1, 0, 0.7}, {1.5, -7, 0.35}, {2, -6, 0.6}, {2.48, -13, 0.2}, {2.97, -16, 0.2}},
          .rise = 0.002},
         {MODES, .db = -3,
          .modes = {{0.62, 0, 0.05},
                    {1.7, -3, 0.07},
                    {2.26, -6, 0.06},
                    {3.7, -9, 0.05},
                    {4.6, -12, 0.04}},
          .passing = true}},
    .noises = {{.hz = 350, .q = 0.5, .db = -8, .decay = 0.12},
               {.hz = 1300, .q = 0.5, .db = -13, .decay = 0.03}},
};

Family strings = {
    {"Violin", HELD(FULL, FALL_300MS), VIBRATO, &violin},
    {"Viola", HELD(FULL, FALL_300MS), VIBRATO, &viola},
    {"Cello", HELD(FULL, FALL_300MS), VIBRATO, &cello},
    {"Contrabass", HELD(FULL, FALL_300MS), SLOW_VIBRATO, &contrabass},
    {"Tremolo Strings", HELD(100, FALL_300MS), TREMOLO(48, 150), &string_section},
    {"Pizzicato Strings", STRUCK(FALL_600MS, FALL_400MS), NO_LFO, &pizzicato},
    {"Orchestral Harp", STRUCK(FALL_2S, FALL_800MS), NO_LFO, &harp},
    {"Timpani", STRUCK(FALL_2S, FALL_1S), NO_LFO, &timpani},
};
