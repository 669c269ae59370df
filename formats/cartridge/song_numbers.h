// The C header that names an image's songs for a game.
#ifndef FORMATS_SONG_NUMBERS_H
#define FORMATS_SONG_NUMBERS_H

#include "formats/image/pack.h"

// Appends the header. Songs are named after their files, and the count after `image_path`.
void song_numbers_write(const PackSong *songs, size_t count, const char *image_path, Buffer *text);

#endif
