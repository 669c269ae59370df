// The instrument with its ports filled in, and the queues between it and an editor.
#ifndef HOST_JACK_RACK_H
#define HOST_JACK_RACK_H

#include "host/jack/urid_map.h"
#include "plugin/instrument.h"
#include "plugin/ring.h"
#include "plugin/uris.h"

#include <lv2/atom/atom.h>

// In both rings, a message's tag is its port, and its body a float or a whole atom.
typedef struct Rack {
    UridMap urids;
    Uris uris;
    Instrument *instrument;
    float controls[PORT_STEREO_COUNT];
    LV2_Atom_Sequence *events;
    LV2_Atom_Sequence *notify;
    bool has_editor; // set before the audio thread starts
    Ring from_editor;
    Ring to_editor;
} Rack;

Rack *rack_new(uint32_t sample_rate, const Settings *settings, Report *report);
void rack_free(Rack *rack);

// Audio thread, in this order for each block. MIDI must come in the order of its time.
void rack_begin_block(Rack *rack);
void rack_add_midi(Rack *rack, uint32_t time, const uint8_t *message, size_t size);
void rack_run(Rack *rack, float *left, float *right, uint32_t count);

#endif
