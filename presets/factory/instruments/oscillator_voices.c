// Oscillators on the sample channels, and what a voice can do by itself as it plays.
#include "presets/factory/instruments/chip_voices.h"
#include "presets/factory/instruments/instruments.h"

enum {
    HALF_LEVEL = 128, // an attenuation that brings an oscillator near the sampled programs
    SHORT_NOISE_PITCH = 24915125, // 93 steps at 261.63 Hz, times 1024
    LONG_NOISE_PITCH = 16000 * 1024,
    HISS_PITCH = 31536 * 1024,
};

// clang-format off
#define CAMELOT(name) .family = GBS_OSCILLATOR_CAMELOT, .kind = GBS_OSCILLATOR_##name
#define CHIP(name) .family = GBS_OSCILLATOR_CHIP, .kind = GBS_OSCILLATOR_##name
#define GATED .voice.envelope = HELD(FULL, FALL_100MS)
// clang-format on

static const Wave hollow = {{1, 0, 0.45, 0, 0.2, 0, 0.08}};
static const Wave bright = {{0.7, 0.6, 0.7, 0.4, 0.5, 0.3, 0.35, 0.2, 0.25, 0.15, 0.15, 0.1}};
static const Wave full = {{1, 0.55, 0.4, 0.25, 0.15, 0.1, 0.05}};
static const Wave mellow = {{1, 0.35, 0.12, 0.05}};
static const Wave drawbars = {{1, 0.8, 0.6, 0.3, 0, 0.15, 0, 0.2}};
static const Wave chime = {{0.6, 0, 0, 0.8, 0, 0, 0, 0, 0, 0.6}};

const ChipVoice oscillator_voices[] = {
    {"Camelot Pulse", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CAMELOT(PULSE), .parameters = {64}}},
    {"Camelot PWM", .voice.envelope = HELD(64, FALL_300MS), .extension.attenuation = HALF_LEVEL,
     .oscillator = {CAMELOT(PULSE), .parameters = {40, 3, 176, 64}}},
    {"Camelot Saw", GATED, .extension.attenuation = HALF_LEVEL, .oscillator = {CAMELOT(SAW)}},
    {"Camelot Triangle", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CAMELOT(TRIANGLE)}},
    {"Chip Square", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(PULSE), .parameters = {128}}},
    {"Chip Pulse 33%", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(PULSE), .parameters = {85}}},
    {"Chip Duty Sweep", .voice.envelope = {FULL, FALL_3S, 180, FALL_200MS},
     .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(PULSE), .parameters = {32, 5, 192, 0}}},
    {"Chip Triangle", GATED, .extension.attenuation = HALF_LEVEL, .oscillator = {CHIP(TRIANGLE)}},
    {"Chip Saw", GATED, .extension.attenuation = HALF_LEVEL, .oscillator = {CHIP(SAW)}},
    {"Chip Sine", GATED, .extension.attenuation = 160, .oscillator = {CHIP(SINE)}},
    {"Chip Noise", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(NOISE), .pitch = LONG_NOISE_PITCH}},
    {"Chip Metal Noise", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(NOISE), .parameters = {1, 0}, .pitch = SHORT_NOISE_PITCH}},
    {"Chip Fixed Noise", .voice.envelope = RINGING(FALL_300MS), .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(NOISE), .parameters = {0, 1}, .pitch = HISS_PITCH}},
    {"Wavetable Organ", GATED, .extension.attenuation = HALF_LEVEL,
     .oscillator = {CHIP(WAVETABLE), .parameters = {1, 1}}, .tables = {&drawbars}},
    {"Wavetable Two-tone", .voice.envelope = STRUCK(FALL_2S, FALL_300MS),
     .extension.attenuation = 112, .oscillator = {CHIP(WAVETABLE), .parameters = {2, 2}},
     .tables = {&chime, &hollow}},
    {"Wavetable Pluck", .voice.envelope = STRUCK(FALL_1500MS, FALL_200MS),
     .extension.attenuation = 96, .oscillator = {CHIP(WAVETABLE), .parameters = {4, 3}},
     .tables = {&bright, &full, &hollow, &mellow}},
    {"Vibrato Lead", GATED,
     .extension = {.lfo_speed = 25, .lfo_depth = 16, .lfo_delay = 18, .attenuation = HALF_LEVEL},
     .oscillator = {CHIP(PULSE), .parameters = {64}}},
    {"Tremolo Keys", .voice.envelope = STRUCK(FALL_3S, FALL_300MS),
     .extension = {.lfo_target = GBS_LFO_VOLUME,
                   .lfo_speed = 26,
                   .lfo_depth = 130,
                   .lfo_delay = 10,
                   .attenuation = 112},
     .oscillator = {CHIP(TRIANGLE)}},
    {"Major Arpeggio", GATED,
     .extension = {.arpeggio_length = 3,
                   .arpeggio_frames = 2,
                   .arpeggio = {0, 4, 7},
                   .attenuation = HALF_LEVEL},
     .oscillator = {CHIP(PULSE), .parameters = {64}}},
    {"Minor Arpeggio", GATED,
     .extension = {.arpeggio_length = 3,
                   .arpeggio_frames = 2,
                   .arpeggio = {0, 3, 7},
                   .attenuation = HALF_LEVEL},
     .oscillator = {CHIP(PULSE), .parameters = {64}}},
    {"Glide Lead", GATED, .extension = {.glide = 6, .attenuation = HALF_LEVEL},
     .oscillator = {CHIP(SAW)}},
    {"Falling Zap", .voice.envelope = RINGING(FALL_600MS),
     .extension = {.tune = 24 * GBS_SEMITONE,
                   .sweep = -2 * GBS_SEMITONE,
                   .sweep_frames = 24,
                   .attenuation = 96},
     .oscillator = {CHIP(PULSE), .parameters = {128}}},
    {"Rising Sweep", .voice.envelope = HELD(FULL, FALL_300MS),
     .extension = {.sweep = GBS_SEMITONE / 2, .sweep_frames = 48, .attenuation = HALF_LEVEL},
     .oscillator = {CHIP(TRIANGLE)}},
};

const size_t oscillator_voice_count = sizeof oscillator_voices / sizeof *oscillator_voices;
