// A track: one stream of commands, and the notes that it has started.
#ifndef GBS_TRACK_H
#define GBS_TRACK_H

#include "engine/driver/driver.h"
#include "engine/driver/stream.h"

// Sets a track that has no notes to run from `address`.
void gbs_track_start(GbsTrack *track, uint32_t address);

void gbs_track_tick(GbsDriver *driver, GbsTrack *track);

// Releases its notes, which then belong to no track.
void gbs_track_end(GbsTrack *track);

// Stops the notes that were played with a key, or with GBS_EVERY_KEY, at once.
void gbs_track_cut(GbsTrack *track, uint8_t key);

// Runs the stream's next command.
void gbs_track_command(GbsDriver *driver, GbsTrack *track, GbsStream *stream);

// Parts of that. Each starts after the command's byte; `start` is where the command began.
void gbs_track_flow_command(GbsDriver *driver, GbsTrack *track, GbsStream *stream, uint8_t command);
void gbs_track_extended_command(GbsDriver *driver, GbsTrack *track, GbsStream *stream,
                                uint32_t start);

#endif
