// Commands wait in a queue for each track, so that live tracks run in the order of a song's.
#include "formats/midi/part.h"

#include <string.h>

enum {
    LONGEST_COMMAND = 6,
};

void midi_drain(const MidiPart *part)
{
    MidiQueue *queue = &part->channel->queue;
    if (queue->size) {
        part->midi->sink(part->midi->context, part->track, queue->bytes, queue->size);
    }
    queue->size = 0;
    queue->has_note = false;
}

static void make_room(const MidiPart *part)
{
    if (part->channel->queue.size > MIDI_QUEUE_SIZE - LONGEST_COMMAND) {
        midi_drain(part);
    }
}

static void insert(MidiQueue *queue, size_t at, const uint8_t *bytes, size_t size)
{
    memmove(queue->bytes + at + size, queue->bytes + at, queue->size - at);
    memcpy(queue->bytes + at, bytes, size);
    queue->size = (uint16_t)(queue->size + size);
}

void midi_put(const MidiPart *part, const uint8_t *bytes, size_t size)
{
    make_room(part);
    insert(&part->channel->queue, part->channel->queue.size, bytes, size);
}

void midi_put_command(const MidiPart *part, GbsCommand command, uint8_t argument)
{
    if (command <= GBS_CMD_TUNE) {
        part->channel->sent.values[command - GBS_CMD_PRIORITY] = argument;
    }
    midi_put(part, (const uint8_t[]){(uint8_t)command, argument}, 2);
}

void midi_set(const MidiPart *part, GbsCommand command, uint8_t value)
{
    if (part->channel->sent.values[command - GBS_CMD_PRIORITY] != value) {
        midi_put_command(part, command, value);
    }
}

MidiSent midi_first_sent(void)
{
    return (MidiSent){.values = {
                          [GBS_CMD_PAN - GBS_CMD_PRIORITY] = GBS_CENTRE,
                          [GBS_CMD_BEND - GBS_CMD_PRIORITY] = GBS_CENTRE,
                          [GBS_CMD_BEND_RANGE - GBS_CMD_PRIORITY] = GBS_FIRST_BEND_RANGE,
                          [GBS_CMD_LFO_SPEED - GBS_CMD_PRIORITY] = GBS_FIRST_LFO_SPEED,
                          [GBS_CMD_TUNE - GBS_CMD_PRIORITY] = GBS_CENTRE,
                      }};
}

static size_t encode_extended(GbsExtendedCommand command, uint32_t argument, uint8_t *bytes)
{
    bytes[0] = GBS_CMD_EXTENDED;
    bytes[1] = (uint8_t)command;
    store_little_endian(bytes + 2, argument, sizeof argument);
    return 2 + (size_t)gbs_extended_argument_size((uint8_t)command);
}

void midi_put_extended(const MidiPart *part, GbsExtendedCommand command, uint32_t argument)
{
    uint8_t bytes[LONGEST_COMMAND];
    midi_put(part, bytes, encode_extended(command, argument, bytes));
}

void midi_set_extended(const MidiPart *part, GbsExtendedCommand command, uint32_t value)
{
    if (part->channel->sent.extended[command] != value) {
        part->channel->sent.extended[command] = value;
        midi_put_extended(part, command, value);
    }
}

void midi_put_note(const MidiPart *part, uint8_t key, uint8_t velocity)
{
    MidiQueue *queue = &part->channel->queue;
    make_room(part);
    if (!queue->has_note) {
        queue->has_note = true;
        queue->first_note = queue->size;
    }
    insert(queue, queue->size, (const uint8_t[]){GBS_CMD_NOTE, key, velocity}, 3);
}

void midi_put_voice(const MidiPart *part, uint32_t address)
{
    MidiQueue *queue = &part->channel->queue;
    uint8_t bytes[LONGEST_COMMAND];
    const size_t size = encode_extended(GBS_XCMD_VOICE_AT, address, bytes);
    make_room(part);
    insert(queue, queue->has_note ? queue->first_note : queue->size, bytes, size);
    queue->first_note = (uint16_t)(queue->first_note + size);
}
