// Plays any staircase through an outlet.
#include "tests/engine/hardware/staircase.h"

#include "engine/hardware/console.h"

#include <math.h>
#include <string.h>

enum {
    TICK_CYCLES = GBS_CPU_HZ / STAIRCASE_RATE,
    FINENESS = 256, // keeps the rounding of the levels far below what is measured
};

Staircase *staircase_of_sine(double hz)
{
    static Staircase staircase;
    staircase.count = hz < 1000 ? MAX_STAIRS : MAX_STAIRS / 8;
    for (size_t i = 0; i < staircase.count; i++) {
        staircase.levels[i] = (float)sin(2 * M_PI * hz * (double)i / STAIRCASE_RATE);
    }
    return &staircase;
}

Signal staircase_play(const Staircase *staircase, uint32_t sample_rate, GbsOutputStage stage)
{
    static float left[GBS_MAX_SAMPLE_RATE / 4 + GBS_WINDOW];
    static float right[GBS_WINDOW];
    static GbsKernel kernel;
    static GbsOutlet outlet;
    static GbsSteps steps = {.count = 1};
    GbsStageFilter filter;
    gbs_kernel_init(&kernel, sample_rate);
    gbs_stage_init(&filter, stage, sample_rate);
    memset(&outlet, 0, sizeof outlet);

    const uint64_t count = staircase->count * sample_rate / STAIRCASE_RATE;
    uint32_t tick = 0;
    int32_t held = 0;
    for (uint64_t start = 0; start < count; start += GBS_WINDOW) {
        const uint64_t end = (start + GBS_WINDOW) * STAIRCASE_RATE;
        for (; tick < staircase->count && (uint64_t)tick * sample_rate < end; tick++) {
            const int32_t level =
                (int32_t)lrintf(staircase->levels[tick] * GBS_DAC_FULL_SCALE * FINENESS);
            steps.list[0] = (GbsStep){tick * TICK_CYCLES, level - held, 0};
            held = level;
            gbs_outlet_add(&outlet, &kernel, 0 - (start << GBS_POSITION_BITS), &steps);
        }
        gbs_outlet_read(&outlet, &kernel, &filter, 0, GBS_WINDOW, (GbsStereo){&left[start], right});
    }
    for (size_t i = 0; i < count; i++) {
        left[i] /= (float)(GBS_OUTPUT_FULL_SCALE * FINENESS);
    }
    return (Signal){left, count, sample_rate};
}

Signal steady_part(Signal signal)
{
    return (Signal){signal.samples + signal.count / 10, signal.count * 17 / 20, signal.rate};
}

double gain_at(double hz, uint32_t sample_rate, GbsOutputStage stage)
{
    const Signal output = staircase_play(staircase_of_sine(hz), sample_rate, stage);
    const double angle = M_PI * hz / STAIRCASE_RATE;
    return decibels(signal_level_at(steady_part(output), hz) * angle / sin(angle));
}
