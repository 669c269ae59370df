// Looks for the signs of the Sappy driver in a ROM. Every pass takes time in step with its size.
#include "formats/rom/scan.h"

#include "engine/driver/song.h"

#include <stdlib.h>

enum {
    WORD_SIZE = 4,
    MAX_PLAYERS = 32,
    MAX_HEADER_TRACKS = 32, // a header may list more than play
    MAX_SONGS = 65536,
    MAX_GAP = 8,          // entries in a row that are not songs, inside a table
    MAX_EMPTY_GAP = 1024, // the same, where they are all zeros
    LEAST_UNMARKED_SONGS = 8,
    PLAYER_ENTRY_SIZE = 12,
    PLAYER_TRACKS_AT = 8,
};

// What is known of each word of the ROM.
enum {
    IS_ENTRY = 1,
    IS_SONG = 2,        // an entry whose song has tracks
    IS_POINTED_TO = 4,  // from anywhere
    IS_DRIVERS_OWN = 8, // from just after a pointer to a player table
};

// Words of the driver's set-up code, counted from its mode word.
enum {
    SETUP_MIXER_CODE = -5,
    SETUP_MIXER_PLACE = -4,
    SETUP_STATE = -2,
    SETUP_CHANNELS = -1,
    SETUP_PLAYER_COUNT = 1,
    SETUP_PLAYER_TABLE = 2,
    SETUP_MEMORY = 3,
};

static uint32_t word_at(const GbsImage *image, size_t index)
{
    return gbs_read_u32(image->bytes + index * WORD_SIZE);
}

static bool is_in_ram(uint32_t address)
{
    return address - 0x02000000U < 0x40000U || address - 0x03000000U < 0x8000U;
}

static const uint8_t *words_at(const GbsImage *image, uint32_t address, uint32_t size)
{
    // Rotated, an unaligned offset is out of range too: one branch, which noise rarely takes.
    const uint32_t offset = address - GBS_IMAGE_BASE;
    const uint32_t index = offset >> 2 | offset << 30;
    return index <= image->size / WORD_SIZE ? gbs_image_at(image, address, size) : NULL;
}

bool rom_has_song_at(const GbsImage *image, uint32_t header)
{
    const uint8_t *bytes = gbs_image_at(image, header, GBS_SONG_TRACKS);
    const uint32_t tracks = bytes ? bytes[GBS_SONG_TRACK_COUNT] : 0;
    if (tracks == 0 || tracks > MAX_HEADER_TRACKS ||
        !gbs_image_at(image, header, GBS_SONG_TRACKS + tracks * WORD_SIZE)) {
        return false;
    }
    for (uint32_t i = 0; i <= tracks; i++) {
        if (gbs_image_room(image, gbs_read_u32(bytes + GBS_SONG_BANK + i * WORD_SIZE)) == 0) {
            return false;
        }
    }
    return true;
}

static unsigned judge_entry(const GbsImage *image, uint32_t header, uint32_t players)
{
    const uint32_t player = players >> 16;
    if (player >= MAX_PLAYERS || player != (players & UINT16_MAX)) {
        return 0;
    }
    const uint8_t *bytes = words_at(image, header, 1);
    if (bytes && bytes[GBS_SONG_TRACK_COUNT] == 0) {
        return IS_ENTRY;
    }
    return bytes && rom_has_song_at(image, header) ? IS_ENTRY | IS_SONG : 0;
}

static bool is_player_table(const GbsImage *image, uint32_t address)
{
    const uint8_t *entry = words_at(image, address, PLAYER_ENTRY_SIZE);
    return entry && is_in_ram(gbs_read_u32(entry)) && is_in_ram(gbs_read_u32(entry + WORD_SIZE)) &&
           entry[PLAYER_TRACKS_AT] >= 1 && entry[PLAYER_TRACKS_AT] <= MAX_HEADER_TRACKS;
}

static void mark_entries(const GbsImage *image, uint8_t *marks, size_t count)
{
    for (size_t i = 0; i + 1 < count; i++) {
        marks[i] = (uint8_t)judge_entry(image, word_at(image, i), word_at(image, i + 1));
    }
}

static void mark_pointers_to_entries(const GbsImage *image, uint8_t *marks, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t word = word_at(image, i);
        const size_t target = (word - GBS_IMAGE_BASE) / WORD_SIZE;
        if (words_at(image, word, WORD_SIZE) && marks[target] & IS_ENTRY) {
            const bool follows_players = i > 0 && is_player_table(image, word_at(image, i - 1));
            marks[target] |= follows_players ? IS_POINTED_TO | IS_DRIVERS_OWN : IS_POINTED_TO;
        }
    }
}

// The driver's own pointer outweighs any number of songs. Tables of other things can look like a
// few songs, so one that nothing points to needs many.
static uint64_t score_table(uint8_t marks, uint32_t songs)
{
    if (!(marks & IS_ENTRY) || songs == 0) {
        return 0;
    }
    if (marks & IS_DRIVERS_OWN) {
        return (uint64_t)1 << 40 | songs;
    }
    if (marks & IS_POINTED_TO) {
        return (uint64_t)songs * LEAST_UNMARKED_SONGS;
    }
    return songs >= LEAST_UNMARKED_SONGS ? songs : 0;
}

// Goes backwards, so that the songs from each entry to the end of its run are already counted.
static uint32_t best_table(const uint8_t *marks, size_t count)
{
    struct {
        uint32_t songs, gap;
    } runs[2] = {0}; // an entry is two words
    uint64_t best_score = 0;
    uint32_t best = 0;
    for (size_t i = count; i-- > 0;) {
        if (!(marks[i] & IS_ENTRY)) {
            runs[i % 2].gap++;
            continue;
        }
        if (runs[i % 2].gap > MAX_GAP) {
            runs[i % 2].songs = 0;
        }
        runs[i % 2].gap = 0;
        runs[i % 2].songs += (marks[i] & IS_SONG) != 0;
        const uint64_t score = score_table(marks[i], runs[i % 2].songs);
        if (score > 0 && score >= best_score) {
            best_score = score;
            best = GBS_IMAGE_BASE + (uint32_t)(i * WORD_SIZE);
        }
    }
    return best;
}

static bool is_mode_word(uint32_t word)
{
    const uint32_t channels = word >> 8 & 0xF;
    const uint32_t rate = word >> 16 & 0xF;
    const uint32_t dac = word >> 20;
    return word >> 8 != 0 && channels <= 12 && rate <= 12 && (dac == 0 || (dac >= 8 && dac <= 11));
}

// Games differ in the words before the mode word, so those count for less than the ones after it.
static int score_mode(const GbsImage *image, size_t index)
{
    const uint8_t *mode = image->bytes + index * WORD_SIZE;
    const uint32_t players = gbs_read_u32(mode + SETUP_PLAYER_COUNT * WORD_SIZE);
    if (players < 1 || players > MAX_PLAYERS || !is_mode_word(gbs_read_u32(mode))) {
        return 0;
    }
    const uint32_t player_table = gbs_read_u32(mode + SETUP_PLAYER_TABLE * WORD_SIZE);
    if (!words_at(image, player_table, 1)) {
        return 0;
    }
    const int signs =
        4 * is_player_table(image, player_table) +
        (gbs_image_room(image, gbs_read_u32(mode + SETUP_MIXER_CODE * WORD_SIZE)) > 0) +
        is_in_ram(gbs_read_u32(mode + SETUP_MIXER_PLACE * WORD_SIZE)) +
        is_in_ram(gbs_read_u32(mode + SETUP_STATE * WORD_SIZE)) +
        is_in_ram(gbs_read_u32(mode + SETUP_CHANNELS * WORD_SIZE)) +
        is_in_ram(gbs_read_u32(mode + SETUP_MEMORY * WORD_SIZE));
    return signs >= 5 ? signs : 0;
}

static uint32_t find_mode(const GbsImage *image, size_t count)
{
    int best_score = 0;
    uint32_t best = 0;
    for (size_t i = -SETUP_MIXER_CODE; i + SETUP_MEMORY < count; i++) {
        const int score = score_mode(image, i);
        if (score > best_score) {
            best_score = score;
            best = word_at(image, i);
        }
    }
    return best;
}

bool rom_scan(const GbsImage *image, uint32_t song_table, RomScan *scan)
{
    const size_t count = image->size / WORD_SIZE;
    *scan = (RomScan){.song_table = song_table, .mode = find_mode(image, count)};
    if (song_table != 0 || count == 0) {
        return true;
    }
    uint8_t *marks = calloc(count, 1);
    if (!marks) {
        return false;
    }
    mark_entries(image, marks, count);
    mark_pointers_to_entries(image, marks, count);
    scan->song_table = best_table(marks, count);
    free(marks);
    return true;
}

// Hacks leave holes in a table, and entries with unequal players. Beyond a hole, only a real song
// shows that the table goes on.
uint32_t rom_count_songs(const GbsImage *image, uint32_t song_table)
{
    uint32_t count = 0;
    uint32_t strangers = 0;
    bool has_song = false;
    for (uint32_t i = 0; i < MAX_SONGS && strangers <= MAX_GAP && i - count <= MAX_EMPTY_GAP; i++) {
        const uint8_t *entry =
            gbs_image_at(image, song_table + i * GBS_SONG_ENTRY_SIZE, GBS_SONG_ENTRY_SIZE);
        if (!entry) {
            break;
        }
        const uint32_t header = gbs_read_u32(entry);
        const bool is_song =
            rom_has_song_at(image, header) && gbs_read_u16(entry + WORD_SIZE) < MAX_PLAYERS;
        if (is_song ||
            (i == count && judge_entry(image, header, gbs_read_u32(entry + WORD_SIZE)))) {
            count = i + 1;
            strangers = 0;
        } else {
            strangers += header != 0;
        }
        has_song |= is_song;
    }
    return has_song ? count : 0;
}
