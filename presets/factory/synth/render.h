// Renders a take.
#ifndef FACTORY_RENDER_H
#define FACTORY_RENDER_H

#include "presets/factory/synth/take.h"

// Sets the take's rate, and returns its head and then its loop, with a peak of 1.
// The caller frees them. NULL if memory runs out.
double *take_render(Take *take);

#endif
