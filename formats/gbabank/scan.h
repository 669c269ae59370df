// The pieces that values are made of. Each function takes one from the front of `*text`, with the
// spaces around it, or returns false and takes nothing. None depends on the host's locale.
#ifndef GBABANK_SCAN_H
#define GBABANK_SCAN_H

#include <stdbool.h>
#include <stdint.h>

enum {
    RANGE_TEXT_SIZE = 24,
};

typedef struct Range {
    int first, last;
} Range;

// In any letter case. No letter may follow it.
bool scan_word(const char **text, const char *word);

bool scan_integer(const char **text, long *value);
bool scan_hex(const char **text, uint32_t *value); // after "0x"
bool scan_decimal(const char **text, double *value);

// A number from 0 to 127, or a note such as "F#3" or "Bb-1". C4 is 60.
bool scan_key(const char **text, int *key);

// One key, or two with "-", ".." or "to" between them.
bool scan_range(const char **text, Range *range);
void range_format(Range range, char text[RANGE_TEXT_SIZE]);

#endif
