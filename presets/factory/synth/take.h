// One sample of a tone: its pitch, its rate, and how its time passes.
#ifndef FACTORY_TAKE_H
#define FACTORY_TAKE_H

#include "presets/factory/synth/tone.h"

#include <stddef.h>
#include <stdint.h>

typedef struct Take {
    const Tone *tone;
    double hz;
    double octaves;  // above the middle of the tone's keys
    double limit_hz; // partials above this would alias on the zone's highest key
    bool brief;      // above the usual range: little more than the bare waveform
    double head;     // seconds
    double loop;
    uint32_t seed;

    // Set by take_set_rate.
    double rate;
    size_t head_points;
    size_t loop_points;
    double loop_cycles; // a whole number
} Take;

// For the keys from `low` to `high`. A tone without keys ignores them.
Take take_plan(const Tone *tone, int low, int high);

// Picks a rate near this one at which the loop is a whole number of both points and cycles.
void take_set_rate(Take *take, double rate);

// The time in the recipe at a time in the sample. It slows to a halt where the loop starts, so
// that whatever depends on it is steady in the loop, and gets there without a corner.
double take_recipe_time(const Take *take, double seconds);

// Falls from 1 to 0 towards the end of the head.
double take_fade(const Take *take, double seconds);

// A number from -1 to 1 that depends on nothing but the arguments.
double scatter(uint32_t seed, uint32_t index);

double key_to_hz(double key);
double from_db(double db);
double rise_and_decay(double rise, double decay, double time);

#endif
