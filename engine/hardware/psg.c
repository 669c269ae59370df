// The PSG in time: the frame sequencer, the sweep, and the levels that the DAC finds.
#include "engine/hardware/psg.h"

#include <string.h>

enum {
    SEQUENCER_STEPS = 8,
    ENVELOPE_STEP = 7,
    SQUARE_STEP_CYCLES = 16,
    WAVE_STEP_CYCLES = 8,
    NOISE_FASTEST_CYCLES = 32,
    RESTING_SWEEP_PACE = 8, // the timer runs even when the sweep does not
    FULL_NR50 = 0x77,
    FULL_SOUNDCNT_H = 0x0E,
};

void gbs_psg_init(GbsPsg *psg, uint64_t cycle)
{
    *psg = (GbsPsg){
        .next_beat =
            (cycle + GBS_SEQUENCER_CYCLES - 1) / GBS_SEQUENCER_CYCLES * GBS_SEQUENCER_CYCLES,
        .nr50 = FULL_NR50,
        .soundcnt_h = FULL_SOUNDCNT_H,
    };
    psg->tones[GBS_WAVE].kind = GBS_TONE_WAVE;
    psg->tones[GBS_NOISE].kind = GBS_TONE_NOISE;
    psg->tones[GBS_NOISE].step_cycles = NOISE_FASTEST_CYCLES;
    for (unsigned channel = 0; channel < GBS_NOISE; channel++) {
        gbs_psg_set_pitch(psg, channel, 0);
    }
}

void gbs_psg_set_pitch(GbsPsg *psg, unsigned channel, unsigned pitch)
{
    const unsigned unit = channel == GBS_WAVE ? WAVE_STEP_CYCLES : SQUARE_STEP_CYCLES;
    psg->pitches[channel] = (uint16_t)pitch;
    psg->tones[channel].step_cycles = unit * (GBS_MAX_PITCH + 1 - pitch);
}

// Computing a pitch that is too high stops the channel, whether or not the pitch is then used.
static unsigned next_swept_pitch(GbsPsg *psg)
{
    GbsSweep *sweep = &psg->sweep;
    const unsigned change = sweep->shadow >> sweep->shift;
    const unsigned pitch = sweep->subtracts ? sweep->shadow - change : sweep->shadow + change;
    sweep->has_subtracted |= sweep->subtracts;
    if (pitch > GBS_MAX_PITCH) {
        psg->tones[GBS_SQUARE_1].active = false;
    }
    return pitch;
}

static void reload_sweep_timer(GbsSweep *sweep)
{
    sweep->wait = sweep->pace != 0 ? sweep->pace : RESTING_SWEEP_PACE;
}

void gbs_psg_start_sweep(GbsPsg *psg)
{
    GbsSweep *sweep = &psg->sweep;
    sweep->shadow = psg->pitches[GBS_SQUARE_1];
    sweep->enabled = sweep->pace != 0 || sweep->shift != 0;
    sweep->has_subtracted = false;
    reload_sweep_timer(sweep);
    if (sweep->shift != 0) {
        next_swept_pitch(psg);
    }
}

static void clock_sweep(GbsPsg *psg)
{
    GbsSweep *sweep = &psg->sweep;
    if (!sweep->enabled || --sweep->wait != 0) {
        return;
    }
    reload_sweep_timer(sweep);
    if (sweep->pace == 0) {
        return;
    }
    const unsigned pitch = next_swept_pitch(psg);
    if (pitch <= GBS_MAX_PITCH && sweep->shift != 0) {
        sweep->shadow = (uint16_t)pitch;
        gbs_psg_set_pitch(psg, GBS_SQUARE_1, pitch);
        next_swept_pitch(psg);
    }
}

static unsigned next_sequencer_step(const GbsPsg *psg)
{
    return psg->next_beat / GBS_SEQUENCER_CYCLES % SEQUENCER_STEPS;
}

bool gbs_psg_length_is_next(const GbsPsg *psg)
{
    return next_sequencer_step(psg) % 2 == 0;
}

static void clock_sequencer(GbsPsg *psg)
{
    const unsigned step = next_sequencer_step(psg);
    if (gbs_psg_length_is_next(psg)) {
        for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
            gbs_tone_clock_length(&psg->tones[channel]);
        }
    }
    if (step % 4 == 2) {
        clock_sweep(psg);
    }
    if (step == ENVELOPE_STEP) {
        for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
            gbs_tone_clock_envelope(&psg->tones[channel]);
        }
    }
    psg->next_beat += GBS_SEQUENCER_CYCLES;
}

static void advance_tones(GbsPsg *psg, uint64_t cycle)
{
    for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
        if (gbs_tone_sounds(&psg->tones[channel])) {
            gbs_tone_advance(&psg->tones[channel], cycle);
        }
    }
}

void gbs_psg_catch_up(GbsPsg *psg, uint64_t cycle)
{
    while (psg->next_beat < cycle) {
        advance_tones(psg, psg->next_beat);
        clock_sequencer(psg);
    }
    if (cycle != 0) {
        advance_tones(psg, cycle - 1);
    }
}

bool gbs_psg_sounds(const GbsPsg *psg)
{
    for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
        if (gbs_tone_sounds(&psg->tones[channel])) {
            return true;
        }
    }
    return false;
}

// Reads the levels, and returns the cycle at which they may next change.
static uint64_t read_levels(const GbsPsg *psg, int8_t *levels)
{
    uint64_t change = UINT64_MAX;
    for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
        const GbsTone *tone = &psg->tones[channel];
        if (!gbs_tone_sounds(tone)) {
            levels[channel] = 0;
            continue;
        }
        levels[channel] = gbs_tone_level(tone);
        change = psg->next_beat < change ? psg->next_beat : change;
        if (tone->step_cycles != 0 && tone->next_step < change) {
            change = tone->next_step;
        }
    }
    return change;
}

void gbs_psg_run(GbsPsg *psg, const GbsSpan *span, GbsPsgEdges *edges)
{
    uint32_t count = 0;
    uint32_t tick = gbs_span_tick(span, span->from);
    while (tick < span->to) {
        GbsPsgEdge *edge = &edges->list[count];
        edge->cycle = tick;
        gbs_psg_catch_up(psg, span->frame_start + tick + 1);
        const uint64_t change = read_levels(psg, edge->levels) - span->frame_start;
        count += count == 0 || memcmp(edge->levels, edge[-1].levels, sizeof edge->levels) != 0;
        tick = change < span->to ? gbs_span_tick(span, (uint32_t)change) : span->to;
    }
    edges->count = count;
}
