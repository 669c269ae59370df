// The `gm` reading of a file: it is played through the interpreter, and the commands are recorded.
#ifndef FORMATS_MIDI_GM_SONG_H
#define FORMATS_MIDI_GM_SONG_H

#include "formats/midi/smf.h"
#include "formats/song/song.h"

// Appends the song to `song->bank`, which the caller has loaded, and sets the header and tracks.
// Of the settings it uses the default program.
bool gm_song_read(Song *song, const Smf *smf, const Settings *settings, Report *report);

#endif
