// The library's state, and what its files ask of each other.
#ifndef GBS_SYNTH_H
#define GBS_SYNTH_H

#include "engine/driver/catalog.h"
#include "engine/driver/mod/mod.h"
#include "engine/library/one_shot.h"
#include "engine/library/queue.h"

#if GBASYNTH_ON_GBA
#include "gba_target/sound/output.h"

typedef struct GbsPlatform {
    GbsOutput output;
    uint32_t earlier_late_frames; // from before the output was last started
    volatile bool started;
    volatile bool mixing;
} GbsPlatform;
#else
#include "engine/hardware/console.h"

typedef struct GbsPlatform {
    GbsConsole console;
    GbsSharedWord variables[GBS_MEMORY_SIZE]; // the driver's, for the game's thread
} GbsPlatform;
#endif

// A player, with what each side keeps about it.
typedef struct GbsSeat {
    GbsPlayer player;
    Gbasynth *synth;
    GbsSharedWord state, loops;
    uint32_t last_play; // the game's: the queue's `pushed` just after its last song
} GbsSeat;

struct Gbasynth {
    // Fixed by gbasynth_init.
    GbsSeat *seats;
    uint8_t seat_count;
    uint8_t top_rate; // index into gbs_rates
    GbasynthMixHook *on_mix;
    GbasynthSyncHook *on_sync;
    void *context;

    // The game's side.
    GbsImage image;
    GbsCatalog catalog;

    // From one side to the other.
    GbsQueue queue;
    GbsSharedWord frames, dropped_notes, stolen_notes;

    // The audio side.
    uint32_t requests_run; // in this frame
    GbsCatalog playing_catalog;
    GbsOneShots one_shots;
    GbsPlatform platform;
    GbsDriver driver;
};

static inline bool gbs_all_zero(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != 0) {
            return false;
        }
    }
    return true;
}

// frame.c: the audio side's work before and after the driver's frame.
void gbs_synth_before_frame(Gbasynth *synth);
void gbs_synth_after_frame(Gbasynth *synth);

// pc.c or gba.c.
size_t gbs_platform_bus_size(uint32_t frame_points);
void gbs_platform_init(Gbasynth *synth, uint32_t sample_rate);
uint32_t gbs_platform_late_frames(const Gbasynth *synth);
void gbs_platform_follow_machine(Gbasynth *synth); // the rate, the DAC or the FIFOs have changed

#endif
