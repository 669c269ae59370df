// Reads a track's events, and carries on past the mistakes that real files have.
#include "formats/midi/smf_track.h"

#include "formats/midi/message.h"
#include "formats/util/buffer.h"

enum {
    MAX_QUANTITY_BYTES = 4,
    TEMPO_SIZE = 3,
    SYSEX_CONTINUATION = 0xF7,
};

typedef struct Cursor {
    const uint8_t *at;
    const uint8_t *end;
    bool overran;
    // The standard has meta and SysEx events cancel it, but files rely on its staying.
    uint8_t running_status;
} Cursor;

static uint8_t next_byte(Cursor *cursor)
{
    cursor->overran |= cursor->at == cursor->end;
    return cursor->overran ? 0 : *cursor->at++;
}

static uint32_t next_quantity(Cursor *cursor)
{
    uint32_t quantity = 0;
    for (int i = 0; i < MAX_QUANTITY_BYTES; i++) {
        const uint8_t byte = next_byte(cursor);
        quantity = quantity << 7 | (byte & MIDI_DATA_MAX);
        if (byte <= MIDI_DATA_MAX) {
            break;
        }
    }
    return quantity;
}

static void skip_payload(Cursor *cursor)
{
    const uint32_t size = next_quantity(cursor);
    cursor->overran |= size > (size_t)(cursor->end - cursor->at);
    cursor->at += cursor->overran ? 0 : size;
}

SmfPayload smf_payload(const Smf *smf, const SmfEvent *event)
{
    Cursor cursor = {.at =
                         smf->bytes + event->payload_at}; // its extent was checked when it was read
    const uint32_t size = next_quantity(&cursor);
    return (SmfPayload){cursor.at, size};
}

uint32_t smf_tempo(const Smf *smf, const SmfEvent *event)
{
    if (event->status != SMF_META || event->data[0] != SMF_TEMPO) {
        return 0;
    }
    const SmfPayload payload = smf_payload(smf, event);
    const uint8_t *bytes = payload.bytes;
    return payload.size == TEMPO_SIZE ? (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]) : 0;
}

static void read_data(SmfReader *reader, Cursor *cursor, SmfEvent *event)
{
    for (size_t i = 0; i < midi_data_size(event->status); i++) {
        event->data[i] = next_byte(cursor);
        if (event->data[i] > MIDI_DATA_MAX) {
            smf_note_fault(reader, SMF_FAULT_DATA_BYTE);
            event->data[i] = MIDI_DATA_MAX;
        }
    }
}

// Returns whether the event is one to keep.
static bool read_event(SmfReader *reader, Cursor *cursor, SmfEvent *event)
{
    const bool has_status = cursor->at == cursor->end || *cursor->at > MIDI_DATA_MAX;
    event->status = has_status ? next_byte(cursor) : cursor->running_status;
    if (cursor->overran) {
        return false;
    }
    if (event->status == 0) {
        smf_note_fault(reader, SMF_FAULT_NO_STATUS);
        next_byte(cursor);
        return false;
    }
    if (event->status == SMF_META) {
        event->data[0] = next_byte(cursor);
    }
    if (event->status == SMF_META || event->status == SMF_SYSEX ||
        event->status == SYSEX_CONTINUATION) {
        event->payload_at = (uint32_t)(cursor->at - reader->smf->bytes);
        skip_payload(cursor);
        return !cursor->overran && event->status != SYSEX_CONTINUATION;
    }
    read_data(reader, cursor, event);
    if (event->status > SMF_SYSEX) {
        smf_note_fault(reader, SMF_FAULT_SYSTEM_MESSAGE);
        return false;
    }
    cursor->running_status = event->status;
    return !cursor->overran;
}

static bool add_event(Smf *smf, const SmfEvent *event, Report *report)
{
    if (smf->event_count == SMF_MAX_EVENTS) {
        return report_fail(report, "%s: more than the limit of %d events", smf->path,
                           SMF_MAX_EVENTS);
    }
    if (smf->event_count == smf->event_capacity) {
        SmfEvent *events =
            array_grow(smf->events, &smf->event_capacity, smf->event_count, sizeof *events);
        if (!events) {
            return report_out_of_memory(report, smf->path);
        }
        smf->events = events;
    }
    smf->events[smf->event_count++] = *event;
    return true;
}

static SmfTrack *add_track(Smf *smf, Report *report)
{
    if (smf->track_count == SMF_MAX_TRACKS) {
        report_fail(report, "%s: more than the limit of %d tracks", smf->path, SMF_MAX_TRACKS);
        return NULL;
    }
    SmfTrack *tracks =
        array_grow(smf->tracks, &smf->track_capacity, smf->track_count, sizeof *tracks);
    if (!tracks) {
        report_out_of_memory(report, smf->path);
        return NULL;
    }
    smf->tracks = tracks;
    tracks[smf->track_count] = (SmfTrack){.first = smf->event_count};
    return &tracks[smf->track_count++];
}

bool smf_read_track(SmfReader *reader, const uint8_t *at, const uint8_t *end, bool *ended)
{
    SmfTrack *track = add_track(reader->smf, reader->report);
    if (!track) {
        return false;
    }
    Cursor cursor = {.at = at, .end = end};
    *ended = false;
    while (!*ended && !cursor.overran) {
        const uint64_t tick = track->end_tick + next_quantity(&cursor);
        if (tick > UINT32_MAX) {
            return report_fail(reader->report, "%s: longer than the limit of %u ticks",
                               reader->smf->path, UINT32_MAX);
        }
        SmfEvent event = {.tick = (uint32_t)tick};
        const bool kept = read_event(reader, &cursor, &event);
        const bool is_end = event.status == SMF_META && event.data[0] == SMF_END_OF_TRACK;
        if (!cursor.overran || is_end) {
            track->end_tick = event.tick;
        }
        *ended = kept && is_end;
        if (kept && !is_end) {
            if (!add_event(reader->smf, &event, reader->report)) {
                return false;
            }
            track->count++;
        }
    }
    return true;
}

void smf_note_fault(SmfReader *reader, SmfFault fault)
{
    if (reader->faulty_tracks[fault] == 0) {
        reader->faulty_tracks[fault] = reader->smf->track_count;
    }
}

void smf_report_faults(const SmfReader *reader)
{
    static const char *const descriptions[SMF_FAULT_COUNT] = {
        [SMF_FAULT_LENGTH] = "has a wrong length, or stray bytes after its end",
        [SMF_FAULT_NO_END] = "lacks its end-of-track event; playing what it has",
        [SMF_FAULT_SYSTEM_MESSAGE] = "has system messages that no file may hold; skipping them",
        [SMF_FAULT_DATA_BYTE] = "has values above 127; taking them as 127",
        [SMF_FAULT_NO_STATUS] = "has data bytes before any status byte; skipping them",
    };
    for (size_t fault = 0; fault < SMF_FAULT_COUNT; fault++) {
        if (reader->faulty_tracks[fault]) {
            report_warn(reader->report, "%s: track %zu %s", reader->smf->path,
                        reader->faulty_tracks[fault], descriptions[fault]);
        }
    }
}
