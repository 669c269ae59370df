// Builds the group of PSG voices and oscillators.
#include "presets/factory/builder/groups.h"
#include "presets/factory/factory.h"
#include "presets/factory/instruments/chip_voices.h"

#include <math.h>
#include <stdlib.h>

enum {
    WAVETABLE_PARAMETERS = 2,
    HEXADECIMAL = 16,
    KIT_FIRST_KEY = 36,
    KIT_KEYS = 24,
};

static uint32_t add_psg_wave(Bank *bank, const char *levels)
{
    uint8_t bytes[GBS_PSG_WAVE_SIZE];
    for (size_t i = 0; i < GBS_PSG_WAVE_SIZE; i++) {
        const char pair[] = {levels[2 * i], levels[2 * i + 1], '\0'};
        bytes[i] = (uint8_t)strtoul(pair, NULL, HEXADECIMAL);
    }
    return bank_add_bytes(bank, bytes, sizeof bytes);
}

static void put_wavetable(Buffer *image, const Wave *wave)
{
    double points[GBS_WAVETABLE_POINTS] = {0};
    double peak = 0;
    for (int i = 0; i < GBS_WAVETABLE_POINTS; i++) {
        for (int n = 1; n <= WAVE_HARMONICS; n++) {
            points[i] += wave->harmonics[n - 1] * sin(2 * M_PI * n * i / GBS_WAVETABLE_POINTS);
        }
        peak = fmax(peak, fabs(points[i]));
    }
    for (int i = 0; i < GBS_WAVETABLE_POINTS; i++) {
        buffer_put_u8(image, (uint8_t)lround(INT8_MAX * points[i] / peak));
    }
}

static uint32_t add_oscillator(Bank *bank, const ChipVoice *chip)
{
    const Oscillator *oscillator = &chip->oscillator;
    const GbsSample sample = {
        .looped = true,
        .pitch = oscillator->pitch ? oscillator->pitch : GBS_OSCILLATOR_PITCH,
    };
    const uint8_t kind[] = {oscillator->family, oscillator->kind};
    const uint32_t address = bank_add_sample(bank, &sample, kind, sizeof kind);
    buffer_put(&bank->image, oscillator->parameters,
               chip->tables[0] ? WAVETABLE_PARAMETERS : OSCILLATOR_PARAMETERS);
    for (size_t i = 0; i < GBS_WAVETABLE_MAX && chip->tables[i]; i++) {
        put_wavetable(&bank->image, chip->tables[i]);
    }
    return address;
}

static void set_chip_voice(Bank *bank, uint32_t address, const ChipVoice *chip, int transpose)
{
    GbsVoice voice = chip->voice;
    voice.key = (uint8_t)(MIDDLE_C + transpose);
    if (chip->wave) {
        voice.data = add_psg_wave(bank, chip->wave);
    }
    if (chip->oscillator.family) {
        voice.data = add_oscillator(bank, chip);
    }
    bank_set_extended_voice(bank, address, &voice, &chip->extension);
    bank_set_label(bank, address, chip->name);
}

// So that the kit answers wherever a hand lands on the keyboard.
static void repeat_kit(Bank *bank, uint32_t kit)
{
    for (uint32_t key = 0; key < GBS_KEY_COUNT; key++) {
        const uint32_t model_key = KIT_FIRST_KEY + (key + 2 * KIT_KEYS - KIT_FIRST_KEY) % KIT_KEYS;
        const uint32_t model = kit + model_key * GBS_VOICE_SIZE;
        const uint32_t address = kit + key * GBS_VOICE_SIZE;
        const GbsImage image = bank_image(bank);
        GbsVoice voice;
        if (!bank_label(bank, address) && gbs_voice_read(&image, model, &voice)) {
            bank_set_voice(bank, address, &voice);
            bank_set_label(bank, address, bank_label(bank, model));
        }
    }
}

static void set_noise_kit(Bank *bank, uint32_t program)
{
    const uint32_t kit = add_empty_kit(bank, program, "Noise Kit");
    for (const ChipDrum *drum = noise_kit; drum < noise_kit + noise_kit_size; drum++) {
        const uint32_t address = kit + drum->key * GBS_VOICE_SIZE;
        set_chip_voice(bank, address, drum->voice, drum->transpose);
        bank_set_label(bank, address, drum->name);
    }
    repeat_kit(bank, kit);
}

void add_chip_voices(Bank *bank)
{
    uint32_t program = bank_add_group(bank, "Chip", FACTORY_SELECT_CHIP);
    for (size_t i = 0; i < psg_voice_count; i++, program += GBS_VOICE_SIZE) {
        set_chip_voice(bank, program, &psg_voices[i], 0);
    }
    set_noise_kit(bank, program);
    program += GBS_VOICE_SIZE;
    for (size_t i = 0; i < oscillator_voice_count; i++, program += GBS_VOICE_SIZE) {
        set_chip_voice(bank, program, &oscillator_voices[i], 0);
    }
}
