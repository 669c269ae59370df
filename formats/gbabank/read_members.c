// The lines that give each key of a split or kit its voice.
#include "formats/gbabank/reader.h"

#include "formats/audio/audio_bank.h"
#include "formats/bank/bank_build.h"
#include "formats/text/text.h"

#include <string.h>

bool is_key_line(const Entry *entry, Range *keys)
{
    const char *text = entry->key;
    return scan_range(&text, keys) && !text[0];
}

static uint32_t add_voice(Bank *bank, const VoiceForm *form)
{
    const uint32_t address = bank_add_voices(bank, 1);
    form_store(form, bank, address);
    return address;
}

// Drum notes are short, so a drum that says nothing of its release is left to ring.
static uint32_t let_ring(Bank *bank, uint32_t address)
{
    VoiceForm form;
    form_read(&form, bank, address);
    const GbsImage image = bank_image(bank);
    GbsSample sample;
    if (form.type != TYPE_SAMPLE || !gbs_sample_read(&image, form.data, &sample) || sample.looped) {
        return address;
    }
    form.values[KEY_RELEASE] = DRUM_RELEASE;
    return add_voice(bank, &form);
}

static bool fail_unknown_voice(const Reader *reader, const Entry *entry)
{
    Suggestion suggestion = {.word = entry->value};
    for (size_t i = 0; i < reader->document.section_count; i++) {
        if (reader->parts[i].head.kind == SECTION_VOICE) {
            suggestion_consider(&suggestion, reader->parts[i].head.name);
        }
    }
    return document_fail_unknown(&reader->document, entry->line, "unknown voice", entry->value,
                                 suggestion.best);
}

bool resolve_voice(Reader *reader, VoiceKeys *keys, const Entry *entry, bool is_drum,
                   uint32_t *address)
{
    const Part *named = find_named_voice(reader, entry->value);
    Head head;
    *address = 0;
    if (!count_voice(reader, entry->line)) {
        return false;
    }
    if (named) {
        const bool rings = is_drum && !named->has_release;
        *address = rings ? let_ring(reader->bank, named->address) : named->address;
        return true;
    }
    if (text_same(entry->value, "none")) {
        return true;
    }
    if (head_parse(entry->value, &head) && head.programs.first == head.programs.last &&
        (head.kind == SECTION_PROGRAM || head.kind == SECTION_KIT)) {
        return find_program(reader, &head, entry->line, address);
    }
    if (!strpbrk(entry->value, "./\\")) {
        return fail_unknown_voice(reader, entry);
    }
    VoiceForm form;
    form_init(&form, TYPE_SAMPLE);
    if (!read_sample(reader, keys, entry, &form)) {
        return false;
    }
    *address = add_voice(reader->bank, &form);
    *address = is_drum ? let_ring(reader->bank, *address) : *address;
    return true;
}

// The driver goes only one level down, so a split within a split gives up its keys.
static bool read_key_line(Reader *reader, VoiceKeys *keys, const Entry *entry, Range range,
                          VoiceForm *form)
{
    uint32_t address = 0;
    if (!resolve_voice(reader, keys, entry, form->type == TYPE_KIT, &address)) {
        return false;
    }
    VoiceForm member;
    form_read(&member, reader->bank, address);
    const bool is_nested = type_has_members(member.type);
    if (is_nested && member.type != form->type) {
        return document_fail(&reader->document, entry->line,
                             "\"%s\" cannot go here: a kit and a split cannot hold each other",
                             entry->value);
    }
    for (int key = range.first; key <= range.last; key++) {
        form->members[key] = is_nested ? member.members[key] : address;
    }
    return true;
}

static bool has_fields(const VoiceKeys *keys)
{
    for (size_t key = 0; key <= KEY_ARPEGGIO; key++) {
        if (keys->entries[key]) {
            return true;
        }
    }
    return false;
}

static bool apply_to_members(Reader *reader, VoiceKeys *keys, VoiceForm *form)
{
    uint32_t original = 0;
    uint32_t changed = 0;
    for (size_t key = 0; key < GBS_KEY_COUNT; key++) {
        if (form->members[key] == 0) {
            continue;
        }
        if (form->members[key] != original) {
            original = form->members[key];
            VoiceForm member;
            form_read(&member, reader->bank, original);
            if (!read_fields(reader, keys, &member) || !count_voice(reader, keys->section->line)) {
                return false;
            }
            changed = add_voice(reader->bank, &member);
        }
        form->members[key] = changed;
    }
    return true;
}

bool read_members(Reader *reader, VoiceKeys *keys, VoiceForm *form)
{
    for (size_t i = 0; i < keys->section->count; i++) {
        const Entry *entry = &keys->section->entries[i];
        Range range;
        if (is_key_line(entry, &range) && !read_key_line(reader, keys, entry, range, form)) {
            return false;
        }
    }
    return !has_fields(keys) || apply_to_members(reader, keys, form);
}
