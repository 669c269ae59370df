// The waveforms, envelope and length counter of the PSG's tone generators.
#include "engine/hardware/tone.h"

enum {
    DUTY_STEPS = 8,
    MAX_VOLUME = 15,
    LEVEL_PER_VOLUME = 8,
    WAVE_CENTRE = 8,
    WAVE_LEVEL_PER_QUARTER = 4,
    NOISE_SEED = 0x4000,
    NOISE_TAPS = 0x6000,
    SHORT_NOISE_SEED = 0x40,
    SHORT_NOISE_TAPS = 0x60,
};

// Step 0 is the highest bit.
static const uint8_t duty_patterns[] = {0x01, 0x81, 0x87, 0x7E};

// A square keeps its duty step, as Game Boy tests show. That the wave rewinds is a guess which
// holds for the Game Boy; nobody has tested it in the GBA's own mode.
void gbs_tone_trigger(GbsTone *tone, uint64_t cycle)
{
    tone->active = tone->dac_on;
    tone->next_step = cycle + tone->step_cycles;
    if (tone->kind == GBS_TONE_WAVE) {
        tone->step = 0;
        return;
    }
    tone->volume = tone->envelope.start;
    tone->envelope.wait = tone->envelope.pace;
    tone->envelope.ended = false;
    tone->noise = tone->short_noise ? SHORT_NOISE_SEED : NOISE_SEED;
    tone->noise_high = false;
}

static void shift_noise(GbsTone *tone)
{
    const unsigned taps = tone->short_noise ? SHORT_NOISE_TAPS : NOISE_TAPS;
    tone->noise_high = tone->noise & 1;
    tone->noise = (uint16_t)((tone->noise >> 1) ^ (tone->noise_high * taps));
}

void gbs_tone_advance(GbsTone *tone, uint64_t cycle)
{
    if (tone->step_cycles == 0) {
        return;
    }
    for (; tone->next_step <= cycle; tone->next_step += tone->step_cycles) {
        if (tone->kind == GBS_TONE_NOISE) {
            shift_noise(tone);
        } else {
            tone->step++; // every waveform's length divides 256
        }
    }
}

static bool duty_is_high(const GbsTone *tone, unsigned step)
{
    return duty_patterns[tone->duty] << step % DUTY_STEPS & 0x80;
}

uint64_t gbs_tone_next_change(const GbsTone *tone)
{
    if (tone->step_cycles == 0) {
        return UINT64_MAX;
    }
    uint64_t change = tone->next_step;
    if (tone->kind == GBS_TONE_SQUARE) {
        const bool high = duty_is_high(tone, tone->step);
        for (unsigned step = tone->step + 1U; duty_is_high(tone, step) == high; step++) {
            change += tone->step_cycles;
        }
    }
    return change;
}

static int wave_sample(const GbsWaveRam *wave, unsigned step)
{
    const unsigned bank = wave->played ^ (wave->chained & (step / GBS_WAVE_BANK_STEPS));
    const uint8_t pair = wave->banks[bank][step % GBS_WAVE_BANK_STEPS / 2];
    return step % 2 == 0 ? pair >> 4 : pair & 0x0F;
}

// Every waveform is centred on zero, which the one study of a console supports.
int8_t gbs_tone_level(const GbsTone *tone)
{
    if (!tone->active) {
        return 0;
    }
    if (tone->kind == GBS_TONE_WAVE) {
        const int sample = wave_sample(&tone->wave, tone->step) - WAVE_CENTRE;
        return (int8_t)(sample * tone->volume * WAVE_LEVEL_PER_QUARTER);
    }
    const int high =
        tone->kind == GBS_TONE_NOISE ? tone->noise_high : duty_is_high(tone, tone->step);
    return (int8_t)((2 * high - 1) * tone->volume * LEVEL_PER_VOLUME);
}

void gbs_tone_clock_length(GbsTone *tone)
{
    if (tone->length_on && tone->length != 0 && --tone->length == 0) {
        tone->active = false;
    }
}

void gbs_tone_clock_envelope(GbsTone *tone)
{
    GbsRamp *envelope = &tone->envelope;
    if (envelope->pace == 0 || envelope->ended) {
        return;
    }
    if (envelope->wait > 1) {
        envelope->wait--;
        return;
    }
    envelope->wait = envelope->pace;
    envelope->ended = tone->volume == (envelope->rises ? MAX_VOLUME : 0);
    if (!envelope->ended) {
        tone->volume = (uint8_t)(tone->volume + (envelope->rises ? 1 : -1));
    }
}
