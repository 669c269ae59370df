// The messages of a loop's second and later passes.
#ifndef FORMATS_MIDI_LOOP_PASS_H
#define FORMATS_MIDI_LOOP_PASS_H

#include "formats/midi/timeline.h"

typedef struct LoopPass {
    TimedEvent *events; // free it with free()
    size_t count;
} LoopPass;

// The loop's own messages, and the note-offs of the notes that cross its end, which come round
// to its start. Times are those of the second pass. Returns false if memory runs out.
bool loop_pass_build(const Timeline *timeline, LoopPass *pass);

#endif
