// Readies a font's sample for the GBA's mixer.
#ifndef SOUNDFONT_POLISH_H
#define SOUNDFONT_POLISH_H

#include "formats/audio/recording.h"

#define SHORT_NOTE_SECONDS 0.25

typedef struct Filter {
    double cutoff;    // Hz; 0 for no filter
    double resonance; // dB
} Filter;

// Mends its loop, filters and resamples it, and drops a tail that 8 bits cannot hold. False if
// memory runs out.
bool polish(Recording *recording, double rate, Filter filter);

// The RMS of what a short note plays.
double opening_loudness(const Recording *recording);

#endif
