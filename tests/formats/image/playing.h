// Plays songs to compare them, and builds small ones.
#ifndef TESTS_FORMATS_PLAYING_H
#define TESTS_FORMATS_PLAYING_H

#include "formats/bank/bank_build.h"
#include "formats/image/pack.h"
#include "tests/support/reference.h"
#include "tests/support/support.h"

#define POINTER(address)                                                                           \
    (uint8_t)(address), (uint8_t)((address) >> 8), (uint8_t)((address) >> 16),                     \
        (uint8_t)((address) >> 24)

// Appends the bytes at a word boundary, and gives their address.
#define ADD_BYTES(bank, ...)                                                                       \
    bank_add_bytes(bank, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

// The CRC-32 of the song's trace.
uint32_t trace_digest(const PackSong *song, uint32_t frames);

// The same, and of every PSG write, in order, and of the count of loops.
uint32_t full_digest(const PackSong *song, uint32_t frames);

Buffer pack_songs(const PackSong *songs, size_t count);
PackSong packed_song(const Buffer *packed, uint32_t number);

// Returns the size of the packed image.
size_t assert_packs_exactly(const PackSong *song, uint32_t frames);

uint32_t next_address(Bank *bank);
uint32_t add_noise_sample(Bank *bank, uint64_t seed, uint32_t size); // looped
GbsVoice sample_voice(uint32_t sample);

// Adds a header. The song is valid until the bank next grows.
PackSong one_track_song(Bank *bank, uint32_t voices, uint32_t track);

// A report whose warnings collect, a line each, in `*warnings`.
Report listening_report(const char **warnings);

#endif
