// How long a song lasts, found by running its sequencer without any sound.
#ifndef FORMATS_SONG_LENGTH_H
#define FORMATS_SONG_LENGTH_H

#include "formats/song/song.h"

typedef enum SongOutcome {
    SONG_ENDS,
    SONG_LOOPS,   // it went round as often as was asked
    SONG_RUNS_ON, // it did neither in the time that was allowed
} SongOutcome;

typedef struct SongLength {
    SongOutcome outcome;
    uint32_t frames;      // until then
    uint32_t loop_frames; // of the latest whole pass after the first; 0 if there was none
} SongLength;

// Runs until the song ends, has played its loop `passes` times (0 for no such bound), or has
// lasted `seconds`. Fails for a song whose commands would keep the driver busy for too long.
bool song_measure(const Song *song, const char *path, uint32_t passes, double seconds,
                  SongLength *length, Report *report);

static inline double frames_to_seconds(uint64_t frames)
{
    return (double)frames * GBS_FRAME_CYCLES / GBS_CPU_HZ;
}

#endif
