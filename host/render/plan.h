// How long a render is, and where it fades.
#ifndef HOST_RENDER_PLAN_H
#define HOST_RENDER_PLAN_H

#include "formats/song/song.h"

typedef struct RenderLength {
    long sample_rate;
    long loops;
    double fade;
    double seconds; // negative for the song's own length
} RenderLength;

// In samples.
typedef struct RenderPlan {
    uint64_t length;
    uint64_t fade; // at the end of `length`
    uint64_t tail; // after it, at most, while the last notes ring
} RenderPlan;

bool render_plan(const Song *song, const char *path, const RenderLength *asked, RenderPlan *plan,
                 Report *report);

#endif
