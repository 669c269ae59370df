// An open-addressed hash table, kept at most half full.
#include "formats/util/hash_index.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 64,
};

static uint64_t scramble(uint64_t value)
{
    value *= 0x9E3779B97F4A7C15U; // 2^64 over the golden ratio
    return value ^ value >> 32;
}

// The key's slot, or the free one where it belongs.
static HashSlot *slot_for(const HashIndex *index, uint64_t key)
{
    size_t at = (size_t)scramble(scramble(key));
    for (;; at++) {
        HashSlot *slot = &index->slots[at & (index->capacity - 1)];
        if (!slot->used || slot->key == key) {
            return slot;
        }
    }
}

static bool grow(HashIndex *index)
{
    HashIndex grown = *index;
    grown.capacity = index->capacity ? 2 * index->capacity : FIRST_CAPACITY;
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].used) {
            *slot_for(&grown, index->slots[i].key) = index->slots[i];
        }
    }
    free(index->slots);
    *index = grown;
    return true;
}

void hash_index_free(HashIndex *index)
{
    free(index->slots);
    *index = (HashIndex){0};
}

bool hash_index_find(const HashIndex *index, uint64_t key, uint32_t *value)
{
    const HashSlot *slot = index->count > 0 ? slot_for(index, key) : NULL;
    if (!slot || !slot->used) {
        return false;
    }
    *value = slot->value;
    return true;
}

bool hash_index_set(HashIndex *index, uint64_t key, uint32_t value)
{
    if (2 * index->count >= index->capacity && !grow(index)) {
        return false;
    }
    HashSlot *slot = slot_for(index, key);
    index->count += !slot->used;
    *slot = (HashSlot){.key = key, .value = value, .used = true};
    return true;
}

uint64_t hash_bytes(const void *bytes, size_t size)
{
    const uint8_t *next = bytes;
    uint64_t hash = scramble(size);
    for (; size >= sizeof hash; size -= sizeof hash, next += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, next, sizeof word);
        hash = scramble(hash ^ word);
    }
    while (size-- > 0) {
        hash = scramble(hash ^ *next++);
    }
    return hash;
}
