// Bands of noise: breath, bows, hammers, snares.
#ifndef FACTORY_NOISE_H
#define FACTORY_NOISE_H

#include "presets/factory/synth/take.h"

// The centre of the band in Hz; 0 if the take has no such noise.
double noise_centre(const Take *take, const Noise *noise);

void noise_mix(const Take *take, const Noise *noise, double *points, size_t count);

#endif
