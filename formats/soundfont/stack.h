// A voice has one sample, so one of the layers on each key must stand for them all.
#ifndef SOUNDFONT_STACK_H
#define SOUNDFONT_STACK_H

#include "formats/soundfont/samples.h"

// What a preset has and a Sappy voice cannot.
typedef enum Loss {
    LOSS_VELOCITY_LAYERS,
    LOSS_STACKED_LAYERS,
    LOSS_FILTER_SWEEP,
    LOSS_EXCLUSIVE_CLASS,
    LOSS_RELEASE_TAIL,
    LOSS_MISSING_SAMPLE,
    LOSS_COUNT,
} Loss;

// The layers that sound on one key at the chosen velocity, or nearest to it.
typedef struct Stack {
    int miss; // how far their velocities are from the chosen one
    size_t count;
    const Layer *lead; // NULL if there is none
    double lead_score, lead_power;
    double power; // of them all
    double pan;   // the sum of their pans, from -1 to 1, each times its power
} Stack;

bool stack_layers(Stack stacks[GBS_KEY_COUNT], const Layers *layers, SampleMaker *maker,
                  bool loses[LOSS_COUNT], Report *report);

#endif
