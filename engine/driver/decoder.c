// Reads reversed and compressed samples point by point.
#include "engine/driver/decoder.h"

typedef struct Reader {
    const int8_t *stored;
    uint32_t size;
    bool compressed;
    bool reversed;
    // Interpolation can straddle two blocks, so one odd and one even block are kept decoded.
    uint32_t block_numbers[2];
    int8_t blocks[2][GBS_PACKED_BLOCK_POINTS];
} Reader;

void gbs_decode_block(const uint8_t *block, int8_t points[GBS_PACKED_BLOCK_POINTS])
{
    static const int8_t differences[16] = {0,   1,   4,   9,   16,  25, 36, 49,
                                           -64, -49, -36, -25, -16, -9, -4, -1};
    points[0] = (int8_t)block[0];
    for (uint32_t i = 1; i < GBS_PACKED_BLOCK_POINTS; i++) {
        const uint32_t pair = block[1 + i / 2];
        points[i] = (int8_t)(points[i - 1] + differences[i & 1 ? pair & 0xF : pair >> 4]);
    }
}

static int32_t point_at(Reader *reader, uint32_t position)
{
    if (reader->reversed && position == reader->size) {
        return 0;
    }
    const uint32_t index = reader->reversed ? reader->size - 1 - position : position;
    if (!reader->compressed) {
        return reader->stored[index];
    }
    const uint32_t number = index / GBS_PACKED_BLOCK_POINTS;
    int8_t *block = reader->blocks[number & 1];
    if (reader->block_numbers[number & 1] != number) {
        reader->block_numbers[number & 1] = number;
        gbs_decode_block((const uint8_t *)reader->stored + number * GBS_PACKED_BLOCK_SIZE, block);
    }
    return block[index % GBS_PACKED_BLOCK_POINTS];
}

uint32_t gbs_decoder_render(GbsSampleChannel *channel, bool interpolate, int8_t *points,
                            uint32_t count)
{
    GbsCursor *cursor = &channel->cursor;
    Reader reader;
    reader.stored = cursor->points;
    reader.size = cursor->size;
    reader.compressed = channel->compressed;
    reader.reversed = (channel->note.voice.type & GBS_VOICE_REVERSED) != 0;
    reader.block_numbers[0] = reader.block_numbers[1] = UINT32_MAX;

    for (uint32_t i = 0; i < count; i++) {
        const int32_t point = point_at(&reader, cursor->position);
        const int32_t next = interpolate ? point_at(&reader, cursor->position + 1) : point;
        points[i] = (int8_t)gbs_interpolate(point, next, cursor->fraction);
        if (!gbs_cursor_advance(cursor)) {
            return i + 1;
        }
    }
    return count;
}
