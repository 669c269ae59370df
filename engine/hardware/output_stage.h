// What follows the DAC. Headphones and speaker are estimates: nobody has published a measurement.
#ifndef GBS_OUTPUT_STAGE_H
#define GBS_OUTPUT_STAGE_H

#include <stdint.h>

typedef enum GbsOutputStage {
    GBS_OUTPUT_LINE,
    GBS_OUTPUT_HEADPHONES,
    GBS_OUTPUT_SPEAKER,
} GbsOutputStage;

typedef struct GbsStereo {
    float *left;
    float *right;
} GbsStereo;

enum {
    GBS_STAGE_SECTIONS = 3,
};

typedef struct GbsBiquad {
    double b0, b1, b2, a1, a2;
} GbsBiquad;

typedef struct GbsStageFilter {
    GbsOutputStage stage;
    GbsBiquad sections[GBS_STAGE_SECTIONS];
} GbsStageFilter;

// One side's.
typedef struct GbsStageMemory {
    double delays[GBS_STAGE_SECTIONS][2];
} GbsStageMemory;

void gbs_stage_init(GbsStageFilter *filter, GbsOutputStage stage, uint32_t sample_rate);

// Filters in place. `memory` is the left side's, then the right's.
void gbs_stage_run(const GbsStageFilter *filter, GbsStageMemory memory[2], GbsStereo samples,
                   uint32_t count);

#endif
