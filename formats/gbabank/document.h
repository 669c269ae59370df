// A bank file as sections of keys and values, each with its line.
#ifndef GBABANK_DOCUMENT_H
#define GBABANK_DOCUMENT_H

#include "formats/util/report.h"

#include <stddef.h>
#include <stdint.h>

enum {
    DOCUMENT_MAX_LINES = 1000000,
};

typedef struct Entry {
    const char *key;
    const char *value; // without quotes or comment
    int line;
} Entry;

typedef struct Section {
    const char *head; // between the brackets; lines before the first head are a "bank" section
    int line;
    const Entry *entries;
    size_t count;
} Section;

typedef struct Document {
    const char *path;
    Report *report;
    char *text; // the strings point into it
    Entry *entries;
    size_t entry_count, entry_capacity;
    Section *sections;
    size_t section_count, section_capacity;
} Document;

// Free it after a failure too.
bool document_read(Document *document, const char *path, Report *report);
void document_free(Document *document);

// As report_fail and report_warn, with the file and the line in front.
bool document_fail(const Document *document, int line, const char *format, ...) PRINTF_LIKE(3);
void document_warn(const Document *document, int line, const char *format, ...) PRINTF_LIKE(3);

// Fails with `what "word"`, and the nearest name unless that is NULL.
bool document_fail_unknown(const Document *document, int line, const char *what, const char *word,
                           const char *nearest);

// Puts the file and the line in front of the error that the report already has.
bool document_locate_error(const Document *document, int line);

#endif
