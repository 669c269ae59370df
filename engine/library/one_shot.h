// Effects that a game describes in a struct: oscillators on sample channels, with no song behind.
#ifndef GBS_ONE_SHOT_H
#define GBS_ONE_SHOT_H

#include "engine/driver/driver.h"
#include "engine/include/gbasynth.h"

typedef struct GbsOneShot {
    int32_t frequency; // in 256ths of a hertz
    int32_t sweep;     // each frame
    uint16_t frames_left;
    uint16_t fade_frames;
    uint8_t right, left;
    uint8_t oscillator[6]; // as an image would store it
} GbsOneShot;

// The player never runs. Its tracks give the effects their place when notes compete.
typedef struct GbsOneShots {
    GbsPlayer player;
    GbsTrack tracks[GBASYNTH_EFFECTS_AT_ONCE];
    GbsOneShot shots[GBASYNTH_EFFECTS_AT_ONCE];
} GbsOneShots;

void gbs_one_shots_init(GbsOneShots *shots, GbsDriver *driver);
void gbs_one_shots_fire(GbsOneShots *shots, GbsDriver *driver, const GbasynthEffect *effect);

// Call it before each frame, after firing.
void gbs_one_shots_advance(GbsOneShots *shots, const GbsDriver *driver);

// To the nearest frame, for up to 65535 ms.
static inline uint32_t gbs_frames_in(uint32_t ms)
{
    const uint32_t frames_a_ms = (uint32_t)(65536.0 * GBS_CPU_HZ / GBS_FRAME_CYCLES / 1000);
    return (ms * frames_a_ms + 32768) >> 16;
}

#endif
