// Hosts the instrument as an LV2 host would.
#include "host/jack/rack.h"

#include "engine/hardware/console.h"

#include <lv2/atom/util.h>
#include <stdlib.h>
#include <string.h>

enum {
    SEQUENCE_SIZE = NOTIFY_MIN_SIZE,
    EDITOR_SHARE = SEQUENCE_SIZE / 2, // the rest is kept for MIDI
};

static void connect_ports(Rack *rack, const Settings *settings)
{
    instrument_connect(rack->instrument, PORT_EVENTS, rack->events);
    instrument_connect(rack->instrument, PORT_NOTIFY, rack->notify);
    for (uint32_t port = PORT_GAIN; port < PORT_STEREO_COUNT; port++) {
        rack->controls[port] = port_default(port);
        instrument_connect(rack->instrument, port, &rack->controls[port]);
    }
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        rack->controls[PORT_FIRST_SETTING + id] = port_from_setting(id, settings->values[id]);
    }
}

Rack *rack_new(uint32_t sample_rate, const Settings *settings, Report *report)
{
    if (sample_rate < GBS_MIN_SAMPLE_RATE || sample_rate > GBS_MAX_SAMPLE_RATE) {
        report_fail(report, "the JACK server runs at %u Hz; gbasynth needs %d to %d", sample_rate,
                    GBS_MIN_SAMPLE_RATE, GBS_MAX_SAMPLE_RATE);
        return NULL;
    }
    Rack *rack = calloc(1, sizeof *rack);
    if (rack) {
        urid_map_init(&rack->urids);
        rack->uris = uris_map(&rack->urids.map);
        rack->events = calloc(1, SEQUENCE_SIZE);
        rack->notify = calloc(1, SEQUENCE_SIZE);
        const LV2_Feature map = {LV2_URID__map, &rack->urids.map};
        const LV2_Feature *const features[] = {&map, NULL};
        rack->instrument = instrument_new(sample_rate, false, features);
    }
    if (!rack || !rack->events || !rack->notify || !rack->instrument) {
        rack_free(rack);
        report_fail(report, "out of memory");
        return NULL;
    }
    connect_ports(rack, settings);
    instrument_activate(rack->instrument);
    return rack;
}

void rack_free(Rack *rack)
{
    if (rack) {
        instrument_free(rack->instrument);
        urid_map_free(&rack->urids);
        free(rack->events);
        free(rack->notify);
        free(rack);
    }
}

// Adds an event whose atom the caller fills in. NULL if the sequence would pass `limit` bytes.
static LV2_Atom *add_event(Rack *rack, uint32_t time, size_t atom_size, size_t limit)
{
    LV2_Atom_Sequence *events = rack->events;
    const size_t size = sizeof(int64_t) + atom_size;
    if (sizeof events->atom + events->atom.size + size > limit) {
        return NULL;
    }
    LV2_Atom_Event *event = lv2_atom_sequence_end(&events->body, events->atom.size);
    events->atom.size += lv2_atom_pad_size((uint32_t)size);
    event->time.frames = time;
    return &event->body;
}

void rack_begin_block(Rack *rack)
{
    *rack->events = (LV2_Atom_Sequence){{sizeof rack->events->body, rack->uris.atom_sequence}, {0}};
    RingHeader header;
    while (ring_peek(&rack->from_editor, &header)) {
        void *place = header.tag == PORT_EVENTS
                          ? (void *)add_event(rack, 0, header.size, EDITOR_SHARE)
                          : &rack->controls[header.tag];
        if (!place) {
            return;
        }
        ring_read(&rack->from_editor, &header, place, header.size);
    }
}

void rack_add_midi(Rack *rack, uint32_t time, const uint8_t *message, size_t size)
{
    LV2_Atom *atom = add_event(rack, time, sizeof *atom + size, SEQUENCE_SIZE);
    if (atom) {
        *atom = (LV2_Atom){(uint32_t)size, rack->uris.midi_event};
        memcpy(LV2_ATOM_BODY(atom), message, size);
    }
}

void rack_run(Rack *rack, float *left, float *right, uint32_t count)
{
    rack->notify->atom = (LV2_Atom){SEQUENCE_SIZE - sizeof(LV2_Atom), rack->uris.atom_chunk};
    instrument_connect(rack->instrument, PORT_LEFT, left);
    instrument_connect(rack->instrument, PORT_RIGHT, right);
    instrument_run(rack->instrument, count);
    if (!rack->has_editor) {
        return;
    }
    LV2_ATOM_SEQUENCE_FOREACH(rack->notify, event)
    {
        ring_write(&rack->to_editor, PORT_NOTIFY, &event->body, lv2_atom_total_size(&event->body));
    }
}
