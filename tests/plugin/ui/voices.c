// Builds the bank of voices.h.
#include "tests/plugin/ui/voices.h"

#include "formats/bank/bank_build.h"
#include "formats/gbabank/gbabank.h"
#include "tests/support/support.h"

#include <math.h>

enum {
    CYCLE_POINTS = 64,
};

uint32_t program_address(const Bank *bank, int program)
{
    return bank->groups[0].address + (uint32_t)program * GBS_VOICE_SIZE;
}

static void put(Bank *bank, uint32_t voices, int index, const char *name, GbsVoice voice)
{
    voice.key = MIDDLE_C;
    bank_set_voice(bank, voices + (uint32_t)index * GBS_VOICE_SIZE, &voice);
    bank_set_label(bank, voices + (uint32_t)index * GBS_VOICE_SIZE, name);
}

static uint32_t add_sine(Bank *bank)
{
    int8_t points[SAMPLE_POINTS + 1];
    for (int i = 0; i <= SAMPLE_POINTS; i++) {
        points[i] = (int8_t)lround(100 * sin(2 * M_PI * i / CYCLE_POINTS));
    }
    const GbsSample sample = {.looped = true,
                              .pitch = GBS_OSCILLATOR_PITCH,
                              .loop_start = SAMPLE_LOOP_START,
                              .size = SAMPLE_POINTS};
    return bank_add_sample(bank, &sample, points, sizeof points);
}

Bank *make_voices(void)
{
    static const uint8_t ramp[GBS_PSG_WAVE_SIZE] = {0x00, 0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x77,
                                                    0x88, 0x99, 0xAA, 0xBB, 0xCC, 0xDD, 0xEE, 0xFF};
    static const uint8_t pulse_data[] = {
        GBS_OSCILLATOR_CAMELOT, GBS_OSCILLATOR_PULSE, 128, 0, 0, 0};
    Bank *bank = bank_new(BANK_TEXT, "voices");
    assert_non_null(bank);
    bank->settings = settings_for_game(GBS_DEFAULT_MODE);
    bank->settings.values[SETTING_MIDI] = MIDI_READING_GM;
    const uint32_t voices = bank_add_group(bank, "Main", 0);
    const uint32_t other = bank_add_group(bank, "Other", 5);
    const uint32_t kit = bank_add_voices(bank, GBS_KEY_COUNT);
    const uint32_t wave = bank_add_bytes(bank, ramp, sizeof ramp);
    const uint32_t pulse = bank_add_sample(bank, &(GbsSample){.pitch = GBS_OSCILLATOR_PITCH},
                                           pulse_data, sizeof pulse_data);

    const GbsEnvelope held = {255, 0, 255, SAMPLE_RELEASE};
    const GbsEnvelope psg_held = {0, 0, 15, 0};
    const GbsVoice sine = {.data = add_sine(bank), .envelope = held};
    const GbsVoice square = {.type = GBS_VOICE_SQUARE_1, .data = 2, .envelope = psg_held};
    const GbsVoice ramp_wave = {.type = GBS_VOICE_WAVE, .data = wave, .envelope = psg_held};
    const GbsVoice noise = {.type = GBS_VOICE_NOISE, .envelope = psg_held};
    put(bank, voices, PROGRAM_SAMPLE, "Sine", sine);
    put(bank, voices, PROGRAM_SQUARE, "Square", square);
    put(bank, voices, PROGRAM_WAVE, "Ramp", ramp_wave);
    put(bank, voices, PROGRAM_NOISE, "Hiss", noise);
    put(bank, voices, PROGRAM_PULSE, "Pulse", (GbsVoice){.data = pulse, .envelope = held});
    put(bank, voices, PROGRAM_SAME_WAVE, "Same ramp", ramp_wave);
    put(bank, voices, PROGRAM_KIT, "Kit", (GbsVoice){.type = GBS_VOICE_DRUM_KIT, .data = kit});
    for (int key = 0; key < GBS_KEY_COUNT; key++) {
        put(bank, kit, key, "", silent_voice);
    }
    put(bank, kit, KICK_KEY, "Kick", sine);
    put(bank, kit, SNARE_KEY, "Snare", noise);
    put(bank, other, 0, "Other square", square);
    assert_false(bank->image.failed);
    return bank;
}

const char *write_bank(Bank *bank, const char *relative)
{
    const char *path = scratch_path(relative);
    Report report = {0};
    if (!gbabank_save(bank, 0, NULL, path, &report)) {
        fail_test("%s", report.error);
    }
    bank_free(bank);
    return path;
}

const char *voices_path(void)
{
    const char *path = scratch_path("voices.gbabank");
    return path_exists(path) ? path : write_bank(make_voices(), "voices.gbabank");
}
