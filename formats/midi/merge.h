// Goes through a MIDI file's events in the order of time, by its tempo map. It keeps no list of
// them, so a long song takes no more memory here than a short one.
#ifndef FORMATS_MIDI_MERGE_H
#define FORMATS_MIDI_MERGE_H

#include "formats/midi/smf.h"

enum {
    // Times are whole samples at the usual rate of a DAW, so that a file's events fall into the
    // same frames as when a host plays that file.
    TIMELINE_RATE = 48000,
};

typedef struct TimedEvent {
    uint64_t time;
    const SmfEvent *event;
} TimedEvent;

// What is left of a track.
typedef struct TrackRest {
    const SmfEvent *next;
    const SmfEvent *end;
} TrackRest;

typedef struct TempoClock {
    uint64_t tick; // of the latest tempo change
    double seconds;
    double tick_seconds;
} TempoClock;

// A sequence is the tracks that play together: all of them, or in format 2 each in turn.
typedef struct Merge {
    TimedEvent now; // after the last event, its `event` is NULL and its `time` the song's end
    const Smf *smf;
    size_t tracks_begun;
    uint64_t end_tick; // of the sequence
    TempoClock clock;
    TrackRest *heap; // the track whose event is first is on top
    size_t heap_size;
} Merge;

// Goes to the first event. Returns false if memory runs out; merge_free is safe either way.
bool merge_start(Merge *merge, const Smf *smf);

// Events at one tick come in the order of the file.
void merge_advance(Merge *merge);

static inline bool merge_is_before(const Merge *merge, uint64_t time)
{
    return merge->now.event && merge->now.time < time;
}

void merge_free(Merge *merge);

#endif
