// The `game` reading: a MIDI file becomes the song that a game's build makes of it.
#ifndef FORMATS_MID2AGB_H
#define FORMATS_MID2AGB_H

#include "formats/midi/smf.h"
#include "formats/song/song.h"

// Appends the song to `song->bank`, which the caller has loaded, and sets the header and tracks.
// The options come from the file's line in midi.cfg or songs.mk, or else from `options->mid2agb`.
// Their voicegroup becomes the bank's main group, unless the user has chosen one.
bool mid2agb_read(Song *song, const Smf *smf, const SongOptions *options, Report *report);

// Velocities go up to the next multiple of four.
static inline uint8_t mid2agb_velocity(uint8_t velocity)
{
    const int rounded = (velocity + 3) & ~3;
    return (uint8_t)(rounded < 127 ? rounded : 127);
}

#endif
