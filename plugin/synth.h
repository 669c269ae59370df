// A GBA played live: MIDI goes through the interpreter to the driver, and the console makes audio.
// It knows nothing of LV2, belongs to the audio thread, and never allocates.
#ifndef PLUGIN_SYNTH_H
#define PLUGIN_SYNTH_H

#include "engine/driver/deck.h"
#include "engine/hardware/console.h"
#include "formats/midi/interpreter.h"

// Holds pointers into itself, so it cannot be moved once it is initialised.
typedef struct Synth {
    GbsDeck deck;
    GbsConsole console;
    MidiInterpreter midi;
    Bank *bank;
    size_t main_group;
    Settings chosen; // the ports', which lie over the bank's
} Synth;

// Takes one MIDI message at the present sample.
void synth_receive(Synth *synth, const uint8_t *message, size_t size);

// Gives every track its voice anew, so that an edit of the bank's image is heard.
void synth_refresh_voices(Synth *synth);

#endif
