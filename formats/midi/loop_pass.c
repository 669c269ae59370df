// A note that crosses the loop's end keeps its length: it is released in the next pass.
#include "formats/midi/loop_pass.h"

#include "formats/midi/message.h"

#include <stdlib.h>

enum {
    KEYS = MIDI_CHANNELS * (MIDI_DATA_MAX + 1),
};

typedef struct Key {
    bool down;             // at the loop's end
    bool struck;           // in the loop
    uint64_t first_strike; // there
} Key;

static Key *key_of(Key *keys, const SmfEvent *event)
{
    return &keys[midi_channel(event->status) * (MIDI_DATA_MAX + 1) + event->data[0]];
}

// Returns how many events come before the loop's end.
static size_t follow_keys(const Timeline *timeline, Key *keys)
{
    size_t i = 0;
    for (; i < timeline->count && timeline->events[i].time < timeline->loop_end; i++) {
        const TimedEvent *timed = &timeline->events[i];
        if (midi_starts_note(timed->event->status, timed->event->data[1])) {
            Key *key = key_of(keys, timed->event);
            key->down = true;
            if (!key->struck && timed->time >= timeline->loop_start) {
                key->struck = true;
                key->first_strike = timed->time;
            }
        } else if (midi_ends_note(timed->event->status, timed->event->data[1])) {
            key_of(keys, timed->event)->down = false;
        }
    }
    return i;
}

// Whether the event after the loop's end releases a note that crosses it. If the next pass strikes
// the key before then, that has released it already.
static bool comes_round(const Timeline *timeline, Key *keys, const TimedEvent *timed)
{
    if (!midi_ends_note(timed->event->status, timed->event->data[1])) {
        return false;
    }
    Key *key = key_of(keys, timed->event);
    const bool was_down = key->down;
    key->down = false;
    return was_down && (!key->struck || timed->time - timeline->loop_end <=
                                            key->first_strike - timeline->loop_start);
}

bool loop_pass_build(const Timeline *timeline, Timeline *pass)
{
    const uint64_t length = timeline->loop_end - timeline->loop_start;
    *pass = (Timeline){.events = malloc((timeline->count + 1) * sizeof *pass->events),
                       .end = timeline->loop_end + length};
    Key *keys = calloc(KEYS, sizeof *keys);
    if (!pass->events || !keys) {
        free(keys);
        return false;
    }
    const TimedEvent *const loop_end = timeline->events + follow_keys(timeline, keys);
    const TimedEvent *const end = timeline->events + timeline->count;
    const TimedEvent *own = timeline->events;
    while (own != loop_end && own->time < timeline->loop_start) {
        own++;
    }
    for (const TimedEvent *after = loop_end; own != loop_end || after != end;) {
        if (own != loop_end && (after == end || own->time + length < after->time)) {
            pass->events[pass->count++] = (TimedEvent){own->time + length, own->event};
            own++;
            continue;
        }
        if (comes_round(timeline, keys, after)) {
            pass->events[pass->count++] =
                (TimedEvent){after->time < pass->end ? after->time : pass->end, after->event};
        }
        after++;
    }
    free(keys);
    return true;
}
