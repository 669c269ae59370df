// A SoundFont modulator's output, frozen at one key and velocity with the controllers at rest.
#ifndef SOUNDFONT_MODULATOR_H
#define SOUNDFONT_MODULATOR_H

#include "formats/soundfont/layer.h"

// From 0 to 1, and steepest at the start.
double convex_curve(double position);

// Whether one replaces the other, as a zone's own does the global zone's.
bool modulators_match(const uint8_t *record, const uint8_t *other);

void modulator_apply(const uint8_t *record, int key, int32_t values[GEN_COUNT]);

#endif
