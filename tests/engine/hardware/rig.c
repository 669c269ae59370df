// The PSG and the DAC without a driver.
#include "tests/engine/hardware/rig.h"

#include <math.h>
#include <string.h>

enum {
    LEVELS_PER_UNIT = GBS_POINT_LEVEL / 4,
};

Rig *rig_start(uint32_t dac_bits)
{
    static Rig rig;
    memset(&rig, 0, offsetof(Rig, output));
    rig.tick_cycles = gbs_dac_tick_cycles(dac_bits);
    rig.output.count = 0;
    rig.output.rate = (double)GBS_CPU_HZ / rig.tick_cycles;
    gbs_psg_init(&rig.psg, 0);
    rig_write(&rig, GBS_NR51, 0xFF);
    return &rig;
}

void rig_write(Rig *rig, uint8_t offset, uint8_t value)
{
    gbs_psg_write(&rig->psg, rig->cycle, offset, value);
}

static void record_span(Rig *rig, const GbsSpan *span)
{
    static GbsPsgEdges edges;
    static GbsSteps steps;
    const GbsDacInput input = {
        .fifo = rig->fifo.count != 0 ? &rig->fifo : NULL,
        .psg = &rig->psg,
        .edges = &edges,
        .psg_channels = 0x0F,
        .mono = rig->mono,
    };
    GbsDac held = rig->dac;
    gbs_psg_run(&rig->psg, span, &edges);
    gbs_dac_run(&rig->dac, span, &input, &steps);

    Recording *output = &rig->output;
    uint32_t taken = 0;
    for (uint32_t tick = gbs_span_tick(span, span->from); tick < span->to;
         tick += span->tick_cycles) {
        if (taken < steps.count && steps.list[taken].cycle == tick) {
            held.left += steps.list[taken].left;
            held.right += steps.list[taken++].right;
        }
        assert_true(output->count < RIG_MAX_TICKS);
        output->left[output->count] = (float)held.left / LEVELS_PER_UNIT;
        output->right[output->count++] = (float)held.right / LEVELS_PER_UNIT;
    }
    assert_int_equal(taken, steps.count); // each step is on a tick of its own, in order
}

void rig_run_until(Rig *rig, uint64_t cycle)
{
    while (rig->cycle < cycle) {
        const uint32_t from = (uint32_t)(rig->cycle % GBS_FRAME_CYCLES);
        uint64_t length = GBS_SPAN_TICKS * rig->tick_cycles;
        length = length < GBS_FRAME_CYCLES - from ? length : GBS_FRAME_CYCLES - from;
        length = length < cycle - rig->cycle ? length : cycle - rig->cycle;
        const GbsSpan span = {rig->cycle - from, from, from + (uint32_t)length, rig->tick_cycles};
        record_span(rig, &span);
        rig->cycle += length;
    }
}

void rig_run(Rig *rig, double seconds)
{
    rig_run_until(rig, rig->cycle + (uint64_t)ceil(seconds * GBS_CPU_HZ));
}

Signal recording_left(const Recording *recording)
{
    return (Signal){recording->left, recording->count, recording->rate};
}

Signal recording_right(const Recording *recording)
{
    return (Signal){recording->right, recording->count, recording->rate};
}

double signal_swing(Signal signal)
{
    float low = INFINITY;
    float high = -INFINITY;
    for (size_t i = 0; i < signal.count; i++) {
        low = fminf(low, signal.samples[i]);
        high = fmaxf(high, signal.samples[i]);
    }
    return high - low;
}

double signal_last_change(Signal signal)
{
    for (size_t i = signal.count - 1; i > 0; i--) {
        if (signal.samples[i] != signal.samples[i - 1]) {
            return (double)i / signal.rate;
        }
    }
    return 0;
}
