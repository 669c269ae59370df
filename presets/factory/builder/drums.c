// Builds the drum kit.
#include "presets/factory/builder/groups.h"
#include "presets/factory/instruments/instruments.h"

#include <math.h>

enum {
    PAN_CENTRE = 64,
    ATTENUATION_SCALE = 256,
};

uint32_t add_empty_kit(Bank *bank, uint32_t program, const char *name)
{
    // The driver drops a note whose drum is itself a kit, so such a key takes no channel.
    const GbsVoice silent = {.type = GBS_VOICE_DRUM_KIT};
    const GbsVoice kit = {.type = GBS_VOICE_DRUM_KIT, .data = bank_add_voices(bank, GBS_KEY_COUNT)};
    for (uint32_t key = 0; key < GBS_KEY_COUNT; key++) {
        bank_set_voice(bank, kit.data + key * GBS_VOICE_SIZE, &silent);
    }
    bank_set_voice(bank, program, &kit);
    bank_set_label(bank, program, name);
    return kit.data;
}

static void set_drum(Sampler *sampler, uint32_t address, const Drum *drum)
{
    // Several drums share a sample, so its level does not depend on any one's envelope.
    const GbsEnvelope level = HELD(FULL, HOLD);
    const GbsVoice voice = {
        .type = GBS_VOICE_SAMPLE,
        .key = (uint8_t)(MIDDLE_C + drum->transpose),
        .pan_sweep = (uint8_t)(GBS_VOICE_HAS_PAN | (PAN_CENTRE + drum->pan)),
        .data = sampler_sample(sampler, take_plan(drum->tone, 0, 0), level, drum->name),
        .envelope = drum->envelope,
    };
    const GbsVoiceExtension extension = {
        .attenuation = (uint8_t)lround(ATTENUATION_SCALE * (1 - from_db(drum->db))),
    };
    bank_set_extended_voice(sampler->bank, address, &voice, &extension);
    bank_set_label(sampler->bank, address, drum->name);
}

void add_drums(Sampler *sampler)
{
    const uint32_t group = bank_add_group(sampler->bank, "Drums", BANK_SELECT_DRUMS);
    const uint32_t kit = add_empty_kit(sampler->bank, group, "Standard Kit");
    for (size_t i = 0; i < standard_kit_size; i++) {
        set_drum(sampler, kit + standard_kit[i].key * GBS_VOICE_SIZE, &standard_kit[i]);
    }
}
