// Finds the voice that each edit means, and patches it.
#include "plugin/link/edited_bank.h"

#include "formats/bank/bank_build.h"
#include "plugin/link/live_notes.h"

#include <string.h>

enum {
    NO_SLOT = EDITS_LIMIT,
    GROUP_SIZE = BANK_PROGRAMS * GBS_VOICE_SIZE,
};

// FNV-1a. Saved states hold these.
static uint32_t hash_name(const char *name)
{
    uint32_t hash = 0x811C9DC5U;
    for (; name && *name; name++) {
        hash = (hash ^ (uint8_t)*name) * 0x01000193U;
    }
    return hash;
}

static uint32_t sounding_voice(const Bank *bank, uint32_t program, uint8_t key)
{
    const GbsImage image = bank_image(bank);
    GbsVoice voice;
    if (!gbs_voice_read(&image, program, &voice)) {
        return 0;
    }
    return gbs_voice_has_members(&voice) ? gbs_voice_member(&image, &voice, key) : program;
}

uint32_t edited_bank_program(const EditedBank *edited, VoicePlace place)
{
    return bank_find_voice(edited->bank, edited->main_group, place.select,
                           place.program % BANK_PROGRAMS);
}

uint32_t edited_bank_voice(const EditedBank *edited, VoicePlace place)
{
    return sounding_voice(edited->bank, edited_bank_program(edited, place),
                          place.key % GBS_KEY_COUNT);
}

// The address of the voice that the edit applies to, or 0.
static uint32_t find_target(const Bank *bank, const VoiceEdit *edit)
{
    if (edit->fields == 0 || edit->bank_hash != hash_name(bank->name)) {
        return 0;
    }
    const GbsImage image = bank_image(bank);
    for (size_t i = 0; i < bank->group_count; i++) {
        const BankGroup *group = &bank->groups[i];
        if (hash_name(group->name) != edit->group_hash) {
            continue;
        }
        const uint32_t program = group->address + edit->program * (uint32_t)GBS_VOICE_SIZE;
        const uint32_t address = sounding_voice(bank, program, edit->key);
        if (voice_parts(&image, address).kind == edit->kind &&
            hash_name(bank_label(bank, address)) == edit->voice_hash) {
            return address;
        }
    }
    return 0;
}

static size_t find_patch(const EditedBank *edited, uint32_t address)
{
    size_t slot = address != 0 ? 0 : NO_SLOT;
    while (slot < NO_SLOT && edited->patches[slot].address != address) {
        slot++;
    }
    return slot;
}

// Like find_patch, but it also knows of edits that are not written yet.
static size_t find_edit(const EditedBank *edited, uint32_t address)
{
    for (size_t slot = 0; slot < NO_SLOT && address != 0; slot++) {
        const Patch *patch = &edited->patches[slot];
        const VoiceEdit *edit = &edited->edits.list[slot];
        if ((patch->stale ? find_target(edited->bank, edit) : patch->address) == address) {
            return slot;
        }
    }
    return NO_SLOT;
}

// A free place, or else that of an edit which does not apply to this bank.
static size_t find_free_slot(const EditedBank *edited)
{
    size_t dormant = NO_SLOT;
    for (size_t slot = 0; slot < NO_SLOT; slot++) {
        if (edited->edits.list[slot].fields == 0) {
            return slot;
        }
        if (edited->patches[slot].address == 0 && !edited->patches[slot].stale) {
            dormant = slot;
        }
    }
    return dormant;
}

static void mark_stale(EditedBank *edited, size_t first, size_t count)
{
    for (size_t slot = first; slot < first + count; slot++) {
        edited->patches[slot].stale = true;
    }
    edited->stale = true;
    shared_edits_write(&edited->shared, &edited->edits, first, count);
}

void edited_bank_set_bank(EditedBank *edited, Bank *bank, uint32_t room)
{
    edited->bank = bank;
    edited->room = room;
    edited->main_group = bank->main_group;
    memset(edited->patches, 0, sizeof edited->patches);
    mark_stale(edited, 0, EDITS_LIMIT);
}

void edited_bank_set_edits(EditedBank *edited, const VoiceEdits *edits)
{
    edited->edits = *edits;
    mark_stale(edited, 0, EDITS_LIMIT);
}

static bool group_holds(const BankGroup *group, uint32_t program)
{
    const uint32_t offset = program - group->address;
    return offset < GROUP_SIZE && offset % GBS_VOICE_SIZE == 0;
}

// A game's voicegroups overlap, so the main one is asked first.
static const BankGroup *group_of(const EditedBank *edited, uint32_t program)
{
    const Bank *bank = edited->bank;
    for (size_t i = 0; i < bank->group_count; i++) {
        const BankGroup *group = &bank->groups[(edited->main_group + i) % bank->group_count];
        if (group_holds(group, program)) {
            return group;
        }
    }
    return NULL;
}

bool edited_bank_edit(EditedBank *edited, VoicePlace place, const VoiceParams *params,
                      uint32_t fields)
{
    const Bank *bank = edited->bank;
    const GbsImage image = bank_image(bank);
    const uint32_t program = edited_bank_program(edited, place);
    const uint32_t address = edited_bank_voice(edited, place);
    const VoiceKind kind = voice_parts(&image, address).kind;
    const BankGroup *group = group_of(edited, program);
    if (kind == VOICE_KIND_NONE || !group) {
        return true;
    }
    size_t slot = find_edit(edited, address);
    if (slot == NO_SLOT) {
        slot = find_free_slot(edited);
        if (slot == NO_SLOT) {
            return false;
        }
        edited->edits.list[slot] = (VoiceEdit){
            .bank_hash = hash_name(bank->name),
            .group_hash = hash_name(group->name),
            .voice_hash = hash_name(bank_label(bank, address)),
            .program = (uint8_t)((program - group->address) / GBS_VOICE_SIZE),
            .key = place.key % GBS_KEY_COUNT,
            .kind = (uint8_t)kind,
        };
    }
    VoiceEdit *edit = &edited->edits.list[slot];
    voice_params_merge(&edit->params, kind, params, fields);
    edit->fields |= fields;
    mark_stale(edited, slot, 1);
    return true;
}

static void revert_slot(EditedBank *edited, size_t slot)
{
    edited->edits.list[slot] = (VoiceEdit){0};
    mark_stale(edited, slot, 1);
}

void edited_bank_revert(EditedBank *edited, VoicePlace place)
{
    const uint32_t address = edited_bank_voice(edited, place);
    // Two edits can come to mean one voice when a bank changes on disk.
    for (size_t slot = 0; slot < EDITS_LIMIT && address != 0; slot++) {
        if (find_target(edited->bank, &edited->edits.list[slot]) == address) {
            revert_slot(edited, slot);
        }
    }
}

void edited_bank_revert_all(EditedBank *edited)
{
    const uint32_t bank_hash = hash_name(edited->bank->name);
    for (size_t slot = 0; slot < EDITS_LIMIT; slot++) {
        if (edited->edits.list[slot].bank_hash == bank_hash) {
            revert_slot(edited, slot);
        }
    }
}

static void undo_patch(EditedBank *edited, Patch *patch)
{
    const GbsImage image = bank_image(edited->bank);
    patch->changed_address = patch->address;
    patch->before = voice_parts(&image, patch->address);
    bank_set_voice(edited->bank, patch->address, &patch->original.voice);
    patch->address = 0;
}

static void write_patch(EditedBank *edited, size_t slot)
{
    const GbsImage image = bank_image(edited->bank);
    VoiceEdit *edit = &edited->edits.list[slot];
    Patch *patch = &edited->patches[slot];
    const uint32_t address = find_target(edited->bank, edit);
    const uint32_t room = edited->room + (uint32_t)slot * VOICE_ROOM_SIZE;
    if (address == 0 || find_patch(edited, address) != NO_SLOT ||
        !gbs_image_at(&image, room, VOICE_ROOM_SIZE)) {
        return;
    }
    patch->original = voice_parts(&image, address);
    const VoiceParams original = voice_params_read(&image, &patch->original);
    VoiceParams params = original;
    voice_params_merge(&params, patch->original.kind, &edit->params, edit->fields);

    // A value that is the bank's own is no edit, so that later changes to the file come through.
    edit->fields = voice_params_differences(&params, &original);
    shared_edits_write(&edited->shared, &edited->edits, slot, 1);
    if (edit->fields == 0) {
        return;
    }
    patch->address = address;
    voice_params_write(edited->bank->image.bytes, image.size, address, room, &patch->original,
                       &params);
    if (patch->changed_address == 0) {
        patch->changed_address = address;
        patch->before = patch->original;
    }
}

uint32_t edited_bank_sync(EditedBank *edited, GbsDriver *driver)
{
    const GbsImage image = bank_image(edited->bank);
    for (size_t slot = 0; slot < EDITS_LIMIT; slot++) {
        if (edited->patches[slot].stale && edited->patches[slot].address != 0) {
            undo_patch(edited, &edited->patches[slot]);
        }
    }
    uint32_t outdated_psg = 0;
    for (size_t slot = 0; slot < EDITS_LIMIT; slot++) {
        Patch *patch = &edited->patches[slot];
        if (patch->stale) {
            write_patch(edited, slot);
        }
        if (driver && patch->changed_address != 0) {
            const VoiceParts after = voice_parts(&image, patch->changed_address);
            outdated_psg |= live_notes_follow(driver, &patch->before, &after);
        }
        patch->changed_address = 0;
        patch->stale = false;
    }
    edited->stale = false;
    return outdated_psg;
}

void edited_bank_read(const EditedBank *edited, uint32_t address, VoiceParams *params,
                      VoiceParams *original)
{
    const GbsImage image = bank_image(edited->bank);
    const size_t patched = find_patch(edited, address);
    const VoiceParts parts =
        patched == NO_SLOT ? voice_parts(&image, address) : edited->patches[patched].original;
    *original = voice_params_read(&image, &parts);
    *params = *original;
    const size_t slot = find_edit(edited, address);
    if (slot != NO_SLOT) {
        const VoiceEdit *edit = &edited->edits.list[slot];
        voice_params_merge(params, parts.kind, &edit->params, edit->fields);
    }
}

bool edited_bank_touches(const EditedBank *edited, uint32_t address)
{
    for (size_t slot = 0; slot < EDITS_LIMIT; slot++) {
        const uint32_t patched = edited->patches[slot].address;
        if (patched != 0 &&
            sounding_voice(edited->bank, address, edited->edits.list[slot].key) == patched) {
            return true;
        }
    }
    return false;
}

uint32_t edited_bank_count(const EditedBank *edited)
{
    uint32_t count = 0;
    for (size_t slot = 0; slot < EDITS_LIMIT; slot++) {
        count += edited->patches[slot].address != 0;
    }
    return count;
}
