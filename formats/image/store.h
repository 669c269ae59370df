// The packed image while it grows. Whatever is added twice is stored once.
#ifndef FORMATS_STORE_H
#define FORMATS_STORE_H

#include "engine/driver/image.h"
#include "formats/util/buffer.h"
#include "formats/util/hash_index.h"

typedef struct Store {
    Buffer bytes;     // `failed` tells of any failure; check it once, at the end
    uint32_t address; // of the first byte
    HashIndex offsets;
} Store;

void store_free(Store *store);

// Both return the address in the packed image, at a word boundary.
uint32_t store_add(Store *store, const void *bytes, size_t size);

// Copies what the driver reads of a sample when a voice of `voice_type` plays it. Returns 0 for
// a sample that is not wholly inside its image, and so cannot play.
uint32_t store_add_sample(Store *store, const GbsImage *image, uint32_t address,
                          uint8_t voice_type);

#endif
