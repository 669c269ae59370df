// Finds the voice that a program means, and says what it is. Nothing here allocates.
#include "formats/bank/bank.h"

#include <stdio.h>

bool bank_read_voice(const Bank *bank, uint32_t address, GbsVoice *voice,
                     GbsVoiceExtension *extension)
{
    const GbsImage image = bank_image(bank);
    *extension = (GbsVoiceExtension){0};
    if (!gbs_voice_read(&image, address, voice)) {
        return false;
    }
    if (voice->type != GBS_VOICE_EXTENDED) {
        return true;
    }
    if (!gbs_voice_extension_read(&image, voice->data, extension)) {
        return false;
    }
    voice->type = extension->type;
    voice->data = extension->data;
    return true;
}

bool bank_has_voice(const Bank *bank, uint32_t address)
{
    const GbsImage image = bank_image(bank);
    GbsVoice voice;
    return gbs_voice_read(&image, address, &voice) &&
           (!voice_is_unused(&voice) || bank_label(bank, address));
}

static uint32_t program_address(const Bank *bank, size_t group, size_t program)
{
    if (group >= bank->group_count || program >= BANK_PROGRAMS) {
        return 0;
    }
    const GbsImage image = bank_image(bank);
    const uint32_t address = bank->groups[group].address + (uint32_t)program * GBS_VOICE_SIZE;
    return gbs_image_at(&image, address, GBS_VOICE_SIZE) ? address : 0;
}

static bool is_kit(const Bank *bank, uint32_t address)
{
    const GbsImage image = bank_image(bank);
    GbsVoice voice;
    return gbs_voice_read(&image, address, &voice) && voice.type == GBS_VOICE_DRUM_KIT;
}

static uint32_t find_other_kit(const Bank *bank, size_t main_group, uint8_t program)
{
    const uint32_t standard = program_address(bank, bank_select_group(bank, BANK_SELECT_DRUMS), 0);
    if (bank_has_voice(bank, standard)) {
        return standard;
    }
    uint32_t address = program_address(bank, main_group, program);
    for (size_t next = 0; !is_kit(bank, address); next++) {
        if (next == BANK_PROGRAMS) {
            return 0;
        }
        address = program_address(bank, main_group, next);
    }
    return address;
}

uint32_t bank_find_voice(const Bank *bank, size_t main_group, int select, uint8_t program)
{
    if (select > 0) {
        const uint32_t address = program_address(bank, bank_select_group(bank, select), program);
        if (bank_has_voice(bank, address)) {
            return address;
        }
    }
    return select == BANK_SELECT_DRUMS ? find_other_kit(bank, main_group, program)
                                       : program_address(bank, main_group, program);
}

static const char *describe_sample(const Bank *bank, const GbsVoice *voice)
{
    static const char *const oscillators[] = {"Pulse", "Saw",        "Triangle",
                                              "Sine",  "Chip noise", "Wavetable"};
    const GbsImage image = bank_image(bank);
    GbsSample sample;
    if (!gbs_sample_read(&image, voice->data, &sample)) {
        return "Silent";
    }
    const char *label = bank_label(bank, voice->data);
    if (label) {
        return label;
    }
    const uint8_t *data = gbs_image_at(&image, voice->data + GBS_SAMPLE_HEADER_SIZE, 2);
    if (sample.size == 0 && data && data[1] <= GBS_OSCILLATOR_WAVETABLE) {
        return oscillators[data[1]];
    }
    return voice->type & GBS_VOICE_REVERSED ? "Reversed sample" : "Sample";
}

static const char *describe(const Bank *bank, uint32_t address)
{
    static const char *const squares[] = {"Square 12.5%", "Square 25%", "Square 50%", "Square 75%"};
    GbsVoice voice;
    GbsVoiceExtension extension;
    if (!bank_read_voice(bank, address, &voice, &extension)) {
        return "Silent";
    }
    if (gbs_voice_has_members(&voice)) {
        return voice.type & GBS_VOICE_KEY_SPLIT ? "Key split" : "Drum kit";
    }
    switch (voice.type & GBS_VOICE_CHANNEL_MASK) {
    case GBS_VOICE_SAMPLE:
        return describe_sample(bank, &voice);
    case GBS_VOICE_SQUARE_1:
    case GBS_VOICE_SQUARE_2:
        return squares[voice.data % 4];
    case GBS_VOICE_WAVE:
        return "Wave";
    case GBS_VOICE_NOISE:
        return voice.data & 1 ? "Metallic noise" : "Noise";
    default:
        return "Silent";
    }
}

void bank_describe_voice(const Bank *bank, uint32_t address, char *text, size_t capacity)
{
    const char *label = bank_label(bank, address);
    snprintf(text, capacity, "%s", label ? label : describe(bank, address));
}
