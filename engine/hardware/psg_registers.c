// What a write to each sound register does.
#include "engine/hardware/psg.h"

enum {
    LENGTH_STEPS = 64,
    WAVE_LENGTH_STEPS = 256,
    NOISE_DIVIDER_CYCLES = 64,
    NOISE_STOPPED_SHIFT = 14, // as on the Game Boy; emulators go on clocking
};

static unsigned field(unsigned value, unsigned lowest_bit, unsigned width)
{
    return value >> lowest_bit & ((1U << width) - 1);
}

static void write_sweep(GbsPsg *psg, uint8_t value)
{
    GbsSweep *sweep = &psg->sweep;
    sweep->shift = (uint8_t)field(value, 0, 3);
    sweep->subtracts = field(value, 3, 1);
    sweep->pace = (uint8_t)field(value, 4, 3);
    if (sweep->has_subtracted && !sweep->subtracts) {
        psg->tones[GBS_SQUARE_1].active = false;
    }
}

static void write_duty_and_length(GbsTone *tone, uint8_t value)
{
    tone->length = (uint16_t)(LENGTH_STEPS - field(value, 0, 6));
    tone->duty = (uint8_t)field(value, 6, 2);
}

static void set_dac(GbsTone *tone, bool on)
{
    tone->dac_on = on;
    tone->active &= on;
}

// Without a trigger the volume stays, but a new ramp starts from it, as consoles do.
static void write_envelope(GbsTone *tone, uint8_t value)
{
    GbsRamp *envelope = &tone->envelope;
    envelope->pace = (uint8_t)field(value, 0, 3);
    envelope->rises = field(value, 3, 1);
    envelope->start = (uint8_t)field(value, 4, 4);
    if (envelope->wait == 0) {
        envelope->wait = envelope->pace;
    }
    set_dac(tone, envelope->rises || envelope->start != 0);
}

static void write_wave_mode(GbsTone *tone, uint8_t value)
{
    tone->wave.chained = field(value, 5, 1);
    tone->wave.played = (uint8_t)field(value, 6, 1);
    set_dac(tone, field(value, 7, 1));
}

static void write_wave_volume(GbsTone *tone, uint8_t value)
{
    static const uint8_t quarters[] = {0, 4, 2, 1, 3, 3, 3, 3};
    tone->volume = quarters[field(value, 5, 3)];
}

static void write_noise_clock(GbsTone *tone, uint8_t value)
{
    const unsigned divider = field(value, 0, 3);
    const unsigned shift = field(value, 4, 4);
    const unsigned cycles =
        divider != 0 ? divider * NOISE_DIVIDER_CYCLES : NOISE_DIVIDER_CYCLES / 2;
    tone->short_noise = field(value, 3, 1);
    tone->step_cycles = shift < NOISE_STOPPED_SHIFT ? cycles << shift : 0;
}

static void write_pitch_low(GbsPsg *psg, unsigned channel, uint8_t value)
{
    gbs_psg_set_pitch(psg, channel, (psg->pitches[channel] & ~0xFFU) | value);
}

// Turning the length on just after one of its steps costs an extra count.
static void write_control(GbsPsg *psg, unsigned channel, uint64_t cycle, uint8_t value)
{
    GbsTone *tone = &psg->tones[channel];
    const bool costs_a_count = !gbs_psg_length_is_next(psg);
    const bool length_was_on = tone->length_on;
    if (channel != GBS_NOISE) {
        gbs_psg_set_pitch(psg, channel,
                          field(value, 0, 3) << 8 | field(psg->pitches[channel], 0, 8));
    }
    tone->length_on = value & GBS_PSG_LENGTH_ON;
    if (costs_a_count && !length_was_on) {
        gbs_tone_clock_length(tone);
    }
    if (!(value & GBS_PSG_TRIGGER)) {
        return;
    }
    if (tone->length == 0) {
        tone->length = channel == GBS_WAVE ? WAVE_LENGTH_STEPS : LENGTH_STEPS;
        if (costs_a_count) {
            gbs_tone_clock_length(tone);
        }
    }
    gbs_tone_trigger(tone, cycle);
    if (channel == GBS_SQUARE_1) {
        gbs_psg_start_sweep(psg);
    }
}

static unsigned channel_of(uint8_t offset)
{
    return offset / (GBS_NR21 - GBS_NR10);
}

static void write_channel(GbsPsg *psg, uint64_t cycle, uint8_t offset, uint8_t value)
{
    const unsigned channel = channel_of(offset);
    GbsTone *tone = &psg->tones[channel];
    switch (offset) {
    case GBS_NR10:
        write_sweep(psg, value);
        break;
    case GBS_NR11:
    case GBS_NR21:
    case GBS_NR41:
        write_duty_and_length(tone, value);
        break;
    case GBS_NR12:
    case GBS_NR22:
    case GBS_NR42:
        write_envelope(tone, value);
        break;
    case GBS_NR13:
    case GBS_NR23:
    case GBS_NR33:
        write_pitch_low(psg, channel, value);
        break;
    case GBS_NR14:
    case GBS_NR24:
    case GBS_NR34:
    case GBS_NR44:
        write_control(psg, channel, cycle, value);
        break;
    case GBS_NR30:
        write_wave_mode(tone, value);
        break;
    case GBS_NR31:
        tone->length = (uint16_t)(WAVE_LENGTH_STEPS - value);
        break;
    case GBS_NR32:
        write_wave_volume(tone, value);
        break;
    case GBS_NR43:
        write_noise_clock(tone, value);
        break;
    default:
        break;
    }
}

void gbs_psg_write(GbsPsg *psg, uint64_t cycle, uint8_t offset, uint8_t value)
{
    gbs_psg_catch_up(psg, cycle);
    if (offset < GBS_NR50) {
        GbsTone *tone = &psg->tones[channel_of(offset)];
        write_channel(psg, cycle, offset, value);
        if (tone->next_step < cycle) { // its timer was at rest
            tone->next_step = cycle + tone->step_cycles;
        }
    } else if (offset == GBS_NR50) {
        psg->nr50 = value;
    } else if (offset == GBS_NR51) {
        psg->nr51 = value;
    } else if (offset == GBS_SOUNDCNT_H) {
        psg->soundcnt_h = value;
    } else if (offset >= GBS_WAVE_RAM && offset < GBS_WAVE_RAM + GBS_WAVE_BANK_BYTES) {
        GbsWaveRam *wave = &psg->tones[GBS_WAVE].wave;
        wave->banks[!wave->played][offset - GBS_WAVE_RAM] = value;
    }
}
