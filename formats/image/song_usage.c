// Walks a song's tracks, and notes what they use.
#include "formats/image/song_usage.h"

#include "formats/util/buffer.h"

#include <stdlib.h>

enum {
    POINTER_SIZE = 4,
    MAX_SONG_STEPS = 2 * TRACK_WALK_MAX_STEPS,
};

WordUse song_usage_of_word(const SongUsage *usage, uint32_t address)
{
    uint32_t index = 0;
    return hash_index_find(&usage->word_index, address, &index) ? usage->words[index]
                                                                : (WordUse){0};
}

static WordUse *use_word(SongUsage *usage, uint32_t address, uint8_t type)
{
    uint32_t index = (uint32_t)usage->word_count;
    if (!hash_index_find(&usage->word_index, address, &index)) {
        WordUse *words = array_grow(usage->words, &usage->word_capacity, index, sizeof *words);
        if (words) {
            usage->words = words;
        }
        if (!words || !hash_index_set(&usage->word_index, address, index)) {
            return NULL;
        }
        words[usage->word_count++] = (WordUse){0};
    }
    byte_set_add(&usage->words[index].types, type);
    return &usage->words[index];
}

static bool use_entry(SongUsage *usage, uint32_t address, uint8_t type, uint8_t entry)
{
    WordUse *word = use_word(usage, address, type);
    if (word) {
        byte_set_add(&word->entries, entry);
    }
    return word != NULL;
}

static bool use_key_split(SongUsage *usage, const TrackVoice *voice, uint8_t key)
{
    usage->is_tangled |= voice->has_new_envelope; // which lies where the key map's pointer does
    GbsVoice stored = {0};
    gbs_voice_read(usage->image, voice->address, &stored);
    const uint8_t *index = gbs_image_at(usage->image, stored.key_map + key, 1);
    if (index) {
        return use_entry(usage, voice->address + VOICE_KEY_MAP_AT, voice->type, key) &&
               use_entry(usage, voice->data_at, voice->type, *index);
    }
    // The note is dropped, which a map that lies partly inside the image cannot promise elsewhere.
    usage->is_tangled |= gbs_image_room(usage->image, stored.key_map) > 0 ||
                         gbs_image_room(usage->image, stored.key_map + GBS_KEY_COUNT) > 0;
    return use_word(usage, voice->address + VOICE_KEY_MAP_AT, voice->type) != NULL;
}

static bool use_voice(SongUsage *usage, const TrackVoice *voice, uint8_t key)
{
    usage->is_tangled |= voice->is_left_over && voice->type != GBS_VOICE_NONE;
    if (voice->type & GBS_VOICE_KEY_SPLIT) {
        return use_key_split(usage, voice, key);
    }
    return use_word(usage, voice->address + VOICE_KEY_MAP_AT, voice->type) &&
           use_entry(usage, voice->data_at, voice->type, key);
}

static void give_role(SongUsage *usage, uint32_t offset, uint8_t role)
{
    usage->is_tangled |= (usage->roles[offset] & ~role) != 0;
    usage->roles[offset] |= role;
}

static void use_bytes(SongUsage *usage, const TrackStep *step)
{
    static const uint8_t pointer_roles[] = {[STEP_BRANCH] = BYTE_STARTS_BRANCH,
                                            [STEP_VOICE_AT] = BYTE_STARTS_VOICE_AT,
                                            [STEP_VOICE_DATA] = BYTE_STARTS_VOICE_DATA};
    const uint32_t first = step->address - GBS_IMAGE_BASE;
    if (first >= usage->image->size) {
        return;
    }
    // A repeated command with none before it reads one byte and takes none.
    const uint32_t end = first + (step->size > 0 ? step->size : 1);
    const uint32_t pointer = pointer_roles[step->kind] != 0 ? end - POINTER_SIZE : end;
    for (uint32_t at = first; at < end; at++) {
        const uint8_t role_in_pointer = at == pointer ? pointer_roles[step->kind] : BYTE_IN_POINTER;
        give_role(usage, at, at < pointer ? BYTE_PLAIN : role_in_pointer);
    }
    usage->first = first < usage->first ? first : usage->first;
    usage->end = end > usage->end ? end : usage->end;
}

static bool visit(void *context, const TrackStep *step)
{
    SongUsage *usage = context;
    use_bytes(usage, step);
    if (step->kind == STEP_PROGRAM) {
        byte_set_add(&usage->programs, step->number);
    }
    return ++usage->steps < MAX_SONG_STEPS &&
           (step->kind != STEP_NOTE || use_voice(usage, &step->voice, step->number));
}

bool song_usage_find(SongUsage *usage, const GbsImage *image, const SongHeader *header)
{
    // Only the pages that tracks lie in are ever touched.
    *usage = (SongUsage){.image = image, .roles = calloc(image->size, 1), .first = image->size};
    bool is_found = usage->roles != NULL;
    for (size_t i = 0; is_found && i < header->track_count; i++) {
        is_found = track_walk(image, header->bank, header->tracks[i], visit, usage);
    }
    return is_found;
}

void song_usage_free(SongUsage *usage)
{
    free(usage->roles);
    free(usage->words);
    hash_index_free(&usage->word_index);
}
