// A bank file's groups: declaring them, finding them, and making them writable.
#include "formats/gbabank/reader.h"

#include "formats/bank/bank_build.h"
#include "formats/gbabank/quantity.h"
#include "formats/text/text.h"

#include <stdio.h>
#include <string.h>

enum {
    MAX_GROUPS = 4096,
};

static const Word select_words[] = {{"none", BANK_SELECT_NONE}, {"drums", BANK_SELECT_DRUMS}, {0}};
static const Unit select_units[] = {{"", 1}, {0}};

size_t group_named(const Reader *reader, const char *name)
{
    const Bank *bank = reader->bank;
    size_t group = 0;
    while (group < bank->group_count && !text_same(bank->groups[group].name, name)) {
        group++;
    }
    return group;
}

static bool count_group(const Reader *reader, size_t others, int line)
{
    return others < MAX_GROUPS ||
           document_fail(&reader->document, line, "more than the limit of %d groups", MAX_GROUPS);
}

bool add_group(Reader *reader, const char *name, int select, int line)
{
    if (!count_group(reader, reader->bank->group_count, line)) {
        return false;
    }
    return bank_list_group(reader->bank, name, select, reader->blank_group) ||
           document_fail(&reader->document, line, "out of memory");
}

// The group takes the bank select over from any other that had it.
static bool read_select(Reader *reader, const Entry *entry, size_t group)
{
    static const Quantity selects = {
        .maximum = BANK_SELECT_DRUMS, .units = select_units, .words = select_words};
    if (!text_same(entry->key, "select")) {
        return document_fail(&reader->document, entry->line,
                             "unknown key \"%s\"; a group has \"select\" and programs 0-127",
                             entry->key);
    }
    int64_t select = 0;
    if (!quantity_parse(&selects, entry->value, &select)) {
        return fail_value(reader, entry, "0 to 127, drums or none");
    }
    Bank *bank = reader->bank;
    const size_t holder = bank_select_group(bank, (int)select);
    if (holder < bank->group_count) {
        bank->groups[holder].select = BANK_SELECT_NONE;
    }
    bank->groups[group].select = (int)select;
    return true;
}

static bool declare_group(Reader *reader, const Part *part)
{
    const Section *section = part->section;
    const size_t group = group_named(reader, part->head.name);
    if (group == reader->bank->group_count &&
        !add_group(reader, part->head.name, BANK_SELECT_NONE, section->line)) {
        return false;
    }
    for (size_t i = 0; i < section->count; i++) {
        Range programs;
        const Entry *entry = &section->entries[i];
        if (!is_key_line(entry, &programs) && !read_select(reader, entry, group)) {
            return false;
        }
    }
    return true;
}

bool declare_groups(Reader *reader)
{
    Bank *bank = reader->bank;
    reader->blank_group = bank_add_voices(bank, BANK_PROGRAMS);
    bool has_kits = false;
    size_t declared = 0;
    for (size_t i = 0; i < reader->document.section_count; i++) {
        const Part *part = &reader->parts[i];
        has_kits |= part->head.kind == SECTION_KIT && !part->head.name;
        if (part->head.kind == SECTION_GROUP &&
            (!count_group(reader, declared++, part->section->line) ||
             !declare_group(reader, part))) {
            return false;
        }
    }
    return !has_kits || bank_select_group(bank, BANK_SELECT_DRUMS) < bank->group_count ||
           add_group(reader, "drums", BANK_SELECT_DRUMS, 1);
}

static bool find_group(Reader *reader, const Head *head, int line, size_t *group)
{
    const Bank *bank = reader->bank;
    if (!head->name) {
        const bool is_kit = head->kind == SECTION_KIT;
        *group = is_kit ? bank_select_group(bank, BANK_SELECT_DRUMS) : bank->main_group;
        return *group < bank->group_count ||
               document_fail(&reader->document, line, "the bank has no such %s",
                             is_kit ? "kit" : "program");
    }
    const uint64_t key = hash_bytes(head->name, strlen(head->name));
    uint32_t known = 0;
    if (hash_index_find(&reader->groups, key, &known)) {
        *group = known;
        return true;
    }
    char where[REPORT_SIZE];
    snprintf(where, sizeof where, "%s:%d", reader->document.path, line);
    return count_group(reader, reader->groups.count, line) &&
           bank_find_group(bank, where, head->name, group, reader->document.report) &&
           (hash_index_set(&reader->groups, key, (uint32_t)*group) ||
            document_fail(&reader->document, line, "out of memory"));
}

bool find_program(Reader *reader, const Head *head, int line, uint32_t *address)
{
    size_t group = 0;
    if (!find_group(reader, head, line, &group)) {
        return false;
    }
    *address =
        reader->bank->groups[group].address + (uint32_t)head->programs.first * GBS_VOICE_SIZE;
    return bank_has_voice(reader->bank, *address) ||
           document_fail(&reader->document, line, "%s %d has no voice at this point in the file",
                         head->kind == SECTION_KIT ? "kit" : "program", head->programs.first);
}

// A game's groups overlap one another and its kits, so the base's own are never written to.
bool open_group(Reader *reader, const Part *part, uint32_t *voices)
{
    size_t group = 0;
    if (!find_group(reader, &part->head, part->section->line, &group)) {
        return false;
    }
    Bank *bank = reader->bank;
    const uint32_t shared = bank->groups[group].address;
    if (shared <= reader->blank_group) {
        const uint32_t own = bank_add_voices(bank, BANK_PROGRAMS);
        for (uint32_t offset = 0; offset < BANK_PROGRAMS * GBS_VOICE_SIZE;
             offset += GBS_VOICE_SIZE) {
            // Each label gets its place now, at the list's end, where nothing has to move for it.
            bank_set_label(bank, own + offset, "unused");
            voice_copy(bank, own + offset, shared + offset);
        }
        bank->groups[group].address = own;
    }
    *voices = bank->groups[group].address;
    return true;
}
