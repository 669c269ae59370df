// Reads a bank file's lines with inih.
//
// inih has a line buffer of 200 bytes, and only process-wide variables to change that, which a
// plugin must leave alone. So it is shown the start of each line and says what the line is, and
// the strings are then taken from the whole line.
#include "formats/gbabank/document.h"

#include "formats/text/text.h"
#include "formats/util/buffer.h"

#include <ini.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_END_ROOM = 3, // inih wants room for "\r\n" and a zero
};

typedef struct Lines {
    Document *document;
    char *rest;
    char *current;
    int number;
    int unclosed_head; // its line, or 0
    bool out_of_memory;
} Lines;

static bool is_blank(char letter)
{
    return letter == ' ' || letter == '\t';
}

// A "#" must stand alone to start a comment, since "C#4" and "Piano #2" are values.
static bool starts_comment(const char *at)
{
    return is_blank(at[0]) && (at[1] == ';' || (at[1] == '#' && (is_blank(at[2]) || !at[2])));
}

// Word processors curl the quotes.
static char *unquote(char *value)
{
    static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}};
    for (size_t i = 0; i < sizeof quotes / sizeof *quotes; i++) {
        if (!text_starts_with(value, quotes[i][0])) {
            continue;
        }
        char *inside = value + strlen(quotes[i][0]);
        for (char *end = strstr(inside, quotes[i][1]); end; end = strstr(end + 1, quotes[i][1])) {
            const char *after = end + strlen(quotes[i][1]);
            after += strspn(after, " \t");
            if (*after == '\0' || *after == ';' || *after == '#') {
                *end = '\0';
                return inside;
            }
        }
    }
    return NULL;
}

static const char *clean_value(char *value)
{
    char *start = text_trim(value);
    const char *quoted = unquote(start);
    if (quoted) {
        return quoted;
    }
    char *end = start;
    while (*end && *start != ';' && !starts_comment(end)) {
        end++;
    }
    *end = '\0';
    return text_trim(start);
}

static void add_section(Lines *lines, const char *head)
{
    Document *document = lines->document;
    Section *sections = array_grow(document->sections, &document->section_capacity,
                                   document->section_count, sizeof *sections);
    if (!sections) {
        lines->out_of_memory = true;
        return;
    }
    document->sections = sections;
    sections[document->section_count++] = (Section){.head = head, .line = lines->number};
}

// inih tells nothing of a section without keys, and cuts heads short, so they are noted here.
static void take_head(Lines *lines)
{
    char *end = strchr(lines->current, ']');
    if (!end) {
        lines->unclosed_head = lines->number;
        return;
    }
    *end = '\0';
    add_section(lines, text_trim(lines->current + 1));
    const char *after = text_trim(end + 1);
    if (*after && *after != ';' && *after != '#') {
        lines->unclosed_head = lines->number;
    }
}

// Runs of blanks are closed up, so that the "=" of a widely spaced line still fits.
static void abridge(const char *line, char *buffer, size_t most)
{
    size_t length = 0;
    for (; *line && length < most; line++) {
        if (!is_blank(line[0]) || !is_blank(line[1])) {
            buffer[length++] = *line;
        }
    }
    buffer[length] = '\0';
}

static char *next_line(char *buffer, int capacity, void *context)
{
    Lines *lines = context;
    if (!lines->rest || lines->out_of_memory || lines->unclosed_head ||
        lines->number > DOCUMENT_MAX_LINES) {
        return NULL;
    }
    lines->number++;
    // Trimmed, because to inih an indented line continues the value above it.
    lines->current = text_trim(strsep(&lines->rest, "\n"));
    const bool is_head = lines->current[0] == '[';
    if (is_head) {
        take_head(lines);
    }
    abridge(is_head ? "" : lines->current, buffer, (size_t)capacity - LINE_END_ROOM);
    return buffer;
}

static int take_entry(void *context, const char *section, const char *key, const char *value)
{
    (void)section;
    Lines *lines = context;
    Document *document = lines->document;
    char *separator = key && value ? strpbrk(lines->current, "=:") : NULL;
    if (!separator) {
        return false;
    }
    if (document->section_count == 0) {
        add_section(lines, "bank");
    }
    Entry *entries = array_grow(document->entries, &document->entry_capacity, document->entry_count,
                                sizeof *entries);
    document->entries = entries ? entries : document->entries;
    if (!entries || lines->out_of_memory) {
        lines->out_of_memory = true;
        return true;
    }
    *separator = '\0';
    entries[document->entry_count++] = (Entry){
        .key = text_trim(lines->current),
        .value = clean_value(separator + 1),
        .line = lines->number,
    };
    document->sections[document->section_count - 1].count++;
    return true;
}

bool document_read(Document *document, const char *path, Report *report)
{
    *document = (Document){.path = path, .report = report, .text = text_read_file(path, report)};
    if (!document->text) {
        return false;
    }
    Lines lines = {.document = document, .rest = document->text};
    const int bad_line = ini_parse_stream(next_line, &lines, take_entry, &lines);
    if (lines.out_of_memory || bad_line < 0) {
        return report_out_of_memory(report, path);
    }
    if (bad_line > 0) {
        return document_fail(document, bad_line,
                             "expected \"key = value\", a \"[section]\" or a \"; comment\"");
    }
    if (lines.unclosed_head) {
        return document_fail(document, lines.unclosed_head,
                             "a section's head must end with \"]\", and its line there");
    }
    if (lines.number > DOCUMENT_MAX_LINES) {
        return report_fail(report, "%s: longer than the limit of %d lines", path,
                           DOCUMENT_MAX_LINES);
    }
    size_t first = 0;
    for (size_t i = 0; i < document->section_count && document->entries; i++) {
        document->sections[i].entries = &document->entries[first];
        first += document->sections[i].count;
    }
    return true;
}

void document_free(Document *document)
{
    free(document->text);
    free(document->entries);
    free(document->sections);
}

bool document_fail(const Document *document, int line, const char *format, ...)
{
    char cause[REPORT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return report_fail(document->report, "%s:%d: %s", document->path, line, cause);
}

void document_warn(const Document *document, int line, const char *format, ...)
{
    char cause[REPORT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    report_warn(document->report, "%s:%d: %s", document->path, line, cause);
}

bool document_fail_unknown(const Document *document, int line, const char *what, const char *word,
                           const char *nearest)
{
    if (nearest) {
        return document_fail(document, line, "%s \"%s\"; did you mean \"%s\"?", what, word,
                             nearest);
    }
    return document_fail(document, line, "%s \"%s\"", what, word);
}

bool document_locate_error(const Document *document, int line)
{
    return document_fail(document, line, "%s", document->report->error);
}
