// The partials of a layer: where they lie, and how loud each is at a given time.
#ifndef FACTORY_PARTIALS_H
#define FACTORY_PARTIALS_H

#include "presets/factory/synth/take.h"

enum {
    MAX_PARTIALS = 160,
};

typedef struct Partial {
    int order;    // which harmonic, mode or sideband
    double ratio; // to the note; negative for a sideband that has folded through zero
    double gain;  // the part of its level that does not change
    double phase; // in cycles
    double power; // its mean square over the head
} Partial;

typedef struct Partials {
    const Take *take;
    const Layer *layer;
    uint32_t seed;
    Partial items[MAX_PARTIALS];
    size_t count;
} Partials;

// Lists them, scaled so that the layer has its level. Needs no rate yet.
void partials_list(Partials *partials, const Take *take, const Layer *layer);

double partial_level(const Partials *partials, const Partial *partial, double seconds);

#endif
