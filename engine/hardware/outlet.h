// One stereo output, the mix or a stem: its FIFOs, DAC, resampler and analog stage.
#ifndef GBS_OUTLET_H
#define GBS_OUTLET_H

#include "engine/hardware/output_stage.h"
#include "engine/hardware/resampler.h"

#include <stddef.h>

// All zero is a silent outlet.
typedef struct GbsOutlet {
    GbsWindow window;
    GbsStageMemory stage[2];
    bool rings; // the window or the stage holds something
    GbsDac dac;
    GbsFifoFrame frames[2];
    uint8_t newest;      // the frame that is being mixed
    uint8_t fifo_frames; // until the FIFOs and the reverb behind them are known to be empty
} GbsOutlet;

// Makes room for the next frame of points.
void gbs_outlet_begin_frame(GbsOutlet *outlet, uint32_t points);

// Notes that the newest frame holds a point that is not zero.
void gbs_outlet_wake(GbsOutlet *outlet, uint32_t ring_frames);

// Puts points `from` to `to` of the driver's frame into the newest.
void gbs_outlet_take_points(GbsOutlet *outlet, const int8_t *left, const int8_t *right, size_t from,
                            size_t to, uint32_t ring_frames);

// The newest frame or the one before it; NULL when all are silent.
const GbsFifoFrame *gbs_outlet_fifo(const GbsOutlet *outlet, bool trailing);

// See gbs_window_add.
void gbs_outlet_add(GbsOutlet *outlet, const GbsKernel *kernel, uint64_t origin,
                    const GbsSteps *steps);

// Delivers samples `from` to `from + count` of the window, and slides it at its end.
// `out` may be NULL pointers.
void gbs_outlet_read(GbsOutlet *outlet, const GbsKernel *kernel, const GbsStageFilter *filter,
                     uint32_t from, uint32_t count, GbsStereo out);

bool gbs_outlet_is_silent(const GbsOutlet *outlet);

void gbs_stereo_clear(GbsStereo samples, uint32_t count);

#endif
