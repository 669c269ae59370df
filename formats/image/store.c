// Finds equal content by its hash, so that songs from different banks share their samples.
#include "formats/image/store.h"

#include "engine/driver/voice.h"

#include <string.h>

enum {
    WORD_SIZE = 4,
    SAMPLE_SIZE_AT = 12,
};

void store_free(Store *store)
{
    buffer_free(&store->bytes);
    hash_index_free(&store->offsets);
}

uint32_t store_next_address(Store *store)
{
    buffer_align(&store->bytes, WORD_SIZE);
    return store->address + (uint32_t)store->bytes.size;
}

uint32_t store_share(Store *store, uint32_t address)
{
    Buffer *bytes = &store->bytes;
    const uint32_t offset = address - store->address;
    if (bytes->failed) {
        return address;
    }
    const size_t size = bytes->size - offset;
    const uint64_t key = hash_bytes(bytes->bytes + offset, size);
    uint32_t earlier = 0;
    if (hash_index_find(&store->offsets, key, &earlier) && earlier + size <= offset &&
        memcmp(bytes->bytes + earlier, bytes->bytes + offset, size) == 0) {
        bytes->size = offset;
        return store->address + earlier;
    }
    bytes->failed |= !hash_index_set(&store->offsets, key, offset);
    return address;
}

uint32_t store_add(Store *store, const void *bytes, size_t size)
{
    const uint32_t address = store_next_address(store);
    buffer_put(&store->bytes, bytes, size);
    return store_share(store, address);
}

// The driver shortens a sample that runs past the end of its image. In the packed image other
// things follow it, so its header has to say so.
static uint32_t size_within(const GbsSample *sample, uint32_t room, uint8_t voice_type)
{
    if (!sample->compressed || !(voice_type & (GBS_VOICE_REVERSED | GBS_VOICE_COMPRESSED))) {
        return room - 1;
    }
    const uint32_t blocks = room / GBS_PACKED_BLOCK_SIZE;
    return blocks > 0 ? blocks * GBS_PACKED_BLOCK_POINTS - 1 : 0;
}

uint32_t store_add_sample(Store *store, const GbsImage *image, uint32_t address, uint8_t voice_type)
{
    GbsSample sample;
    const uint32_t room = gbs_image_room(image, address + GBS_SAMPLE_HEADER_SIZE);
    const uint32_t wanted = gbs_sample_data_size(image, address, voice_type);
    if (room == 0 || wanted == 0 || !gbs_sample_read(image, address, &sample)) {
        return 0;
    }
    const uint8_t *header = gbs_image_at(image, address, GBS_SAMPLE_HEADER_SIZE);
    if (wanted <= room) {
        return store_add(store, header, GBS_SAMPLE_HEADER_SIZE + (size_t)wanted);
    }
    const uint32_t size = size_within(&sample, room, voice_type);
    if (size == 0) {
        return 0;
    }
    const uint32_t packed = store_next_address(store);
    buffer_put(&store->bytes, header, SAMPLE_SIZE_AT);
    buffer_put_u32(&store->bytes, size);
    buffer_put(&store->bytes, header + GBS_SAMPLE_HEADER_SIZE, room);
    return store_share(store, packed);
}
