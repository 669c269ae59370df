// Turns partials into points.
#ifndef FACTORY_ADDITIVE_H
#define FACTORY_ADDITIVE_H

#include "presets/factory/synth/partials.h"

// The lowest rate at which the driver's linear interpolation plays these layers cleanly.
double additive_least_rate(const Partials layers[TONE_LAYERS]);

// Adds a layer to the points. `cycles` holds the note's phase at each of them.
void additive_mix(const Partials *partials, const double *cycles, double *points, size_t count);

#endif
