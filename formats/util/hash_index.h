// A hash table from 64-bit keys to numbers, such as indexes into an array.
#ifndef FORMATS_HASH_INDEX_H
#define FORMATS_HASH_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct HashSlot {
    uint64_t key;
    uint32_t value;
    bool used;
} HashSlot;

// A zeroed HashIndex is empty.
typedef struct HashIndex {
    HashSlot *slots;
    size_t count, capacity;
} HashIndex;

void hash_index_free(HashIndex *index);
bool hash_index_find(const HashIndex *index, uint64_t key, uint32_t *value);

// Adds the key, or replaces its value. Returns false if memory runs out.
bool hash_index_set(HashIndex *index, uint64_t key, uint32_t value);

// A key for some bytes. Others may have the same one, so compare after finding it.
uint64_t hash_bytes(const void *bytes, size_t size);

#endif
