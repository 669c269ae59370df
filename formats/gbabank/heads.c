// Understands the heads of a bank file's sections.
#include "formats/gbabank/reader.h"

#include "formats/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const head_words[] = {
    [SECTION_BANK] = "bank",       [SECTION_GROUP] = "group", [SECTION_PROGRAMS] = "programs",
    [SECTION_PROGRAM] = "program", [SECTION_KIT] = "kit",     [SECTION_VOICE] = "voice",
};

enum {
    HEAD_WORD_COUNT = sizeof head_words / sizeof *head_words,
};

static bool scan_head_word(const char **text, SectionKind *kind)
{
    for (size_t i = 0; i < HEAD_WORD_COUNT; i++) {
        if (scan_word(text, head_words[i])) {
            *kind = (SectionKind)i;
            return true;
        }
    }
    return false;
}

bool head_parse(const char *text, Head *head)
{
    *head = (Head){0};
    if (!scan_head_word(&text, &head->kind)) {
        return false;
    }
    if (head->kind == SECTION_GROUP || head->kind == SECTION_VOICE) {
        head->name = text;
        return text[0] != '\0';
    }
    if (head->kind == SECTION_PROGRAM || (head->kind == SECTION_KIT && text[0])) {
        if (!scan_range(&text, &head->programs)) {
            return false;
        }
        if (scan_word(&text, "in")) {
            head->name = text;
            return text[0] != '\0';
        }
    }
    return text[0] == '\0';
}

static bool fail_head(const Reader *reader, const Section *section)
{
    static const char *const forms[] = {
        [SECTION_BANK] = "[bank]",
        [SECTION_GROUP] = "[group NAME]",
        [SECTION_PROGRAMS] = "[programs]",
        [SECTION_PROGRAM] = "[program N] or [program N in GROUP], where N is 0-127",
        [SECTION_KIT] = "[kit N], where N is 0-127",
        [SECTION_VOICE] = "[voice NAME]",
    };
    const Document *document = &reader->document;
    const char *text = section->head;
    SectionKind kind = SECTION_BANK;
    if (scan_head_word(&text, &kind)) {
        return document_fail(document, section->line, "cannot read [%s]; expected %s",
                             section->head, forms[kind]);
    }
    char word[BANK_NAME_SIZE];
    text_copy_name(word, sizeof word, text, strcspn(text, " \t0123456789"));
    Suggestion suggestion = {.word = word};
    for (size_t i = HEAD_WORD_COUNT; i-- > 0;) {
        suggestion_consider(&suggestion, head_words[i]);
    }
    if (suggestion.best) {
        return document_fail_unknown(document, section->line, "unknown section", word,
                                     suggestion.best);
    }
    return document_fail(document, section->line,
                         "unknown section [%s]; there are [bank], [program N], [kit N], "
                         "[voice NAME], [programs] and [group NAME]",
                         section->head);
}

Part *find_named_voice(const Reader *reader, const char *name)
{
    uint32_t index = 0;
    if (!hash_index_find(&reader->named_voices, text_hash(name), &index)) {
        return NULL;
    }
    Part *part = &reader->parts[index];
    return text_same(part->head.name, name) ? part : NULL;
}

static bool list_named_voice(Reader *reader, size_t index)
{
    const Part *part = &reader->parts[index];
    const Part *twin = find_named_voice(reader, part->head.name);
    if (twin) {
        return document_fail(&reader->document, part->section->line,
                             "voice \"%s\" is already defined on line %d", part->head.name,
                             twin->section->line);
    }
    return hash_index_set(&reader->named_voices, text_hash(part->head.name), (uint32_t)index) ||
           document_fail(&reader->document, part->section->line, "out of memory");
}

bool read_heads(Reader *reader)
{
    const Document *document = &reader->document;
    if (document->section_count == 0) {
        return report_fail(document->report, "%s: it holds no section and no key", document->path);
    }
    reader->parts = calloc(document->section_count, sizeof *reader->parts);
    if (!reader->parts) {
        return report_out_of_memory(document->report, document->path);
    }
    for (size_t i = 0; i < document->section_count; i++) {
        Part *part = &reader->parts[i];
        part->section = &document->sections[i];
        if (!head_parse(part->section->head, &part->head)) {
            return fail_head(reader, part->section);
        }
        if (part->head.kind == SECTION_VOICE && !list_named_voice(reader, i)) {
            return false;
        }
    }
    return true;
}
