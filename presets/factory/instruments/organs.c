// Programs 16-23: organs and free reeds.
#include "presets/factory/instruments/instruments.h"

// The drawbars from 8 feet up; without the 16-foot bar, the organs sound at the written pitch.
// Each loop is one turn of a rotating speaker.
static const Tone drawbar = {
    .keys = {41, 88, 24},
    .head = 0.02,
    .loop = 0.155,
    .db = -1,
    .layers = {{MODES,
                .modes = {{1, 0, 0}, {2, -2, 0}, {3, -4, 0}, {4, -10, 0}, {6, -18, 0}, {8, -16, 0}},
                .uneven_db = 0.1, .rise = 0.002, .chorus = 18, .blend = 0.2}},
    .noises = {{.hz = 2200, .q = 0.7, .db = -11, .decay = 0.004}},
};

static const Tone percussive_organ = {
    .keys = {41, 88, 24},
    .head = 0.2,
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -4, 0}, {3, -9, 0}, {4, -17, 0}}, .rise = 0.001},
               {MODES, .db = -1, .modes = {{3, 0, 0.1}, {6, -10, 0.07}}, .passing = true}},
    .noises = {{.hz = 2200, .q = 0.7, .db = -9, .decay = 0.004}},
};

static const Tone rock_organ = {
    .keys = {41, 88, 16},
    .head = 0.02,
    .loop = 0.15,
    .db = -1,
    .layers = {{MODES,
                .modes = {{1, 0, 0},
                          {2, -1, 0},
                          {3, -1, 0},
                          {4, -4, 0},
                          {5, -11, 0},
                          {6, -7, 0},
                          {7, -19, 0},
                          {8, -8, 0},
                          {10, -18, 0},
                          {12, -17, 0}},
                .uneven_db = 0.1, .rise = 0.001, .chorus = 25, .blend = 0.35}},
    .noises = {{.hz = 2500, .q = 0.7, .db = -8, .decay = 0.005}},
};

// A principal chorus with its mixture. Small pipes speak first.
static const Tone church_organ = {
    .keys = {36, 89, 18},
    .head = 0.07,
    .loop = 0.25,
    .pace = 0.35,
    .db = -1,
    .layers = {{SERIES, .slope = 1.5, .uneven_db = 2, .cutoff.to = 2500, .rise = 0.025},
               {MODES, .db = -1,
                .modes = {{2, 0, 0},
                          {3, -7, 0},
                          {4, -1, 0},
                          {6, -7, 0},
                          {8, -5, 0},
                          {12, -11, 0},
                          {16, -11, 0},
                          {24, -18, 0}},
                .uneven_db = 1, .cutoff.to = 5000, .rise = 0.012, .chorus = 5, .blend = 0.3}},
};

static const Tone reed_organ = {
    .keys = {41, 88, 16},
    .head = 0.05,
    .db = -1,
    .layers = {{SERIES, .slope = 0.75, .comb.to = 0.36, .uneven_db = 2, .cutoff = {700, 2600, 0.02},
                .follow = 0.3, .rise = 0.015}},
};

// Three reeds to a note, tuned apart.
static const Tone accordion = {
    .keys = {48, 87, 20},
    .head = 0.04,
    .loop = 0.22,
    .pace = 0.3,
    .db = -1,
    .layers = {{SERIES, .slope = 0.7, .comb.to = 0.28, .uneven_db = 2,
                .cutoff = {1400, 4400, 0.015}, .follow = 0.2, .steep = true, .rise = 0.012,
                .chorus = 14, .blend = 0.45}},
};

static const Tone harmonica = {
    .keys = {55, 90, 12},
    .head = 0.07,
    .bend = {-0.35, 0.02},
    .db = -1,
    .layers = {{SERIES, .slope = 0.9, .even_db = -3, .uneven_db = 2, .cutoff = {1400, 4500, 0.03},
                .body = {{1700, 0.8, 8}, {3400, 0.5, 4}}, .rise = 0.015}},
    .noises = {{.hz = 2500, .q = 1, .db = -24, .rise = 0.005, .decay = 0.04}},
};

// Two reeds, an octave apart.
static const Tone bandoneon = {
    .keys = {43, 87, 15},
    .head = 0.05,
    .db = -1,
    .layers = {{SERIES, .slope = 0.75, .comb.to = 0.22, .uneven_db = 2,
                .cutoff = {1100, 4200, 0.02}, .follow = 0.2, .rise = 0.012},
               {SERIES, .db = -4, .ratio = 2, .slope = 1, .comb.to = 0.3, .cutoff.to = 4000,
                .rise = 0.008}},
};

Family organs = {
    {"Drawbar Organ", HELD(FULL, FALL_100MS), NO_LFO, &drawbar},
    {"Percussive Organ", HELD(FULL, FALL_100MS), TREMOLO(27, 40), &percussive_organ},
    {"Rock Organ", HELD(FULL, FALL_100MS), NO_LFO, &rock_organ},
    {"Church Organ", HELD(FULL, FALL_400MS), NO_LFO, &church_organ},
    {"Reed Organ", HELD(128, FALL_200MS), NO_LFO, &reed_organ},
    {"Accordion", HELD(FULL, FALL_150MS), NO_LFO, &accordion},
    {"Harmonica", HELD(FULL, FALL_150MS), {GBS_LFO_VOLUME, 22, 56, 18}, &harmonica},
    {"Tango Accordion", HELD(FULL, FALL_150MS), NO_LFO, &bandoneon},
};
