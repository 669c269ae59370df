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

static uint64_t first_beat_from(uint64_t cycle)
{
    return (cycle + GBS_SEQUENCER_CYCLES - 1) / GBS_SEQUENCER_CYCLES * GBS_SEQUENCER_CYCLES;
}

void gbs_psg_init(GbsPsg *psg, uint64_t cycle)
{
    *psg = (GbsPsg){
        .next_beat = first_beat_from(cycle),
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

static bool waits_for_sequencer(const GbsPsg *psg)
{
    bool waits = psg->sweep.enabled;
    for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
        const GbsTone *tone = &psg->tones[channel];
        waits |= tone->length_on && tone->length != 0;
        waits |= tone->envelope.pace != 0 && !tone->envelope.ended;
    }
    return waits;
}

void gbs_psg_catch_up(GbsPsg *psg, uint64_t cycle)
{
    if (!waits_for_sequencer(psg)) {
        psg->next_beat = first_beat_from(cycle);
    }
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

// The channels as the DAC last found them.
typedef struct Watch {
    GbsPsgEdge edge;
    uint64_t changes[GBS_PSG_CHANNELS]; // when each level may next move
} Watch;

static uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

// Brings the channels that are due up to `cycle`, and returns when the next one is.
static uint64_t look_again(GbsPsg *psg, Watch *watch, uint64_t cycle)
{
    uint64_t soonest = UINT64_MAX;
    for (unsigned channel = 0; channel < GBS_PSG_CHANNELS; channel++) {
        GbsTone *tone = &psg->tones[channel];
        const bool due = watch->changes[channel] <= cycle;
        if (due && gbs_tone_sounds(tone)) {
            gbs_tone_advance(tone, cycle);
            watch->edge.levels[channel] = gbs_tone_level(tone);
            watch->changes[channel] = earlier(gbs_tone_next_change(tone), psg->next_beat);
        } else if (due) {
            watch->edge.levels[channel] = 0;
            watch->changes[channel] = UINT64_MAX;
        }
        soonest = earlier(soonest, watch->changes[channel]);
    }
    return soonest;
}

void gbs_psg_run(GbsPsg *psg, const GbsSpan *span, GbsPsgEdges *edges)
{
    Watch watch = {0};
    GbsPsgEdge *list = edges->list;
    uint32_t count = 0;
    for (uint32_t tick = gbs_span_tick(span, span->from); tick < span->to;) {
        const uint64_t cycle = span->frame_start + tick;
        if (psg->next_beat <= cycle) {
            gbs_psg_catch_up(psg, cycle + 1);
        }
        const uint64_t change = look_again(psg, &watch, cycle) - span->frame_start;
        watch.edge.cycle = tick;
        list[count] = watch.edge;
        count +=
            count == 0 || memcmp(list[count].levels, list[count - 1].levels, GBS_PSG_CHANNELS) != 0;
        tick = change < span->to ? gbs_span_tick(span, (uint32_t)change) : span->to;
    }
    edges->count = count;
}
