// Readies a font's sample for the GBA's mixer.
#ifndef SOUNDFONT_POLISH_H
#define SOUNDFONT_POLISH_H

#include "formats/audio/recording.h"

// Mends its loop, filters it at `cutoff` Hz unless that is 0, resamples it, and drops a tail that
// 8 bits cannot hold. False if memory runs out.
bool polish(Recording *recording, double rate, double cutoff);

// The RMS of what a short note plays.
double opening_loudness(const Recording *recording);

#endif
