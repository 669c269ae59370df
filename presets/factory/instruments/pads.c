// Programs 88-103: synthesiser pads and effects, which share some tones.
#include "presets/factory/instruments/instruments.h"

static const Tone bell_pad = {
    .keys = {48, 87, 20},
    .head = 0.18,
    .loop = 0.22,
    .pace = 0.2,
    .layers = {{SERIES, .slope = 1.7, .uneven_db = 1, .cutoff.to = 2200, .rise = 0.04, .chorus = 12,
                .blend = 0.5},
               {MODES, .modes = {{1, -3, 0.2}, {2, 0, 0.2}, {4, -3, 0.14}, {7.01, -8, 0.08}},
                .passing = true}},
};

static const Tone warm_pad = {
    .keys = {38, 91, 18},
    .head = 0.005,
    .loop = 0.55,
    .pace = 0.35,
    .layers = {{SERIES, .slope = 1.1, .uneven_db = 0.1, .cutoff.to = 950, .follow = 0.5,
                .steep = true, .chorus = 13, .blend = 0.65}},
};

static const Tone polysynth = {
    .keys = {43, 86, 22},
    .head = 0.1,
    .loop = 0.24,
    .pace = 0.2,
    .layers = {{SERIES, .slope = 1, .comb.to = 0.32, .swing = 0.1, .cutoff = {6000, 2400, 0.06},
                .follow = 0.4, .resonance = 1.2, .steep = true, .rise = 0.003}},
};

static const Tone bowed_glass = {
    .keys = {45, 92, 24},
    .head = 0.005,
    .loop = 0.3,
    .pace = 0.4,
    .layers = {{MODES, .modes = {{1, 0, 0}, {2, -11, 0}, {3, -7, 0}, {5, -14, 0}, {7, -21, 0}},
                .uneven_db = 0.1, .chorus = 9, .blend = 0.6}},
};

static const Tone metal_pad = {
    .keys = {45, 84, 20},
    .head = 0.005,
    .loop = 0.3,
    .pace = 0.3,
    .db = -1,
    .layers = {{FM, .modulator = 3, .index.to = 1.7, .cutoff.to = 3500, .chorus = 10, .blend = 0.5},
               {SERIES, .db = -2, .slope = 1.4, .uneven_db = 2, .cutoff.to = 1500}},
};

static const Tone sweep_pad = {
    .keys = {43, 84, 21},
    .head = 0.5,
    .loop = 0.2,
    .pace = 0.15,
    .layers = {{SERIES, .slope = 1, .uneven_db = 0.1, .cutoff = {250, 2600, 0.45}, .follow = 0.5,
                .resonance = 3, .steep = true, .chorus = 12, .blend = 0.45}},
};

static const Tone raindrop = {
    .keys = {50, 89, 20},
    .head = 0.12,
    .db = -1,
    .layers = {{FM, .modulator = 5, .index = {2.2, 0.45, 0.04}, .decay = 0.3}},
};

static const Tone soundtrack = {
    .keys = {43, 82, 20},
    .head = 0.005,
    .loop = 0.35,
    .pace = 0.3,
    .layers = {{SERIES, .slope = 1, .uneven_db = 0.1, .cutoff.to = 1700, .follow = 0.5,
                .steep = true, .chorus = 12, .blend = 0.55},
               {SERIES, .db = -8, .ratio = 1.5, .slope = 1.2, .cutoff.to = 1700, .follow = 0.5,
                .steep = true}},
};

static const Tone crystal = {
    .keys = {55, 94, 20},
    .head = 0.15,
    .loop = 0.02,
    .pace = 0.2,
    .db = -1,
    .layers = {{MODES, .modes = {{1, 0, 1}, {4, -9, 0.3}}},
               {FM, .db = -2, .modulator = 3.5, .index = {2.5, 0.8, 0.1}, .decay = 0.12,
                .passing = true}},
};

static const Tone atmosphere = {
    .keys = {43, 84, 21},
    .head = 0.18,
    .loop = 0.25,
    .pace = 0.2,
    .layers = {{SERIES, .db = -3, .slope = 1.3, .uneven_db = 1, .cutoff.to = 1500, .follow = 0.4,
                .rise = 0.05, .chorus = 12, .blend = 0.55},
               {SERIES, .slope = 1.2, .comb.to = 0.18, .uneven_db = 1, .cutoff.to = 3000,
                .decay = 0.16, .damping = 4, .passing = true}},
};

Family pads = {
    {"Pad 1 (new age)", {FULL, FALL_3S, 170, FALL_600MS}, NO_LFO, &bell_pad},
    {"Pad 2 (warm)", HELD(13, FALL_600MS), NO_LFO, &warm_pad},
    {"Pad 3 (polysynth)", {FULL, FALL_3S, 190, FALL_300MS}, NO_LFO, &polysynth},
    {"Pad 4 (choir)", HELD(14, FALL_600MS), SLOW_VIBRATO, &choir_aahs},
    {"Pad 5 (bowed)", HELD(14, FALL_600MS), NO_LFO, &bowed_glass},
    {"Pad 6 (metallic)", HELD(16, FALL_600MS), NO_LFO, &metal_pad},
    {"Pad 7 (halo)", HELD(15, FALL_800MS), TREMOLO(9, 50), &voice_oohs},
    {"Pad 8 (sweep)", HELD(30, FALL_600MS), NO_LFO, &sweep_pad},
};

Family synth_effects = {
    {"FX 1 (rain)", {FULL, FALL_2500MS, 70, FALL_600MS}, {GBS_LFO_VOLUME, 36, 170, 8}, &raindrop},
    {"FX 2 (soundtrack)", HELD(11, FALL_800MS), NO_LFO, &soundtrack},
    {"FX 3 (crystal)", STRUCK(FALL_2500MS, FALL_800MS), NO_LFO, &crystal},
    {"FX 4 (atmosphere)", {FULL, FALL_3S, 140, FALL_600MS}, NO_LFO, &atmosphere},
    {"FX 5 (brightness)", {FULL, FALL_3S, 60, FALL_800MS}, NO_LFO, &synth_strings},
    {"FX 6 (goblins)", HELD(9, FALL_800MS), {GBS_LFO_PITCH, 13, 10, 40}, &sweep_pad},
    {"FX 7 (echoes)", {128, FALL_3S, 150, FALL_800MS}, {GBS_LFO_VOLUME, 14, 150, 10}, &bowed_glass},
    {"FX 8 (sci-fi)", {FULL, FALL_4S, 150, FALL_600MS}, {GBS_LFO_PITCH, 34, 8, 24}, &metal_pad},
};
