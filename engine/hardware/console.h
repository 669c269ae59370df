// A whole GBA as a source of host audio: the frame clock, a driver, and the sound hardware.
// Nothing here allocates, and the output does not depend on how calls split it.
#ifndef GBS_CONSOLE_H
#define GBS_CONSOLE_H

#include "engine/driver/driver.h"

enum {
    GBS_MIN_SAMPLE_RATE = 22050,
    GBS_MAX_SAMPLE_RATE = 192000,
};

typedef enum GbsOutputStage {
    GBS_OUTPUT_LINE,
    GBS_OUTPUT_HEADPHONES,
    GBS_OUTPUT_SPEAKER,
} GbsOutputStage;

typedef struct GbsStereo {
    float *left;
    float *right;
} GbsStereo;

typedef void GbsFrameHook(void *context);

typedef struct GbsStems GbsStems; // engine/hardware/stems.h

typedef struct GbsConsole {
    GbsDriver *driver;
    GbsFrameHook *before_frame; // optional: the moment for commands and gbs_driver_configure
    GbsFrameHook *after_frame;  // optional: gbs_driver_frame is complete
    void *hook_context;
    // Set while playing live in `immediate` timing: samples then never trail the PSG by a frame.
    bool immediate;
} GbsConsole;

void gbs_console_init(GbsConsole *console, GbsDriver *driver, uint32_t sample_rate);
void gbs_console_set_output(GbsConsole *console, GbsOutputStage stage);

// Restarts the driver and the hardware as if they had been silent from sample 0 until `sample`.
void gbs_console_locate(GbsConsole *console, uint64_t sample);

// Frame k begins at cycle k * GBS_FRAME_CYCLES. A call begins just those frames that start
// strictly before the time of the sample that follows its last, so whatever happens between
// two calls reaches the first frame that starts at or after that moment.
// `stems` is NULL, or one pair of buffers for each attached stem; a pair may be NULL.
void gbs_console_render(GbsConsole *console, GbsStereo mix, const GbsStereo *stems, uint32_t count);

// gbs_driver_sound_now, with its PSG writes passed to the hardware.
void gbs_console_sound_now(GbsConsole *console);

// Gives each of the first `count` tracks an output of its own.
void gbs_console_attach_stems(GbsConsole *console, GbsStems *stems, uint32_t count);

// No channel sounds and every tail has died: the output is exact zeros until the next note.
bool gbs_console_is_silent(const GbsConsole *console);

// The resampler's delay, in samples.
uint32_t gbs_console_latency(const GbsConsole *console);

#endif
