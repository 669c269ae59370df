// A note's life: it starts on a channel, follows its track, is released, and stops.
#ifndef GBS_NOTE_H
#define GBS_NOTE_H

#include "engine/driver/driver.h"

// Plays the track's last key and velocity. With no voice or no channel, the note is dropped.
void gbs_note_start(GbsDriver *driver, GbsTrack *track, uint8_t gate);

// Finds a channel by the stealing rule, and gives it to the track as its newest note, in
// GBS_PHASE_NEW. `psg` is 1-4, or 0 for a sample channel. NULL if the note must be dropped.
GbsNote *gbs_note_claim(GbsDriver *driver, GbsTrack *track, uint32_t psg);

// Passes the track's volume or pitch on to its notes, as the marks say.
void gbs_notes_refresh(GbsDriver *driver, const GbsTrack *track, uint32_t marks);

// The same for one note of the track.
void gbs_note_refresh(GbsDriver *driver, GbsNote *note, uint32_t marks);

// Makes the channel follow the note's `pitch` and its motion.
void gbs_note_retune(GbsDriver *driver, GbsNote *note);

// Takes the note off its track's list. It sounds on.
void gbs_note_disown(GbsNote *note);

// Frees the channel.
void gbs_note_end(GbsNote *note);

// Stops the note without a release. A PSG channel is switched off when it is next advanced.
void gbs_note_cut(GbsNote *note);

// A channel's note is its first member.
static inline GbsSampleChannel *gbs_sample_channel_of(GbsNote *note)
{
    return (GbsSampleChannel *)note;
}

static inline GbsPsgChannel *gbs_psg_channel_of(GbsNote *note)
{
    return (GbsPsgChannel *)note;
}

#endif
