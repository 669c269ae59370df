// Numbers with units, and words that stand for numbers: from text and back.
#ifndef GBABANK_QUANTITY_H
#define GBABANK_QUANTITY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Lists of these two end with a zeroed entry.
typedef struct Unit {
    const char *name;
    double scale; // the stored value of one, or for "dB" that of 0 dB
} Unit;

typedef struct Word {
    const char *text;
    int value;
} Word;

typedef struct Quantity {
    int64_t minimum, maximum; // as stored
    const Unit *units;        // the first is written, and is meant where none is given
    const Word *words;
    bool takes_notes;
    bool takes_any_byte; // in hexadecimal, since games store values out of range
} Quantity;

extern const Unit time_units[]; // stored in frames
extern const Unit rate_units[]; // stored as a sample's pitch word
extern const Word switch_words[];

// The stored value of "1.5 s", not yet rounded. Without a unit it fails if `needs_unit`.
bool units_parse(const Unit *units, const char *text, bool needs_unit, double *stored);

bool quantity_parse(const Quantity *quantity, const char *text, int64_t *value);

// The shortest text that is read as this very value.
void quantity_format(const Quantity *quantity, int64_t value, char *text, size_t capacity);

// What it accepts, such as "0 ms to 4269 ms".
void quantity_describe(const Quantity *quantity, char *text, size_t capacity);

#endif
