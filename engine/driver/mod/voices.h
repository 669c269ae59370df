// Passes what the replayer asks for on to the driver's sample channels.
#ifndef GBS_MOD_VOICES_H
#define GBS_MOD_VOICES_H

#include "engine/driver/mod/mod.h"

// Follows the changes of the replayer's last tick.
void gbs_mod_voices_follow(GbsDriver *driver, GbsPlayer *player);

// Follows the player's volume, pan and pitch, and the driver's settings.
void gbs_mod_voices_refresh(GbsDriver *driver, GbsPlayer *player);

// Makes the sample swaps that are due, and returns how many points may pass before the next.
uint32_t gbs_mod_voices_swap(GbsDriver *driver, GbsPlayer *player);

#endif
