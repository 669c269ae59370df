// What a song can reach of its image: commands, programs, and the keys of splits and kits.
#ifndef FORMATS_SONG_USAGE_H
#define FORMATS_SONG_USAGE_H

#include "formats/image/track_walk.h"
#include "formats/util/hash_index.h"

enum {
    BYTE_VALUES = 256,
};

typedef struct ByteSet {
    uint64_t bits[BYTE_VALUES / 64];
} ByteSet;

static inline void byte_set_add(ByteSet *set, uint8_t value)
{
    set->bits[value / 64] |= (uint64_t)1 << value % 64;
}

static inline bool byte_set_has(const ByteSet *set, unsigned value)
{
    return (set->bits[value / 64] >> value % 64 & 1) != 0;
}

// How notes use a voice's data word or key map, since commands can change the type under them.
typedef struct WordUse {
    ByteSet types;   // of the voices that read it
    ByteSet entries; // that they look up in the array which it points to
} WordUse;

// What a byte of a track is. One with several of these is read in more than one way.
enum {
    BYTE_PLAIN = 1,
    BYTE_STARTS_BRANCH = 2,
    BYTE_STARTS_VOICE_AT = 4,
    BYTE_STARTS_VOICE_DATA = 8,
    BYTE_IN_POINTER = 16,
};

typedef struct SongUsage {
    const GbsImage *image;
    uint8_t *roles;      // for each byte of the image; 0 if no track reads it
    uint32_t first, end; // offsets that bound those which are read
    ByteSet programs;
    WordUse *words;
    size_t word_count, word_capacity;
    HashIndex word_index; // by address
    size_t steps;
    bool is_tangled; // it reads something in two ways, which moving it cannot keep
} SongUsage;

// Fails if memory runs out, or past the walk's limits. Free it either way.
bool song_usage_find(SongUsage *usage, const GbsImage *image, const SongHeader *header);
void song_usage_free(SongUsage *usage);

// Empty if no note reads the word at `address`.
WordUse song_usage_of_word(const SongUsage *usage, uint32_t address);

#endif
