// Opens a ProTracker module, as a song or as a bank of its samples.
#ifndef FORMATS_MOD_H
#define FORMATS_MOD_H

#include "formats/song/song.h"

// Sample n is program n - 1, and key 60 plays it as the module's C-2 does.
Bank *mod_load(const char *path, const BankOptions *options, Report *report);

// Fills all of `song`, with a track for each channel. Its bank is a new one, whose settings are
// all set but the program and the overrides. On failure there is nothing to free.
bool mod_load_song(Song *song, const char *path, Report *report);

// The same from memory; `path` is for the messages, and for a song without a title.
bool mod_convert(Song *song, const char *path, const uint8_t *bytes, size_t size, Report *report);

#endif
