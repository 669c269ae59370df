// Groups, and the sections that fill their programs, in the order of the file.
#include "formats/gbabank/reader.h"

#include "formats/bank/bank_build.h"
#include "formats/gbabank/fields.h"
#include "formats/text/text.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_GROUPS = 4096,
    MAX_VOICE_NESTING = 64,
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

bool add_group(Reader *reader, const char *name, int select, int line)
{
    if (reader->bank->group_count >= MAX_GROUPS) {
        return document_fail(&reader->document, line, "more than the limit of %d groups",
                             MAX_GROUPS);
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
    for (size_t i = 0; i < reader->document.section_count; i++) {
        const Part *part = &reader->parts[i];
        has_kits |= part->head.kind == SECTION_KIT && !part->head.name;
        if (part->head.kind == SECTION_GROUP && !declare_group(reader, part)) {
            return false;
        }
    }
    return !has_kits || bank_select_group(bank, BANK_SELECT_DRUMS) < bank->group_count ||
           add_group(reader, "drums", BANK_SELECT_DRUMS, 1);
}

static bool find_group(const Reader *reader, const Head *head, int line, size_t *group)
{
    const Bank *bank = reader->bank;
    if (!head->name) {
        const bool is_kit = head->kind == SECTION_KIT;
        *group = is_kit ? bank_select_group(bank, BANK_SELECT_DRUMS) : bank->main_group;
        return *group < bank->group_count ||
               document_fail(&reader->document, line, "the bank has no such %s",
                             is_kit ? "kit" : "program");
    }
    char where[REPORT_SIZE];
    snprintf(where, sizeof where, "%s:%d", reader->document.path, line);
    return bank_find_group(bank, where, head->name, group, reader->document.report);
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
static bool open_group(Reader *reader, const Part *part, uint32_t *voices)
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
            voice_copy(bank, own + offset, shared + offset);
        }
        bank->groups[group].address = own;
    }
    *voices = bank->groups[group].address;
    return true;
}

static bool read_program_lines(Reader *reader, const Part *part)
{
    for (size_t i = 0; i < part->section->count; i++) {
        const Entry *entry = &part->section->entries[i];
        VoiceKeys no_keys = {.section = part->section};
        Range programs;
        uint32_t voices = 0;
        uint32_t voice = 0;
        if (!is_key_line(entry, &programs)) {
            if (part->head.kind == SECTION_GROUP) {
                continue;
            }
            return document_fail(&reader->document, entry->line,
                                 "expected a program from 0 to 127, not \"%s\"", entry->key);
        }
        if (!open_group(reader, part, &voices) ||
            !resolve_voice(reader, &no_keys, entry, false, &voice)) {
            return false;
        }
        for (int program = programs.first; program <= programs.last; program++) {
            voice_copy(reader->bank, voices + (uint32_t)program * GBS_VOICE_SIZE, voice);
        }
    }
    return true;
}

static bool read_programs(Reader *reader, const Part *part)
{
    VoiceKeys keys;
    uint32_t voices = 0;
    if (!keys_sort(reader, part->section, &keys) || !open_group(reader, part, &voices)) {
        return false;
    }
    const Range programs = part->head.programs;
    const uint32_t first = voices + (uint32_t)programs.first * GBS_VOICE_SIZE;
    for (int program = programs.first; program <= programs.last; program++) {
        const uint32_t address = voices + (uint32_t)program * GBS_VOICE_SIZE;
        if (address != first && !keys_edit_voice(&keys)) {
            voice_copy(reader->bank, address, first);
        } else if (!read_voice(reader, &keys, &part->head, address)) {
            return false;
        }
    }
    warn_of_unused_keys(reader, &keys);
    return true;
}

static bool read_named_voice(Reader *reader, Part *part)
{
    VoiceKeys keys;
    const uint32_t address = bank_add_voices(reader->bank, 1);
    if (!keys_sort(reader, part->section, &keys) ||
        !read_voice(reader, &keys, &part->head, address)) {
        return false;
    }
    warn_of_unused_keys(reader, &keys);
    part->address = address;
    part->has_release = keys.entries[KEY_RELEASE] || keys.entries[KEY_LIKE];
    return true;
}

static bool read_part(Reader *reader, Part *part)
{
    switch (part->head.kind) {
    case SECTION_GROUP:
    case SECTION_PROGRAMS:
        return read_program_lines(reader, part);
    case SECTION_PROGRAM:
    case SECTION_KIT:
        return read_programs(reader, part);
    case SECTION_VOICE:
        return part->address != 0 || read_named_voice(reader, part);
    default:
        return true;
    }
}

// The named voice that an entry uses and that is yet to be built, if there is one.
static Part *awaited_voice(const Reader *reader, const Entry *entry)
{
    Range keys;
    if (!is_key_line(entry, &keys) && !text_same(entry->key, key_names[KEY_LIKE])) {
        return NULL;
    }
    Part *part = find_named_voice(reader, entry->value);
    return part && part->address == 0 ? part : NULL;
}

// Builds the named voices that a section uses, wherever they stand in the file, and then that.
static bool read_in_order(Reader *reader, Part *goal)
{
    struct {
        Part *part;
        size_t next_entry;
    } stack[MAX_VOICE_NESTING] = {{goal, 0}};
    for (size_t depth = 1; depth > 0;) {
        Part *part = stack[depth - 1].part;
        part->is_open = stack[depth - 1].next_entry < part->section->count;
        if (!part->is_open) {
            depth--;
            if (!read_part(reader, part)) {
                return false;
            }
            continue;
        }
        const Entry *entry = &part->section->entries[stack[depth - 1].next_entry++];
        Part *awaited = awaited_voice(reader, entry);
        if (awaited && awaited->is_open) {
            return document_fail(&reader->document, entry->line,
                                 "cycle: voice \"%s\" is made from itself", entry->value);
        }
        if (awaited && depth == MAX_VOICE_NESTING) {
            return document_fail(&reader->document, entry->line,
                                 "more than the limit of %d voices are made from one another",
                                 MAX_VOICE_NESTING);
        }
        if (awaited) {
            stack[depth].part = awaited;
            stack[depth++].next_entry = 0;
        }
    }
    return true;
}

bool read_parts(Reader *reader)
{
    for (size_t i = 0; i < reader->document.section_count; i++) {
        if (!read_in_order(reader, &reader->parts[i]) ||
            !bank_check_size(reader->bank, reader->document.path, reader->document.report)) {
            return false;
        }
    }
    return true;
}
