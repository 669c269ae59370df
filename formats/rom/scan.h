// Finds a game's song table and mode word, to which nothing in a ROM's header points.
#ifndef FORMATS_ROM_SCAN_H
#define FORMATS_ROM_SCAN_H

#include "engine/driver/image.h"

typedef struct RomScan {
    uint32_t song_table; // 0 if none was found
    uint32_t mode;       // likewise
} RomScan;

// `song_table` is its address if that is known, else 0. Returns false if memory runs out.
bool rom_scan(const GbsImage *image, uint32_t song_table, RomScan *scan);

// How many entries the table has; 0 if it holds no song.
uint32_t rom_count_songs(const GbsImage *image, uint32_t song_table);

// Whether a header with tracks is at the address, with all of its pointers inside the image.
bool rom_has_song_at(const GbsImage *image, uint32_t header);

#endif
