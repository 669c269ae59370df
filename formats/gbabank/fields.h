// The one table behind reading and writing a voice: its types, its keys, and their values.
#ifndef GBABANK_FIELDS_H
#define GBABANK_FIELDS_H

#include "formats/gbabank/form.h"
#include "formats/gbabank/quantity.h"

// How some types of voice take one of the keys that stand for a number.
typedef struct Field {
    Key key;
    uint32_t types; // a bit for each VoiceType
    Quantity quantity;
} Field;

extern const char *const type_names[TYPE_COUNT];
extern const char *const key_names[KEY_COUNT];

// NULL if the key means nothing to this type.
const Field *field_find(Key key, VoiceType type);

#endif
