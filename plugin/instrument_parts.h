// The inside of the instrument, sorted by the thread that owns each part.
#ifndef PLUGIN_INSTRUMENT_PARTS_H
#define PLUGIN_INSTRUMENT_PARTS_H

#include "plugin/gain.h"
#include "plugin/instrument.h"
#include "plugin/link/link.h"
#include "plugin/loader.h"
#include "plugin/midnam.h"
#include "plugin/synth.h"
#include "plugin/transport.h"
#include "plugin/worker.h"

#include <lv2/atom/forge.h>

enum {
    SPAN_LIMIT = 1024, // samples rendered at a time
    PROGRAM_UNCHOSEN = -1,
};

// Parameters whose values are owed to the host.
enum {
    ANNOUNCE_BANK = 1,
    ANNOUNCE_VOICEGROUP = 2,
    ANNOUNCE_ERROR = 4,
    ANNOUNCE_STATE_CHANGED = 8,
};

// What the audio thread shows to the others.
typedef struct Published {
    atomic_int voicegroup_port;
    atomic_int mix_rate;
    atomic_int midi_reading;            // the port's
    atomic_int programs[MIDI_CHANNELS]; // from program_encode
    atomic_uint restores;               // how many restored states it has taken over
} Published;

// The control inputs, as the audio thread last read them.
typedef struct Controls {
    float values[PORT_STEREO_COUNT];
    Settings settings;
    Timing timing;
    int voicegroup;
    bool reload;
    bool freewheeling;
} Controls;

struct Instrument {
    // Constant.
    Uris uris;
    const MidnamHost *midnam_host; // optional
    GbsStems *stems;               // only in the multi plugin

    // The audio thread's.
    void *ports[PORT_MULTI_COUNT];
    Controls controls;
    Delivery *delivery;
    Synth synth;
    Transport transport;
    Gain gain;
    MidiProgram programs[MIDI_CHANNELS]; // an export's own program changes do not reach these
    uint64_t clock;                      // samples so far
    bool just_activated;
    unsigned to_announce;
    LV2_Atom_Forge forge;
    float spare[2 * (1 + MIDI_CHANNELS)][SPAN_LIMIT]; // stands in for unconnected outputs

    // Shared, without a lock.
    Published published;
    Worker worker;
    Link *link;

    // The other threads', under the lock, except for the loader's mailbox.
    pthread_mutex_t lock;
    Loader loader;
};

// Takes the lock, and does the waiting jobs first, so that requests take effect in their order.
Loader *instrument_lock(Instrument *instrument);
void instrument_unlock(Instrument *instrument);
LoaderPorts instrument_loader_ports(const Instrument *instrument);

// The stored form of a channel's program: 128 times the bank select plus the number.
int program_encode(MidiProgram program);
MidiProgram program_decode(int code);

// The rest is for the audio thread.

// Reads the control ports and the mailbox, and passes on what has changed.
void controls_read(Instrument *instrument);
void controls_collect_delivery(Instrument *instrument);
void controls_publish_programs(Instrument *instrument);

// Takes a patch:Get or a patch:Set.
void parameters_receive(Instrument *instrument, const LV2_Atom *message, LV2_URID type);
void parameters_request(Instrument *instrument, Job job, const LV2_Atom *text);

// The parameters that are worth telling of. Ardour complains of a read-only one, so the error is
// among them only while there is one.
unsigned parameters_of(const Delivery *delivery);

// Adds what is owed to the notify port's open sequence; what does not fit stays owed.
void parameters_announce(Instrument *instrument, uint32_t time);

#endif
