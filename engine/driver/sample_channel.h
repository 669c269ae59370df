// A sample channel: its source, its envelope, and its way onto the mixer's bus.
#ifndef GBS_SAMPLE_CHANNEL_H
#define GBS_SAMPLE_CHANNEL_H

#include "engine/driver/driver.h"

// Points the cursor at the sample of the note's voice, `offset` points in. This checks the
// sample's extent, so that the inner loops need not.
void gbs_sample_channel_load(const GbsDriver *driver, GbsSampleChannel *channel, uint32_t offset);

// Sets the step for a key and its 256ths.
void gbs_sample_channel_tune(const GbsDriver *driver, GbsSampleChannel *channel, uint32_t pitch);

// One frame of the envelope of a channel that is not free. It may free the channel.
void gbs_sample_channel_advance(GbsDriver *driver, GbsSampleChannel *channel);

// Makes the cursor's gains follow the note's level, `right` and `left`.
void gbs_sample_channel_set_gains(const GbsDriver *driver, GbsSampleChannel *channel);

// For a sequencer: plays the plain sample at `address` from now on, at full level and with no
// envelope, on the track's note, or else on a channel that it claims; NULL if there is none.
// The sequencer then sets cursor.step, and `right` and `left` with gbs_sample_channel_set_gains.
// The channel is the track's for as long as `track->notes` is not NULL.
GbsSampleChannel *gbs_sample_channel_steer(GbsDriver *driver, GbsTrack *track, uint32_t address,
                                           uint32_t offset);

#endif
