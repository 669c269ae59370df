// A MIDI file's messages in the order of time, by its tempo map, and its loop.
#ifndef FORMATS_MIDI_TIMELINE_H
#define FORMATS_MIDI_TIMELINE_H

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

typedef struct Timeline {
    TimedEvent *events; // channel messages and SysEx
    size_t count;
    uint64_t end;
    bool loops;
    uint64_t loop_start, loop_end;
} Timeline;

bool timeline_build(Timeline *timeline, const Smf *smf, Report *report);
void timeline_free(Timeline *timeline);

#endif
