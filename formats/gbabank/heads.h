// The heads of a bank file's sections.
#ifndef GBABANK_HEADS_H
#define GBABANK_HEADS_H

#include "formats/gbabank/scan.h"

typedef enum SectionKind {
    SECTION_BANK,
    SECTION_GROUP,
    SECTION_PROGRAMS,
    SECTION_PROGRAM,
    SECTION_KIT,
    SECTION_VOICE,
} SectionKind;

// A section's head, understood. Values may name a program or a kit in the same words.
typedef struct Head {
    SectionKind kind;
    Range programs;
    const char *name; // of the voice or the group; NULL for the main group or the kits
} Head;

bool head_parse(const char *text, Head *head);

#endif
