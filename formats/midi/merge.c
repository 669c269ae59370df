// Merges a file's tracks through a heap, and turns ticks into time.
#include "formats/midi/merge.h"

#include "formats/song/song.h"

#include <math.h>
#include <stdlib.h>

enum {
    FIRST_TEMPO = 500000, // microseconds a quarter note
    DROP_FRAME_RATE = 29,
};

static double seconds_at(const TempoClock *clock, uint64_t tick)
{
    return clock->seconds + (double)(tick - clock->tick) * clock->tick_seconds;
}

// A time past the limit is refused later; it only has to fit.
static uint64_t time_at(const TempoClock *clock, uint64_t tick)
{
    return (uint64_t)(fmin(seconds_at(clock, tick), 2.0 * SONG_MAX_SECONDS) * TIMELINE_RATE + 0.5);
}

static double tick_seconds(uint16_t division, uint32_t tempo)
{
    if (!(division & SMF_SMPTE)) {
        return tempo / (1e6 * division);
    }
    const int rate = 256 - (division >> 8);
    return 1 / ((rate == DROP_FRAME_RATE ? 30 / 1.001 : rate) * (division & 0xFF));
}

static void follow_tempo(Merge *merge, const SmfEvent *event)
{
    const uint32_t tempo = smf_tempo(merge->smf, event);
    if (tempo) {
        merge->clock = (TempoClock){event->tick, seconds_at(&merge->clock, event->tick),
                                    tick_seconds(merge->smf->division, tempo)};
    }
}

static bool comes_first(TrackRest a, TrackRest b)
{
    return a.next->tick != b.next->tick ? a.next->tick < b.next->tick : a.next < b.next;
}

static void sift_down(Merge *merge, size_t at)
{
    TrackRest *heap = merge->heap;
    const TrackRest sinking = heap[at];
    for (size_t child = 2 * at + 1; child < merge->heap_size; child = 2 * at + 1) {
        child += child + 1 < merge->heap_size && comes_first(heap[child + 1], heap[child]);
        if (comes_first(sinking, heap[child])) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = sinking;
}

static void begin_sequence(Merge *merge)
{
    const Smf *smf = merge->smf;
    const size_t end = smf->format == 2 ? merge->tracks_begun + 1 : smf->track_count;
    merge->clock = (TempoClock){0, seconds_at(&merge->clock, merge->end_tick),
                                tick_seconds(smf->division, FIRST_TEMPO)};
    merge->end_tick = 0;
    for (; merge->tracks_begun < end; merge->tracks_begun++) {
        const SmfTrack *track = &smf->tracks[merge->tracks_begun];
        if (track->count) {
            const SmfEvent *first = &smf->events[track->first];
            merge->heap[merge->heap_size++] = (TrackRest){first, first + track->count};
        }
        merge->end_tick = track->end_tick > merge->end_tick ? track->end_tick : merge->end_tick;
    }
    for (size_t at = merge->heap_size / 2; at > 0; at--) {
        sift_down(merge, at - 1);
    }
}

void merge_advance(Merge *merge)
{
    while (merge->heap_size == 0 && merge->tracks_begun < merge->smf->track_count) {
        begin_sequence(merge);
    }
    if (merge->heap_size == 0) {
        merge->now = (TimedEvent){time_at(&merge->clock, merge->end_tick), NULL};
        return;
    }
    TrackRest *top = merge->heap;
    const SmfEvent *event = top->next++;
    if (top->next == top->end) {
        *top = merge->heap[--merge->heap_size];
    }
    sift_down(merge, 0);
    merge->now = (TimedEvent){time_at(&merge->clock, event->tick), event};
    follow_tempo(merge, event);
}

bool merge_start(Merge *merge, const Smf *smf)
{
    *merge = (Merge){.smf = smf, .heap = calloc(smf->track_count + 1, sizeof *merge->heap)};
    if (!merge->heap) {
        return false;
    }
    merge_advance(merge);
    return true;
}

void merge_free(Merge *merge)
{
    free(merge->heap);
    *merge = (Merge){0};
}
