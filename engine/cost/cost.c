// The cost model: the cycles of the GBA's loops and of the driver around them.
#include "engine/cost/cost.h"

enum {
    FRAME_CYCLES = 2000,
    NOTE_CYCLES = 1500,
    CHANNEL_CYCLES = 500,
    BUS_POINT_CYCLES = 12,
    CHANNEL_POINT_CYCLES = 17,
};

static float scanlines(double cycles)
{
    return (float)(cycles / GBS_SCANLINE_CYCLES);
}

float gbs_cost_add_frame(GbsCost *cost, const GbsDriver *driver)
{
    const uint32_t points = driver->mixer.frame_points;
    uint32_t cycles = FRAME_CYCLES + points * BUS_POINT_CYCLES;
    if (driver->counters.notes > cost->seen.notes) {
        cycles += (driver->counters.notes - cost->seen.notes) * NOTE_CYCLES;
    }
    for (uint32_t i = 0; i < driver->config.channels; i++) {
        if (driver->channels[i].note.phase != GBS_PHASE_FREE) {
            cycles += CHANNEL_CYCLES + points * CHANNEL_POINT_CYCLES;
        }
    }
    cost->seen = driver->counters;
    gbs_cost_add_cycles(cost, cycles);
    return scanlines(cycles);
}

void gbs_cost_add_cycles(GbsCost *cost, uint32_t cycles)
{
    cost->frames++;
    cost->total_cycles += cycles;
    if (cycles > cost->peak_cycles) {
        cost->peak_cycles = cycles;
    }
}

float gbs_cost_mean(const GbsCost *cost)
{
    return cost->frames ? scanlines((double)cost->total_cycles / cost->frames) : 0;
}

float gbs_cost_peak(const GbsCost *cost)
{
    return scanlines(cost->peak_cycles);
}
