// Reads the sections that define voices, in the order of the file.
#include "formats/gbabank/reader.h"

#include "formats/bank/bank_build.h"
#include "formats/gbabank/fields.h"
#include "formats/text/text.h"

enum {
    MAX_VOICE_NESTING = 64,
};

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
