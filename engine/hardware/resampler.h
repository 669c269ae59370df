// Turns the DAC's staircase into host samples, by adding a band-limited step for each of its steps.
//
// A step's response goes on for ever, but once the low-pass has settled it only decays, as the DC
// blocker makes it. So the kernel holds what the response has beyond `feedback` times its own value
// GBS_LANES samples earlier, which is short, and reading feeds that much back. Both loops then work
// on whole vectors, in an order that gives the same floats whatever the vector's width.
#ifndef GBS_RESAMPLER_H
#define GBS_RESAMPLER_H

#include "engine/hardware/dac.h"

enum {
    GBS_LANES = 8,
    GBS_LOW_PASS_LENGTH = 40, // samples
    GBS_RESAMPLER_DELAY = GBS_LOW_PASS_LENGTH / 2,
    GBS_KERNEL_TAPS = GBS_LOW_PASS_LENGTH + GBS_LANES,
    GBS_KERNEL_REACH =
        GBS_KERNEL_TAPS + GBS_LANES, // from the start of the vector that it begins in
    GBS_PHASE_BITS = 7,
    GBS_PHASES = 1 << GBS_PHASE_BITS,
    GBS_POSITION_BITS = 24, // below the sample: one cycle is then `sample_rate` of them
    GBS_WINDOW = 512,       // samples
};

// What the DAC's full scale comes out as. The rest is room for the overshoot of a step.
#define GBS_OUTPUT_FULL_SCALE 0.75
#define GBS_DC_BLOCKER_HZ 3.0

typedef struct GbsKernel {
    // For a step at each fraction of a sample from 0 to 1: GBS_LANES zeros, then its taps.
    float phases[(GBS_PHASES + 1) * GBS_KERNEL_REACH + GBS_LANES];
    float feedback;
    uint32_t sample_rate;
} GbsKernel;

// A window of GBS_WINDOW samples from index GBS_LANES on, with what precedes and follows it.
typedef struct GbsWindow {
    float left[GBS_LANES + GBS_WINDOW + GBS_KERNEL_REACH];
    float right[GBS_LANES + GBS_WINDOW + GBS_KERNEL_REACH];
} GbsWindow;

// Where a step goes: the sums from `index` on get `near`, blended towards the next phase.
typedef struct GbsPlacement {
    uint32_t index; // a multiple of GBS_LANES
    const float *near;
    const float *far;
    float blend;
} GbsPlacement;

void gbs_kernel_init(GbsKernel *kernel, uint32_t sample_rate);

// `origin` is where the frame starts, from the window's first sample and modulo 2^64. There must be
// a step or more, in order, inside the window, and none before the first unsettled sample.
void gbs_window_add(GbsWindow *window, const GbsKernel *kernel, uint64_t origin,
                    const GbsSteps *steps);

// Finishes samples `from` to `from + count`, once every earlier step has been added.
void gbs_window_settle(GbsWindow *window, const GbsKernel *kernel, uint32_t from, uint32_t count);

// Moves on to the next window, once this one is settled.
void gbs_window_slide(GbsWindow *window);

// The versions that gbs_window_add chooses from.
void gbs_window_add_plain(GbsWindow *window, const GbsKernel *kernel, uint64_t origin,
                          const GbsSteps *steps);
void gbs_window_add_avx2(GbsWindow *window, const GbsKernel *kernel, uint64_t origin,
                         const GbsSteps *steps);

static inline GbsPlacement gbs_kernel_place(const GbsKernel *kernel, uint64_t origin,
                                            uint32_t cycle)
{
    enum {
        BLEND_BITS = GBS_POSITION_BITS - GBS_PHASE_BITS
    };
    const uint64_t position = origin + (uint64_t)cycle * kernel->sample_rate;
    const uint32_t first = GBS_LANES + (uint32_t)(position >> GBS_POSITION_BITS) + 1;
    const uint32_t phase = position >> BLEND_BITS & (GBS_PHASES - 1);
    const uint32_t lead = GBS_LANES - first % GBS_LANES;
    return (GbsPlacement){
        .index = first - first % GBS_LANES,
        .near = &kernel->phases[phase * GBS_KERNEL_REACH + lead],
        .far = &kernel->phases[(phase + 1) * GBS_KERNEL_REACH + lead],
        .blend = (float)(int32_t)(position & ((1U << BLEND_BITS) - 1)) / (1U << BLEND_BITS),
    };
}

#endif
