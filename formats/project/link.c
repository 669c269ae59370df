// Fills in the pointers, works out which voicegroups can play, and names what they hold.
#include "formats/project/assembly.h"

#include "formats/bank/bank_build.h"
#include "formats/text/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    VOICE_DATA_AT = 4,
    POINTER_LEVELS = 2,   // a voicegroup points to a kit, and the kit to its samples
    MAX_SUGGESTIONS = 16, // they take long, and only the first few messages are ever seen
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

static void suggest_symbol(Assembly *assembly, Span unknown)
{
    char *word = assembly->message_count < MAX_SUGGESTIONS ? span_copy(unknown) : NULL;
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; word && i < assembly->symbols.count; i++) {
        const Symbol *symbol = table_at(&assembly->symbols, i);
        if (symbol->is_defined) {
            suggestion_consider(&suggestion, symbol->name);
        }
    }
    if (suggestion.best) {
        report_fail(&assembly->cause, "%s; did you mean \"%s\"?", assembly->cause.error,
                    suggestion.best);
    }
    free(word);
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
        if (!owner->problem && value.unknown.length > 0) {
            suggest_symbol(assembly, value.unknown);
        }
        if (!owner->problem) {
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

static void label_samples(Assembly *assembly)
{
    for (size_t i = NO_PIECE + 1; i < assembly->piece_count; i++) {
        const Piece *piece = &assembly->pieces[i];
        const Symbol *symbol = table_find(&assembly->symbols, span_of(piece->name));
        if (!piece->holds_voices && symbol->is_label && !piece->is_group) {
            bank_set_label(assembly->bank, GBS_IMAGE_BASE + piece->start, short_name(piece->name));
        }
    }
}

static void list_group(Assembly *assembly, const Symbol *symbol, const char *chosen_path)
{
    const Span name = span_of(symbol->name);
    const bool is_named_so = span_starts_any_case(name, "voicegroup");
    Value value = {.number = symbol->value, .piece = symbol->piece};
    if (symbol->text && (!is_named_so || !symbol_evaluate(assembly, name, READ_LINKING, &value))) {
        return;
    }
    Piece *piece = &assembly->pieces[value.piece];
    if (value.piece == NO_PIECE || (!piece->holds_voices && !is_named_so)) {
        return;
    }
    Bank *bank = assembly->bank;
    BankGroup *group =
        bank_list_group(bank, symbol->name, BANK_SELECT_NONE, (uint32_t)value.number);
    if (!group) {
        return;
    }
    piece->is_group = true;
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
    for (size_t i = 0; i < assembly->fixup_count && !assembly->has_failed; i++) {
        assembly->fixups[i].target = resolve(assembly, &assembly->fixups[i]);
    }
    spread_problems(assembly);
    for (size_t i = 0; i < assembly->symbols.count && !assembly->has_failed; i++) {
        list_group(assembly, table_at(&assembly->symbols, i), chosen_path);
    }
    label_samples(assembly);
    return !assembly->has_failed &&
           (!assembly->bank->image.failed || assembly_out_of_memory(assembly));
}
