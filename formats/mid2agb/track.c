// Writes the commands of one track.
#include "formats/mid2agb/track.h"

#include "engine/driver/song.h"

enum {
    CC_VOLUME = 7,
    CC_MEMORY_RUN = 12,
    CC_MEMORY_OPERATION = 13,
    CC_MEMORY_ADDRESS = 14,
    CC_MEMORY_LABEL = 15,
    CC_MEMORY_RUN_TOO = 16,
    CC_PLACE_LABEL = 17,
    CC_EXTENDED_RUN = 29,
    CC_EXTENDED_PICK = 30,
    CC_EXTENDED_RUN_TOO = 31,
    DATA_VALUES = 128,
    UNKNOWN = 0xFF, // no key or velocity
};

// The controllers that are a command with their value, and nothing more.
static const uint8_t plain_commands[DATA_VALUES] = {
    [1] = GBS_CMD_LFO_DEPTH,  [10] = GBS_CMD_PAN,        [20] = GBS_CMD_BEND_RANGE,
    [21] = GBS_CMD_LFO_SPEED, [22] = GBS_CMD_LFO_TARGET, [24] = GBS_CMD_TUNE,
    [26] = GBS_CMD_LFO_DELAY, [33] = GBS_CMD_PRIORITY,   [39] = GBS_CMD_PRIORITY,
};

typedef struct Writer {
    GameSongWriter *song;
    Buffer *image;
    uint32_t tick;
    uint8_t last_key, last_velocity; // what the driver is sure to remember here
    uint32_t loop_start;             // 0 until there is one
    uint32_t *labels;
} Writer;

static uint32_t here(const Writer *writer)
{
    return GBS_IMAGE_BASE + (uint32_t)writer->image->size;
}

// The last entry of the length table that is not above `ticks`.
static uint8_t length_index(uint32_t ticks)
{
    uint8_t index = GBS_LENGTH_COUNT - 1;
    while (gbs_lengths[index] > ticks) {
        index--;
    }
    return index;
}

static void wait_until(Writer *writer, uint32_t tick)
{
    while (writer->tick < tick) {
        const uint8_t index = length_index(tick - writer->tick);
        buffer_put_u8(writer->image, GBS_CMD_WAIT + index);
        writer->tick += gbs_lengths[index];
    }
}

static void put_command(Writer *writer, uint8_t command, uint8_t argument)
{
    buffer_put(writer->image, (uint8_t[]){command, argument}, 2);
}

static void put_volume(Writer *writer, int volume)
{
    put_command(writer, GBS_CMD_VOLUME,
                (uint8_t)(volume * writer->song->options->volume / MID2AGB_FULL_VOLUME));
}

static void put_note(Writer *writer, const GameEvent *note)
{
    const uint8_t index = length_index(note->length);
    const bool is_exact = writer->song->options->exact_lengths;
    const uint8_t extra = is_exact ? note->length - gbs_lengths[index] : 0;
    const uint8_t bytes[] = {GBS_CMD_NOTE + index, note->number, note->value, extra};
    const bool has_velocity = extra > 0 || note->value != writer->last_velocity;
    const bool has_key = has_velocity || note->number != writer->last_key;
    buffer_put(writer->image, bytes, 1U + has_key + has_velocity + (extra > 0));
    writer->last_key = note->number;
    writer->last_velocity = note->value;
}

static uint32_t place_label(Writer *writer)
{
    writer->last_key = UNKNOWN;
    writer->last_velocity = UNKNOWN;
    return here(writer);
}

static void put_loop_jump(Writer *writer)
{
    if (writer->loop_start == 0) {
        writer->song->lacks_loop_start = true;
        return;
    }
    buffer_put_u8(writer->image, GBS_CMD_JUMP);
    buffer_put_u32(writer->image, writer->loop_start);
}

static void put_memory_command(Writer *writer, uint8_t value)
{
    const GamePicks *picks = &writer->song->picks;
    if (picks->memory_operation >= GBS_MEMORY_OPERATIONS) {
        return;
    }
    put_command(writer, GBS_CMD_MEMORY, picks->memory_operation);
    put_command(writer, picks->memory_address, value);
    if (picks->memory_operation < GBS_MEMORY_FIRST_JUMP) {
        return;
    }
    const uint32_t label = writer->labels[picks->memory_label];
    writer->song->lacks_label |= label == 0;
    buffer_put_u32(writer->image, label != 0 ? label : here(writer) + (uint32_t)sizeof label);
}

static void put_extended_command(Writer *writer, uint8_t value)
{
    const uint8_t command = writer->song->picks.extended_command;
    if (command == GBS_XCMD_ECHO_VOLUME || command == GBS_XCMD_ECHO_LENGTH) {
        buffer_put(writer->image, (uint8_t[]){GBS_CMD_EXTENDED, command, value}, 3);
    }
}

static void put_controller(Writer *writer, uint8_t controller, uint8_t value)
{
    GamePicks *picks = &writer->song->picks;
    switch (controller) {
    case CC_VOLUME:
        put_volume(writer, value);
        break;
    case CC_MEMORY_OPERATION:
        picks->memory_operation = value;
        break;
    case CC_MEMORY_ADDRESS:
        picks->memory_address = value;
        break;
    case CC_MEMORY_LABEL:
        picks->memory_label = value % DATA_VALUES;
        break;
    case CC_MEMORY_RUN:
    case CC_MEMORY_RUN_TOO:
        put_memory_command(writer, value);
        break;
    case CC_PLACE_LABEL:
        writer->labels[value % DATA_VALUES] = place_label(writer);
        break;
    case CC_EXTENDED_PICK:
        picks->extended_command = value;
        break;
    case CC_EXTENDED_RUN:
    case CC_EXTENDED_RUN_TOO:
        put_extended_command(writer, value);
        break;
    default:
        if (controller < DATA_VALUES && plain_commands[controller] != 0) {
            put_command(writer, plain_commands[controller], value);
        }
    }
}

static void put_event(Writer *writer, const GameEvent *event)
{
    switch ((GameEventKind)event->kind) {
    case GAME_RELEASE:
        put_command(writer, GBS_CMD_RELEASE, event->number);
        writer->last_key = event->number;
        break;
    case GAME_LOOP_END:
        put_loop_jump(writer);
        break;
    case GAME_LOOP_END_AND_START:
        put_loop_jump(writer);
        writer->loop_start = place_label(writer);
        break;
    case GAME_LOOP_START:
        writer->loop_start = place_label(writer);
        break;
    case GAME_TEMPO:
        put_command(writer, GBS_CMD_TEMPO, event->value);
        break;
    case GAME_PROGRAM:
        put_command(writer, GBS_CMD_PROGRAM, event->value);
        break;
    case GAME_CONTROLLER:
        put_controller(writer, event->number, event->value);
        break;
    case GAME_BEND:
        put_command(writer, GBS_CMD_BEND, event->value);
        break;
    case GAME_NOTE:
        put_note(writer, event);
        break;
    }
}

static bool sets_volume_before_notes(const GameEvents *events)
{
    for (size_t i = 0; i < events->count && events->items[i].kind != GAME_NOTE; i++) {
        if (events->items[i].kind == GAME_CONTROLLER && events->items[i].number == CC_VOLUME) {
            return true;
        }
    }
    return false;
}

static void put_events(Writer writer, const GameEvents *events)
{
    place_label(&writer);
    if (!sets_volume_before_notes(events)) {
        put_volume(&writer, MID2AGB_FULL_VOLUME);
    }
    for (size_t i = 0; i < events->count; i++) {
        wait_until(&writer, events->items[i].tick);
        put_event(&writer, &events->items[i]);
    }
    wait_until(&writer, events->end_tick);
    buffer_put_u8(writer.image, GBS_CMD_END);
}

uint32_t game_track_write(GameSongWriter *song, const GameEvents *events)
{
    uint32_t labels[DATA_VALUES] = {0};
    GameSongWriter rehearsal = *song;
    const size_t start = song->image->size;
    // The first pass only finds the labels, so that the second can jump forwards.
    put_events((Writer){.song = &rehearsal, .image = song->image, .labels = labels}, events);
    song->image->size = start;
    put_events((Writer){.song = song, .image = song->image, .labels = labels}, events);
    return GBS_IMAGE_BASE + (uint32_t)start;
}
