// A stretch of time within one frame, and the DAC's ticks in it.
#ifndef GBS_SPAN_H
#define GBS_SPAN_H

#include <stdint.h>

enum {
    GBS_SPAN_TICKS = 1024, // the most that a span may hold
};

typedef struct GbsSpan {
    uint64_t frame_start; // the cycle from which the others count
    uint32_t from;
    uint32_t to;
    uint32_t tick_cycles; // a power of two; the DAC ticks at its multiples since power-on
} GbsSpan;

// 9 bits at 32768 Hz, and twice the rate for each bit less.
static inline uint32_t gbs_dac_tick_cycles(uint32_t dac_bits)
{
    return 1U << dac_bits;
}

// The first tick at or after `cycle`.
static inline uint32_t gbs_span_tick(const GbsSpan *span, uint32_t cycle)
{
    return cycle + ((0U - (uint32_t)span->frame_start - cycle) & (span->tick_cycles - 1));
}

#endif
