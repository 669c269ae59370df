// The songs that go on one cartridge.
#ifndef HOST_ROM_ALBUM_H
#define HOST_ROM_ALBUM_H

#include "formats/image/pack.h"
#include "host/cli.h"

typedef struct Album {
    PackSong *songs;
    Buffer *images; // each song with just what it uses, so that no whole bank is kept
    size_t count;
} Album;

// Loads each of the call's inputs. Fails if one of the outputs is a file that they were read from;
// the list ends with NULL.
bool album_load(Album *album, Call *call, const char *const *outputs);
void album_free(Album *album);

#endif
