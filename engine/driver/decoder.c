// Plays reversed and compressed samples. A window of the sample is laid out as plain forward
// points, and the inner loops mix that.
#include "engine/driver/decoder.h"

#include "engine/driver/hot.h"
#include "engine/driver/numbers.h"

enum {
    WINDOW_POINTS = 255, // and the one after them, for interpolation
    WINDOW_BLOCKS = WINDOW_POINTS / GBS_PACKED_BLOCK_POINTS + 2,
};

typedef struct Window {
    int8_t decoded[WINDOW_BLOCKS * GBS_PACKED_BLOCK_POINTS];
    int8_t reversed[WINDOW_POINTS + 1];
} Window;

void gbs_decode_block(const uint8_t *block, int8_t points[GBS_PACKED_BLOCK_POINTS])
{
    static const int8_t differences[16] = {0,   1,   4,   9,   16,  25, 36, 49,
                                           -64, -49, -36, -25, -16, -9, -4, -1};
    int32_t point = block[0];
    points[0] = (int8_t)point;
    point += differences[block[1] & 0xF];
    points[1] = (int8_t)point;
    for (uint32_t i = 2; i < GBS_PACKED_BLOCK_SIZE; i++) {
        const uint32_t pair = block[i];
        point += differences[pair >> 4];
        points[2 * i - 2] = (int8_t)point;
        point += differences[pair & 0xF];
        points[2 * i - 1] = (int8_t)point;
    }
}

// Points `first` to `last` as they are stored, but decoded.
static const int8_t *stored_points(const GbsSampleChannel *channel, uint32_t first, uint32_t last,
                                   Window *window)
{
    if (!channel->compressed) {
        return channel->cursor.points + first;
    }
    int8_t *next = window->decoded;
    for (uint32_t block = first / GBS_PACKED_BLOCK_POINTS; block <= last / GBS_PACKED_BLOCK_POINTS;
         block++, next += GBS_PACKED_BLOCK_POINTS) {
        gbs_decode_block((const uint8_t *)channel->cursor.points + block * GBS_PACKED_BLOCK_SIZE,
                         next);
    }
    return window->decoded + first % GBS_PACKED_BLOCK_POINTS;
}

// The next `count` points and one more, in the order that they play.
static const int8_t *played_points(const GbsSampleChannel *channel, uint32_t count, Window *window)
{
    const GbsCursor *cursor = &channel->cursor;
    if (!(channel->note.voice.type & GBS_VOICE_REVERSED)) {
        return stored_points(channel, cursor->position, cursor->position + count, window);
    }
    const uint32_t last = cursor->size - 1 - cursor->position;
    const uint32_t back = gbs_min(count, last);
    const int8_t *stored = stored_points(channel, last - back, last, window);
    window->reversed[count] = 0; // what lies below the sample's first point
    for (uint32_t i = 0; i <= back; i++) {
        window->reversed[i] = stored[back - i];
    }
    return window->reversed;
}

// Mixes as many of `count` points as one window holds, and returns that number.
static uint32_t mix_window(GbsMixer *mixer, GbsSampleChannel *channel, uint32_t from,
                           uint32_t count)
{
    GbsCursor *own = &channel->cursor;
    const uint32_t room = gbs_min(own->size - own->position, WINDOW_POINTS);
    if (own->step != 0) {
        count = gbs_min(count, (room * GBS_ONE_POINT - own->fraction - 1) / own->step + 1);
    }
    const uint32_t last = own->fraction + (count - 1) * own->step;

    Window window;
    GbsCursor plain = *own;
    plain.size = (last >> GBS_FRACTION_BITS) + 1;
    plain.points = played_points(channel, plain.size, &window);
    plain.position = 0;
    plain.loop_length = 0;
    gbs_bus_add(mixer, &plain, from, count);

    own->position += last >> GBS_FRACTION_BITS;
    own->fraction = last % GBS_ONE_POINT;
    return count;
}

GBS_COLD bool gbs_decoder_mix(GbsMixer *mixer, GbsSampleChannel *channel, uint32_t from,
                              uint32_t count)
{
    for (const uint32_t end = from + count; from < end;) {
        from += mix_window(mixer, channel, from, end - from);
        if (!gbs_cursor_advance(&channel->cursor)) {
            return false;
        }
    }
    return true;
}
