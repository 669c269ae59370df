// Programs 64-71: reeds. In a conical bore the reed shuts for a part of each cycle: a pulse.
#include "presets/factory/instruments/instruments.h"

static const Tone soprano_sax = {
    .keys = {55, 90, 12},
    .head = 0.08,
    .bend = {-0.35, 0.016},
    .layers = {{SERIES, .slope = 0.7, .comb.to = 0.22, .uneven_db = 2.5,
                .cutoff = {1000, 3600, 0.02}, .body = {{1200, 0.8, 4}, {2900, 0.6, 3}},
                .rise = 0.009}},
    .noises = {{.hz = 2600, .q = 0.8, .db = -22, .decay = 0.04}},
};

static const Tone alto_sax = {
    .keys = {49, 84, 12},
    .head = 0.11,
    .bend = {-0.45, 0.018},
    .layers = {{SERIES, .slope = 0.75, .comb = {0.25, 0.18, 0.05}, .uneven_db = 3,
                .cutoff = {800, 3400, 0.022}, .body = {{850, 0.8, 5}, {2200, 0.6, 5}},
                .rise = 0.009, .decay = 1.2}},
    .noises = {{.hz = 2200, .q = 0.8, .db = -20, .decay = 0.06}},
};

static const Tone tenor_sax = {
    .keys = {42, 80, 13},
    .head = 0.12,
    .bend = {-0.5, 0.02},
    .layers = {{SERIES, .slope = 0.8, .comb = {0.23, 0.16, 0.05}, .uneven_db = 3.5,
                .cutoff = {600, 3000, 0.025},
                .body = {{600, 0.8, 5}, {1700, 0.6, 4}, {2900, 0.5, 3}}, .rise = 0.01,
                .decay = 1.2}},
    .noises = {{.hz = 1900, .q = 0.7, .db = -18, .decay = 0.07}},
};

static const Tone baritone_sax = {
    .keys = {36, 74, 13},
    .head = 0.1,
    .bend = {-0.4, 0.02},
    .db = 0.5,
    .layers = {{SERIES, .slope = 0.6, .comb = {0.2, 0.14, 0.04}, .uneven_db = 3.5,
                .cutoff = {450, 2500, 0.022}, .body = {{420, 0.8, 5}, {1300, 0.7, 4}},
                .rise = 0.009, .decay = 1}},
    .noises = {{.hz = 1500, .q = 0.7, .db = -19, .decay = 0.05}},
};

static const Tone oboe = {
    .keys = {57, 92, 12},
    .head = 0.05,
    .bend = {-0.15, 0.012},
    .db = -0.5,
    .layers = {{SERIES, .slope = 0.45, .uneven_db = 2, .cutoff = {1500, 3700, 0.015}, .steep = true,
                .body = {{300, 1.5, -5}, {1150, 0.6, 11}, {2000, 0.4, -4}, {3000, 0.4, 6}},
                .rise = 0.009}},
};

static const Tone english_horn = {
    .keys = {50, 85, 12},
    .head = 0.06,
    .bend = {-0.15, 0.014},
    .layers = {{SERIES, .slope = 0.8, .uneven_db = 2, .cutoff = {1000, 2800, 0.018}, .steep = true,
                .body = {{200, 1.5, -5}, {680, 0.5, 7}, {1050, 0.5, 7}, {2200, 0.4, 4}},
                .rise = 0.011}},
};

static const Tone bassoon = {
    .keys = {34, 72, 13},
    .head = 0.07,
    .bend = {-0.15, 0.015},
    .db = 1,
    .layers = {{SERIES, .slope = 0.7, .uneven_db = 2, .cutoff = {600, 1700, 0.018}, .steep = true,
                .body = {{80, 1.5, -7}, {480, 0.6, 12}, {1150, 0.4, 5}}, .rise = 0.011}},
};

// A cylinder lacks its even harmonics, but only below the cutoff of its tone holes.
static const Tone clarinet = {
    .keys = {50, 91, 14},
    .head = 0.06,
    .layers = {{SERIES, .slope = 0.55, .even_db = -28, .uneven_db = 1.5,
                .cutoff = {800, 2900, 0.02}, .follow = 0.2, .steep = true, .rise = 0.012},
               {SERIES, .db = -15, .ratio = 2, .slope = 0.3, .cutoff.to = 3200, .steep = true,
                .body = {{400, 2, -14}}, .rise = 0.025}},
    .noises = {{.hz = 1800, .q = 1, .db = -28, .decay = 0.03}},
};

Family reeds = {
    {"Soprano Sax", HELD(FULL, FALL_150MS), VIBRATO, &soprano_sax},
    {"Alto Sax", {FULL, FALL_4S, 220, FALL_150MS}, VIBRATO, &alto_sax},
    {"Tenor Sax", {FULL, FALL_4S, 220, FALL_150MS}, VIBRATO, &tenor_sax},
    {"Baritone Sax", {FULL, FALL_4S, 220, FALL_150MS}, SLOW_VIBRATO, &baritone_sax},
    {"Oboe", HELD(FULL, FALL_150MS), SLOW_VIBRATO, &oboe},
    {"English Horn", HELD(FULL, FALL_150MS), SLOW_VIBRATO, &english_horn},
    {"Bassoon", HELD(FULL, FALL_150MS), NO_LFO, &bassoon},
    {"Clarinet", HELD(FULL, FALL_150MS), NO_LFO, &clarinet},
};
