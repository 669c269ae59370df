// The demo song, as text.
#ifndef SONGS_DEMO_H
#define SONGS_DEMO_H

#include <stddef.h>
#include <stdint.h>

enum {
    DEMO_BEATS_A_MINUTE = 132,
    DEMO_INTRO_BARS = 2, // the rest loops
    DEMO_BARS = 18,
};

// A bar has sixteen steps, and NULL is a silent one.
// Notes: "f#4:3" is F sharp above middle C for three steps, "d4+a4" a chord, and "r" a rest. The
// length stays until the next one is given.
// A drum: a character for each step, 'X' loud, 'x' soft or '.' nothing.
typedef struct Part {
    const char *name;
    uint8_t channel; // from 1
    uint8_t bank, program, volume, pan;
    uint8_t drum; // its key, or 0 for a part of notes
    const char *bars[DEMO_BARS];
} Part;

extern const char demo_title[];
extern const Part demo_parts[];
extern const size_t demo_part_count;

#endif
