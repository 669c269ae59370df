// A level meter for each sample channel and PSG channel.
#ifndef GBA_METERS_H
#define GBA_METERS_H

#include "engine/driver/driver.h"

void meters_lay_out(uint32_t sample_channels);
void meters_update(const GbsDriver *driver);

#endif
