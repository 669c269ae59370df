// Goes through a file once, to find its length and its loop markers.
#include "formats/midi/timeline.h"

#include "formats/song/song.h"
#include "formats/text/text.h"

#include <string.h>

enum {
    SHORTEST_LOOP = TIMELINE_RATE / 20,
};

typedef struct Builder {
    Timeline *timeline;
    bool has_loop_start, has_loop_end;
    int port;
    bool has_many_ports;
} Builder;

// The first loop counts, since the song never gets past it.
static void read_marker(Builder *builder, SmfPayload payload, uint64_t time)
{
    char text[BANK_NAME_SIZE];
    text_copy_name(text, sizeof text, payload.bytes, payload.size);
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

static void read_meta(Builder *builder, const SmfEvent *event, uint64_t time)
{
    const uint8_t type = event->data[0];
    const SmfPayload payload = smf_payload(builder->timeline->smf, event);
    if (type == SMF_TEXT || type == SMF_MARKER || type == SMF_CUE) {
        read_marker(builder, payload, time);
    } else if (type == SMF_PORT && payload.size == 1) {
        builder->has_many_ports |= builder->port >= 0 && builder->port != payload.bytes[0];
        builder->port = payload.bytes[0];
    }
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
                    timeline->smf->path);
        timeline->loops = false;
    }
}

bool timeline_build(Timeline *timeline, const Smf *smf, Report *report)
{
    *timeline = (Timeline){.smf = smf};
    Builder builder = {.timeline = timeline, .port = -1};
    Merge merge;
    if (!merge_start(&merge, smf)) {
        return report_out_of_memory(report, smf->path);
    }
    for (; merge.now.event; merge_advance(&merge)) {
        if (merge.now.event->status == SMF_META) {
            read_meta(&builder, merge.now.event, merge.now.time);
        }
    }
    timeline->end = merge.now.time;
    merge_free(&merge);

    if (timeline->end > (uint64_t)SONG_MAX_SECONDS * TIMELINE_RATE) {
        return report_fail(report, "%s: longer than the limit of %d hours", smf->path,
                           SONG_MAX_HOURS);
    }
    if (builder.has_many_ports) {
        report_warn(report, "%s: uses several MIDI ports; they share one set of 16 channels",
                    smf->path);
    }
    settle_loop(&builder, report);
    return true;
}
