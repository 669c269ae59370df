// The bytes of MIDI messages.
#ifndef FORMATS_MIDI_MESSAGE_H
#define FORMATS_MIDI_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MIDI_CHANNELS = 16,
    MIDI_DRUM_CHANNEL = 9,
    MIDI_DATA_MAX = 127,
    MIDI_WIDE_CENTRE = 8192, // of a 14-bit value
};

// A status byte, less its channel.
enum {
    MIDI_NOTE_OFF = 0x80,
    MIDI_NOTE_ON = 0x90,
    MIDI_CONTROL = 0xB0,
    MIDI_PROGRAM = 0xC0,
    MIDI_PRESSURE = 0xD0,
    MIDI_BEND = 0xE0,
    MIDI_SYSTEM = 0xF0,
};

static inline uint8_t midi_kind(uint8_t status)
{
    return status & 0xF0;
}

static inline uint8_t midi_channel(uint8_t status)
{
    return status & 0x0F;
}

// How many data bytes follow any status byte but SysEx's.
static inline size_t midi_data_size(uint8_t status)
{
    static const uint8_t of_system_message[16] = {0, 1, 2, 1};
    if (midi_kind(status) == MIDI_SYSTEM) {
        return of_system_message[status - MIDI_SYSTEM];
    }
    return midi_kind(status) == MIDI_PROGRAM || midi_kind(status) == MIDI_PRESSURE ? 1 : 2;
}

static inline bool midi_starts_note(uint8_t status, uint8_t velocity)
{
    return midi_kind(status) == MIDI_NOTE_ON && velocity != 0;
}

static inline bool midi_ends_note(uint8_t status, uint8_t velocity)
{
    return midi_kind(status) == MIDI_NOTE_OFF ||
           (midi_kind(status) == MIDI_NOTE_ON && velocity == 0);
}

#endif
