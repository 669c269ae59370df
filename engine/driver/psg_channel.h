// A PSG channel. The hardware runs its volume ramps; the driver follows along, and rewrites the
// registers at each change of phase.
#ifndef GBS_PSG_CHANNEL_H
#define GBS_PSG_CHANNEL_H

#include "engine/driver/driver.h"

// One frame of a channel that is not free, with its register writes. `catch_up` takes a second
// envelope step, which keeps the driver's 59.7 Hz level with the hardware's 64 Hz.
void gbs_psg_channel_advance(GbsDriver *driver, GbsPsgChannel *channel, bool catch_up);

// Sets the period for a key and its 256ths, and asks for it to be written.
void gbs_psg_channel_tune(const GbsDriver *driver, GbsPsgChannel *channel, uint32_t pitch);

// The register writes: of a new note's voice, of what was asked for, and of the note's end.
// `ramp` is the low nibble of NRx2.
void gbs_psg_write_voice(GbsDriver *driver, GbsPsgChannel *channel);
void gbs_psg_write_changes(GbsPsgPort *port, GbsPsgChannel *channel, uint32_t ramp);
void gbs_psg_write_off(GbsPsgPort *port, const GbsPsgChannel *channel);

// The ramp that the channel's register holds.
uint32_t gbs_psg_ramp(const GbsPsgPort *port, const GbsPsgChannel *channel);

#endif
