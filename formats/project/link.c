// Fills in the pointers, works out which voicegroups can play, and names what they hold.
#include "formats/project/assembly.h"

#include "formats/bank/bank_build.h"

#include <stdlib.h>
#include <string.h>

enum {
    VOICE_DATA_AT = 4,
    POINTER_LEVELS = 2, // a voicegroup points to a kit, and the kit to its samples
};

// What is left of a label without the part that all of its kind share.
static const char *short_name(const char *label)
{
    static const char *const prefixes[] = {"DirectSoundWaveData_", "DirectSoundData_",
                                           "voicegroup_"};
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        const size_t length = strlen(prefixes[i]);
        if (span_starts_any_case(span_of(label), prefixes[i]) && label[length] != '\0') {
            return label + length;
        }
    }
    return label;
}

static void finish_voice(Assembly *assembly, uint32_t offset, const Value *data)
{
    // A voice that expects compression would be silent on the plain sample.
    if (assembly->pieces[data->piece].is_plain_cry) {
        assembly->bank->image.bytes[offset] &= (uint8_t)~GBS_VOICE_COMPRESSED;
    }
    bank_set_label(assembly->bank, GBS_IMAGE_BASE + offset, short_name(data->name));
}

// Returns the piece that it points to.
static uint32_t resolve(Assembly *assembly, const Fixup *fixup)
{
    const Span text = span_of((const char *)assembly->fixup_text.bytes + fixup->text);
    Piece *owner = &assembly->pieces[fixup->piece];
    Value value;
    if (!assembly_spend(assembly, text.length)) {
        return NO_PIECE;
    }
    if (!symbol_evaluate(assembly, text, READ_LINKING, &value)) {
        if (!owner->problem) {
            assembly_suggest(assembly, &assembly->symbols, value.unknown);
            owner->problem = assembly_keep_message(assembly, fixup->place);
        }
        return NO_PIECE;
    }
    data_store(assembly->bank->image.bytes + fixup->offset, fixup->size, value.number);
    const bool is_voice_data = fixup->piece != NO_PIECE && owner->holds_voices &&
                               (fixup->offset - owner->start) % GBS_VOICE_SIZE == VOICE_DATA_AT;
    if (is_voice_data && value.piece != NO_PIECE) {
        finish_voice(assembly, fixup->offset - VOICE_DATA_AT, &value);
    }
    return value.piece;
}

static void spread_problems(Assembly *assembly)
{
    for (int level = 0; level < POINTER_LEVELS; level++) {
        for (size_t i = 0; i < assembly->fixup_count; i++) {
            const Fixup *fixup = &assembly->fixups[i];
            Piece *owner = &assembly->pieces[fixup->piece];
            if (!owner->problem && fixup->target != NO_PIECE) {
                owner->problem = assembly->pieces[fixup->target].problem;
            }
        }
    }
}

static bool is_named_as_group(const char *name)
{
    return span_starts_any_case(span_of(name), "voicegroup");
}

static void label_sample(Assembly *assembly, const Piece *piece)
{
    const Symbol *symbol = table_find(&assembly->symbols, span_of(piece->name));
    if (symbol->is_label && !piece->holds_voices && !is_named_as_group(piece->name)) {
        bank_set_label(assembly->bank, GBS_IMAGE_BASE + piece->start, short_name(piece->name));
    }
}

// In order of address, which is how the bank keeps its labels.
static void resolve_and_label(Assembly *assembly)
{
    size_t next = 0;
    for (size_t i = NO_PIECE; i < assembly->piece_count; i++) {
        if (i != NO_PIECE) {
            label_sample(assembly, &assembly->pieces[i]);
        }
        const uint32_t end =
            i + 1 < assembly->piece_count ? assembly->pieces[i + 1].start : UINT32_MAX;
        for (; next < assembly->fixup_count && assembly->fixups[next].offset < end; next++) {
            assembly->fixups[next].target = resolve(assembly, &assembly->fixups[next]);
        }
    }
}

static void list_group(Assembly *assembly, const Symbol *symbol, const char *chosen_path)
{
    const Span name = span_of(symbol->name);
    const bool is_named_so = is_named_as_group(symbol->name);
    Value value = {.number = symbol->value, .piece = symbol->piece};
    if (symbol->text && (!is_named_so || !symbol_evaluate(assembly, name, READ_LINKING, &value))) {
        return;
    }
    const Piece *piece = &assembly->pieces[value.piece];
    if (value.piece == NO_PIECE || (!piece->holds_voices && !is_named_so)) {
        return;
    }
    Bank *bank = assembly->bank;
    BankGroup *group =
        bank_list_group(bank, symbol->name, BANK_SELECT_NONE, (uint32_t)value.number);
    if (!group) {
        return;
    }
    if (piece->problem && assembly_spend(assembly, REPORT_SIZE)) {
        group->problem = strdup(piece->problem);
        bank->image.failed |= !group->problem;
    }
    if (piece->path == chosen_path && !bank->main_group_chosen) {
        bank->main_group = bank->group_count - 1;
        bank->main_group_chosen = true;
    }
}

bool assembly_link(Assembly *assembly, const char *chosen_path)
{
    resolve_and_label(assembly);
    spread_problems(assembly);
    for (size_t i = 0; i < assembly->symbols.count && !assembly->has_failed; i++) {
        list_group(assembly, table_at(&assembly->symbols, i), chosen_path);
    }
    return !assembly->has_failed &&
           (!assembly->bank->image.failed || assembly_out_of_memory(assembly));
}
