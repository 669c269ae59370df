// A tone generator, one of the PSG's four: its step timer, waveform, envelope and length counter.
#ifndef GBS_TONE_H
#define GBS_TONE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    GBS_WAVE_BANK_BYTES = 16,
    GBS_WAVE_BANK_STEPS = 2 * GBS_WAVE_BANK_BYTES,
};

typedef enum GbsToneKind {
    GBS_TONE_SQUARE,
    GBS_TONE_WAVE,
    GBS_TONE_NOISE,
} GbsToneKind;

typedef struct GbsWaveRam {
    uint8_t banks[2][GBS_WAVE_BANK_BYTES];
    uint8_t played; // the bank that plays first; the CPU reaches the other
    bool chained;   // both banks play, as 64 steps
} GbsWaveRam;

typedef struct GbsRamp {
    uint8_t start;
    uint8_t pace; // 64ths of a second for each step; 0 holds
    uint8_t wait;
    bool rises;
    bool ended;
} GbsRamp;

typedef struct GbsTone {
    GbsToneKind kind;
    bool active;
    bool dac_on;
    bool length_on;
    uint16_t length;
    uint8_t volume; // 0-15, or the wave's in quarters
    GbsRamp envelope;
    uint32_t step_cycles; // 0 stops the timer
    uint64_t next_step;   // cycle
    uint8_t step;         // of the duty cycle or the wave
    uint8_t duty;
    bool short_noise;
    bool noise_high;
    uint16_t noise; // the shift register
    GbsWaveRam wave;
} GbsTone;

// Whether the channel makes a sound, or will without another write. One that does not is not
// clocked. That changes only the phase at which its next note starts, and makes silence free.
static inline bool gbs_tone_sounds(const GbsTone *tone)
{
    const bool will_rise = tone->envelope.rises && tone->envelope.pace != 0;
    return tone->active && (tone->volume != 0 || will_rise);
}

void gbs_tone_trigger(GbsTone *tone, uint64_t cycle);

// Takes every step that is due at or before `cycle`.
void gbs_tone_advance(GbsTone *tone, uint64_t cycle);

// The cycle of the next step that may change the level; UINT64_MAX if there is none.
uint64_t gbs_tone_next_change(const GbsTone *tone);

// In the units of the 10-bit mix.
int8_t gbs_tone_level(const GbsTone *tone);

void gbs_tone_clock_length(GbsTone *tone);
void gbs_tone_clock_envelope(GbsTone *tone);

#endif
