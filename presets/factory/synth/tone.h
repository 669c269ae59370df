// The recipe for a sound: layers of partials, and bands of noise. Whatever is zero has no effect.
// Times are in seconds, and `decay` and the like are time constants: the time to fall to 1/e.
#ifndef FACTORY_TONE_H
#define FACTORY_TONE_H

#include <stdbool.h>

enum {
    TONE_LAYERS = 3,
    TONE_NOISES = 3,
    LAYER_MODES = 10,
    LAYER_FORMANTS = 5,
};

typedef enum Source {
    NO_SOURCE,
    SERIES,  // the harmonics of a string, a bore or an oscillator
    MODES,   // listed one by one: bars, bells, skins and drawbars
    FM,      // the sidebands of two operators
    CLUSTER, // the dense, irregular modes of a metal plate
} Source;

// A value that starts at `from`, and settles on `to`.
typedef struct Glide {
    double from, to, seconds;
} Glide;

typedef struct Mode {
    double ratio, db, decay;
} Mode;

// A resonance that stays where it is, whatever the note.
typedef struct Formant {
    double hz, octaves, db;
} Formant;

typedef struct Layer {
    Source source;
    double db;    // of the whole layer, at its loudest
    double ratio; // of its pitch to the note's
    double cents;

    double slope;     // SERIES, CLUSTER: a partial's level is its ratio to the power of -slope
    double even_db;   // SERIES: on the even harmonics, which a stopped pipe lacks
    double stiffness; // SERIES: a string's inharmonicity coefficient
    Glide comb;       // SERIES: where a string is plucked, or a pulse's width
    double swing;     // SERIES: how far `comb` moves each way, once in each loop
    Mode modes[LAYER_MODES];
    double modulator; // FM: its ratio to the carrier
    Glide index;      // FM
    double top;       // CLUSTER: the highest ratio

    Glide cutoff;     // of a two-pole low-pass, in Hz, in the middle of the tone's keys
    double follow;    // how far the cutoff follows the key; 1 is fully
    double resonance; // its Q
    bool steep;       // four poles
    Formant body[LAYER_FORMANTS];
    double uneven_db; // each partial is off by up to this much, and has a phase of its own

    double rise;
    double decay;
    double damping; // further decay, in 1/s for each kHz of the partial
    bool passing;   // fades out before the loop, and so need not fit it

    double chorus; // cents between the players of a section
    double blend;  // the level of each further player
} Layer;

typedef struct Noise {
    double hz;    // the band's centre,
    double ratio; // or that as a multiple of the note
    double q;
    double db; // at its loudest, on the same scale as a layer
    double rise;
    double decay;
    double sustain; // the part that stays, and is looped
} Noise;

// The instrument's usual range, which gets a full sample for every `span` keys.
typedef struct KeyRange {
    int low, high, span;
} KeyRange;

// The note starts this far from its pitch.
typedef struct Bend {
    double semitones, decay;
} Bend;

// Repeated strokes: the hands of a clap, the ridges of a guiro.
typedef struct Strokes {
    double hz;
    double sharpness; // how many time constants each falls by
    double until;     // 0 for ever
} Strokes;

typedef struct Tone {
    KeyRange keys;
    double hz;   // instead of `keys`: one sample, with this pitch on key 60,
    double rate; // and this sample rate

    double head; // the part before the loop, in which the sound may change
    double loop; // at least this long; only chorus, noise and inharmonic partials need any
    bool one_shot;
    double pace; // an octave up, everything is 2^pace times as fast

    Layer layers[TONE_LAYERS];
    Noise noises[TONE_NOISES];
    Bend bend;
    Strokes strokes;
    double drive; // into a soft clipper, with the peak at 1
    double db;    // loudness, relative to the bank's common level
} Tone;

#endif
