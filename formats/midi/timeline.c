// Merges a file's tracks, turns ticks into time, and finds the loop markers.
#include "formats/midi/timeline.h"

#include "formats/song/song.h"
#include "formats/text/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_TEMPO = 500000, // microseconds a quarter note
    TEMPO_SIZE = 3,
    DROP_FRAME_RATE = 29,
    SHORTEST_LOOP = TIMELINE_RATE / 20,
};

typedef struct Clock {
    uint64_t tick; // of the latest tempo change
    double seconds;
    double tick_seconds;
} Clock;

typedef struct Builder {
    Timeline *timeline;
    const Smf *smf;
    double seconds; // of the sequences so far
    bool has_loop_start, has_loop_end;
    int port;
    bool has_many_ports;
} Builder;

static double seconds_at(const Clock *clock, uint64_t tick)
{
    return clock->seconds + (double)(tick - clock->tick) * clock->tick_seconds;
}

// A time past the limit is refused later; it only has to fit.
static uint64_t time_of(double seconds)
{
    return (uint64_t)(fmin(seconds, 2.0 * SONG_MAX_SECONDS) * TIMELINE_RATE + 0.5);
}

static double tick_seconds(uint16_t division, uint32_t tempo)
{
    if (!(division & SMF_SMPTE)) {
        return tempo / (1e6 * division);
    }
    const int rate = 256 - (division >> 8);
    return 1 / ((rate == DROP_FRAME_RATE ? 30 / 1.001 : rate) * (division & 0xFF));
}

// The first loop counts, since the song never gets past it.
static void read_marker(Builder *builder, const SmfEvent *event, uint64_t time)
{
    char text[BANK_NAME_SIZE];
    text_copy_name(text, sizeof text, event->payload, event->payload_size);
    const bool both = strcmp(text, "][") == 0;
    if (builder->has_loop_end) {
        return;
    }
    if (strcmp(text, "]") == 0 || text_same_word(text, "loopEnd") ||
        (both && builder->has_loop_start)) {
        builder->has_loop_end = true;
        builder->timeline->loop_end = time;
    } else if (strcmp(text, "[") == 0 || text_same_word(text, "loopStart") || both) {
        builder->has_loop_start = true;
        builder->timeline->loop_start = time;
    }
}

static void read_meta(Builder *builder, Clock *clock, const SmfEvent *event)
{
    const uint8_t type = event->data[0];
    const uint8_t *payload = event->payload;
    if (type == SMF_TEMPO && event->payload_size >= TEMPO_SIZE) {
        const uint32_t tempo = (uint32_t)(payload[0] << 16 | payload[1] << 8 | payload[2]);
        if (tempo) {
            *clock = (Clock){event->tick, seconds_at(clock, event->tick),
                             tick_seconds(builder->smf->division, tempo)};
        }
    } else if (type == SMF_TEXT || type == SMF_MARKER || type == SMF_CUE) {
        read_marker(builder, event, time_of(seconds_at(clock, event->tick)));
    } else if (type == SMF_PORT && event->payload_size == 1) {
        builder->has_many_ports |= builder->port >= 0 && builder->port != payload[0];
        builder->port = payload[0];
    }
}

// While they are sorted, `time` holds the tick. Ties keep the order of the file.
static int compare_ticks(const void *first, const void *second)
{
    const TimedEvent *a = first;
    const TimedEvent *b = second;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return (a->event > b->event) - (a->event < b->event);
}

// Appends tracks that play together.
static void add_sequence(Builder *builder, const SmfTrack *tracks, size_t track_count)
{
    Timeline *timeline = builder->timeline;
    TimedEvent *merged = timeline->events + timeline->count;
    size_t count = 0;
    uint64_t end_tick = 0;
    for (const SmfTrack *track = tracks; track != tracks + track_count; track++) {
        for (size_t i = 0; i < track->count; i++) {
            const SmfEvent *event = &builder->smf->events[track->first + i];
            merged[count++] = (TimedEvent){event->tick, event};
        }
        end_tick = track->end_tick > end_tick ? track->end_tick : end_tick;
    }
    qsort(merged, count, sizeof *merged, compare_ticks);

    Clock clock = {0, builder->seconds, tick_seconds(builder->smf->division, FIRST_TEMPO)};
    for (size_t i = 0; i < count; i++) {
        const SmfEvent *event = merged[i].event;
        if (event->status == SMF_META) {
            read_meta(builder, &clock, event);
        } else {
            timeline->events[timeline->count++] =
                (TimedEvent){time_of(seconds_at(&clock, event->tick)), event};
        }
    }
    builder->seconds = seconds_at(&clock, end_tick);
}

// A missing marker is taken to be at the song's start, or its end.
static void settle_loop(const Builder *builder, Report *report)
{
    Timeline *timeline = builder->timeline;
    if (!builder->has_loop_end) {
        timeline->loop_end = timeline->end;
    }
    timeline->loops = builder->has_loop_start || builder->has_loop_end;
    if (timeline->loops && timeline->loop_end < timeline->loop_start + SHORTEST_LOOP) {
        report_warn(report, "%s: the loop is empty or shorter than 50 ms; playing without it",
                    builder->smf->path);
        timeline->loops = false;
    }
}

bool timeline_build(Timeline *timeline, const Smf *smf, Report *report)
{
    *timeline = (Timeline){.events = malloc((smf->event_count + 1) * sizeof *timeline->events)};
    if (!timeline->events) {
        return report_out_of_memory(report, smf->path);
    }
    Builder builder = {.timeline = timeline, .smf = smf, .port = -1};
    const size_t together = smf->format == 2 ? 1 : smf->track_count;
    for (size_t first = 0; first < smf->track_count; first += together) {
        add_sequence(&builder, smf->tracks + first, together);
    }
    if (builder.seconds > SONG_MAX_SECONDS) {
        timeline_free(timeline);
        return report_fail(report, "%s: longer than the limit of %d hours", smf->path,
                           SONG_MAX_HOURS);
    }
    if (builder.has_many_ports) {
        report_warn(report, "%s: uses several MIDI ports; they share one set of 16 channels",
                    smf->path);
    }
    timeline->end = time_of(builder.seconds);
    settle_loop(&builder, report);
    return true;
}

void timeline_free(Timeline *timeline)
{
    free(timeline->events);
    *timeline = (Timeline){0};
}
