// Voices on the four PSG channels. Their envelopes count frames for each of up to 15 levels.
#include "presets/factory/instruments/chip_voices.h"

enum {
    DUTY_12,
    DUTY_25,
    DUTY_50,
    DUTY_75,
};

enum {
    NOISE_7_BIT = 1,
    OCTAVE = 12 * GBS_SEMITONE,
    FIRST_NOISE_DRUM = 24,
};

// clang-format off
#define GATE {0, 0, 15, 0}
#define SWEEP_UP(pace, shift) ((pace) << 4 | (shift))
#define SWEEP_DOWN(pace, shift) (SWEEP_UP(pace, shift) | 8)
#define LASTS_MS(ms) (64 - (ms) * 256 / 1000)
// clang-format on

// The wave channel sounds an octave below the squares, so its voices are tuned up by one.
const ChipVoice psg_voices[] = {
    {"Square 1 12.5%", .voice = {GBS_VOICE_SQUARE_1, .data = DUTY_12, .envelope = GATE}},
    {"Square 1 25%", .voice = {GBS_VOICE_SQUARE_1, .data = DUTY_25, .envelope = GATE}},
    {"Square 1 50%", .voice = {GBS_VOICE_SQUARE_1, .data = DUTY_50, .envelope = GATE}},
    {"Square 1 75%", .voice = {GBS_VOICE_SQUARE_1, .data = DUTY_75, .envelope = GATE}},
    {"Square 2 12.5%", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_12, .envelope = GATE}},
    {"Square 2 25%", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_25, .envelope = GATE}},
    {"Square 2 50%", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_50, .envelope = GATE}},
    {"Square 2 75%", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_75, .envelope = GATE}},
    {"Square Lead", .voice = {GBS_VOICE_SQUARE_1, .data = DUTY_25, .envelope = {0, 3, 11, 1}},
     .extension = {.lfo_speed = 25, .lfo_depth = 14, .lfo_delay = 16}},
    {"Square Pluck", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_12, .envelope = {0, 3, 0, 1}}},
    {"Square Swell", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_50, .envelope = {3, 0, 15, 3}}},
    {"Square Arpeggio", .voice = {GBS_VOICE_SQUARE_2, .data = DUTY_25, .envelope = {0, 4, 9, 1}},
     .extension = {.arpeggio_length = 3, .arpeggio_frames = 2, .arpeggio = {0, 7, 12}}},
    {"Sweep Up",
     .voice = {GBS_VOICE_SQUARE_1, .pan_sweep = SWEEP_UP(2, 7), .data = DUTY_50, .envelope = GATE}},
    {"Sweep Down", .voice = {GBS_VOICE_SQUARE_1, .pan_sweep = SWEEP_DOWN(3, 6), .data = DUTY_50,
                             .envelope = {0, 5, 0, 1}}},
    {"Sweep Laser",
     .voice = {GBS_VOICE_SQUARE_1, .pan_sweep = SWEEP_DOWN(1, 6), .data = DUTY_25,
               .envelope = {0, 2, 0, 2}},
     .extension.tune = 2 * OCTAVE},
    {"Sweep Drum", .voice = {GBS_VOICE_SQUARE_1, .pan_sweep = SWEEP_DOWN(1, 3), .data = DUTY_50,
                             .envelope = {0, 1, 0, 1}}},
    {"Wave Triangle", .voice = {GBS_VOICE_WAVE, .envelope = GATE}, .extension.tune = OCTAVE,
     .wave = "0123456789ABCDEFFEDCBA9876543210"},
    {"Wave Sawtooth", .voice = {GBS_VOICE_WAVE, .envelope = GATE}, .extension.tune = OCTAVE,
     .wave = "00112233445566778899AABBCCDDEEFF"},
    {"Wave Sine", .voice = {GBS_VOICE_WAVE, .envelope = GATE}, .extension.tune = OCTAVE,
     .wave = "8ABCDEFFFFEDCBA87543210000123457"},
    {"Wave Organ", .voice = {GBS_VOICE_WAVE, .envelope = GATE}, .extension.tune = OCTAVE,
     .wave = "9DFFDB999AA976678998655666420026"},
    {"Wave Bass", .voice = {GBS_VOICE_WAVE, .envelope = GATE}, .extension.tune = OCTAVE,
     .wave = "8DFFFEDCCBBAA9988766554433210002"},
    {"Wave Reed", .voice = {GBS_VOICE_WAVE, .envelope = GATE}, .extension.tune = OCTAVE,
     .wave = "8EFD83149BA754689875679876567777"},
    {"Noise", .voice = {GBS_VOICE_NOISE, .envelope = GATE}},
    {"Noise Metallic", .voice = {GBS_VOICE_NOISE, .data = NOISE_7_BIT, .envelope = GATE}},
    [FIRST_NOISE_DRUM] = {"Noise Kick",
                          .voice = {GBS_VOICE_NOISE, .length = LASTS_MS(90), .data = NOISE_7_BIT,
                                    .envelope = {0, 1, 0, 1}},
                          .extension = {.sweep = -4 * GBS_SEMITONE, .sweep_frames = 4}},
    {"Noise Snare", .voice = {GBS_VOICE_NOISE, .envelope = {0, 1, 0, 1}},
     .extension.tune = 8 * GBS_SEMITONE},
    {"Noise Closed Hat",
     .voice = {GBS_VOICE_NOISE, .length = LASTS_MS(32), .envelope = {0, 1, 0, 1}},
     .extension = {.tune = 18 * GBS_SEMITONE, .attenuation = 64}},
    {"Noise Open Hat", .voice = {GBS_VOICE_NOISE, .envelope = {0, 3, 0, 3}},
     .extension = {.tune = 18 * GBS_SEMITONE, .attenuation = 64}},
    {"Noise Crash", .voice = {GBS_VOICE_NOISE, .envelope = {0, 7, 0, 7}},
     .extension.tune = 14 * GBS_SEMITONE},
    {"Noise Tom", .voice = {GBS_VOICE_NOISE, .data = NOISE_7_BIT, .envelope = {0, 2, 0, 2}},
     .extension = {.tune = 8 * GBS_SEMITONE, .sweep = -GBS_SEMITONE / 2, .sweep_frames = 12}},
    {"Noise Bell", .voice = {GBS_VOICE_NOISE, .data = NOISE_7_BIT, .envelope = {0, 2, 0, 2}},
     .extension = {.tune = 16 * GBS_SEMITONE, .attenuation = 64}},
};

#define KICK (&psg_voices[FIRST_NOISE_DRUM])
#define SNARE (KICK + 1)
#define CLOSED_HAT (KICK + 2)
#define OPEN_HAT (KICK + 3)
#define CRASH (KICK + 4)
#define TOM (KICK + 5)
#define BELL (KICK + 6)

// On General MIDI's keys. All share the one noise channel, so each cuts the last short.
const ChipDrum noise_kit[] = {
    {35, -2, KICK, "Low Kick"},      {36, 0, KICK, "Kick"},
    {37, -10, CLOSED_HAT, "Stick"},  {38, 0, SNARE, "Snare"},
    {39, -3, SNARE, "Clap"},         {40, 3, SNARE, "High Snare"},
    {41, -5, TOM, "Low Floor Tom"},  {42, 0, CLOSED_HAT, "Closed Hat"},
    {43, -3, TOM, "High Floor Tom"}, {44, -3, CLOSED_HAT, "Pedal Hat"},
    {45, -1, TOM, "Low Tom"},        {46, 0, OPEN_HAT, "Open Hat"},
    {47, 0, TOM, "Low-Mid Tom"},     {48, 2, TOM, "Hi-Mid Tom"},
    {49, 0, CRASH, "Crash 1"},       {50, 4, TOM, "High Tom"},
    {51, 2, OPEN_HAT, "Ride 1"},     {52, -4, CRASH, "China"},
    {53, 2, BELL, "Ride Bell"},      {54, 2, CLOSED_HAT, "Tambourine"},
    {55, -3, OPEN_HAT, "Splash"},    {56, 0, BELL, "Cowbell"},
    {57, -2, CRASH, "Crash 2"},      {58, -8, BELL, "Rattle"},
    {59, 1, OPEN_HAT, "Ride 2"},
};

const size_t psg_voice_count = sizeof psg_voices / sizeof *psg_voices;
const size_t noise_kit_size = sizeof noise_kit / sizeof *noise_kit;
