// What each key of a bank file stores, and how the result sounds.
#include "formats/bank/envelope.h"
#include "tests/formats/bank/bank_rig.h"

#include <math.h>

static const char *one_voice(const char *lines)
{
    write_wav("a.wav", (TestWav){.rate = 22000, .count = 11000, .hz = 440});
    return scratch_text("test.gbabank", formatted("master-volume = 15\n[program 0]\n%s\n", lines));
}

static Signal hear(const char *lines, int key, double seconds)
{
    return hear_note(one_voice(lines), (TestNote){0, 0, key, seconds}).left;
}

static double cents_at(Signal signal, double from, double to, double key)
{
    return cents_between(signal_pitch(signal_slice(signal, from, to)), key_hz(key));
}

static double peak_at(Signal signal, double time)
{
    return signal_peak(signal_slice(signal, time, time + 0.01));
}

static void assert_stored(const char *lines, const char *expected)
{
    const Bank *bank = load_bank(one_voice(lines));
    const uint32_t offset = program_voice(bank, 0, 0).address - GBS_IMAGE_BASE;
    assert_memory_equal(&bank->image.bytes[offset], expected, GBS_VOICE_SIZE);
}

static void psg_voices_are_stored_as_in_a_game(void **state)
{
    (void)state;
    assert_stored("type = square1\nduty = 12.5%\nattack = 1\ndecay = 2\nsustain = 9\nrelease = 3\n"
                  "hardware-sweep = down\nhardware-sweep-pace = 5\nhardware-sweep-shift = 2",
                  "\x01\x3C\x00\x5A\x00\0\0\0\x01\x02\x09\x03");
    assert_stored("type = Square 2\nduty = 75\nrounded = yes\nhardware-length = 20\ndrum-pan = -4",
                  "\x0A\x3C\x14\xBC\x03\0\0\0\x00\x00\x0F\x00");
    assert_stored("type = noise\nnoise = short\ndrum-key = F#4\nattack = 0xFF\nrelease = 470 ms",
                  "\x04\x42\x00\x00\x01\0\0\0\xFF\x00\x0F\x02");
}

static void a_psg_wave_has_several_spellings(void **state)
{
    (void)state;
    static const char *const spellings[] = {
        "00112233445566778899aabbccddeeff", "00112233 44556677 8899AABB CCDDEEFF",
        "0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15", "Saw"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const Bank *bank = load_bank(one_voice(formatted("wave = %s", spellings[i])));
        const GbsVoice voice = program_voice(bank, 0, 0).voice;
        assert_int_equal(voice.type, GBS_VOICE_WAVE);
        assert_memory_equal(&bank->image.bytes[voice.data - GBS_IMAGE_BASE],
                            "\x00\x11\x22\x33\x44\x55\x66\x77\x88\x99\xAA\xBB\xCC\xDD\xEE\xFF", 16);
    }
}

static void the_text_overrides_root_rate_and_loop(void **state)
{
    (void)state;
    assert_near(cents_at(hear("sample = a.wav", 60, 0.4), 0.1, 0.4, 69), 0, 1);
    assert_near(cents_at(hear("sample = a.wav\nroot = A4", 60, 0.4), 0.1, 0.4, 60), 0, 1);
    assert_near(cents_at(hear("sample = a.wav\nrate = 11 kHz", 60, 0.4), 0.1, 0.4, 57), 0, 1);
    assert_near(peak_at(hear("sample = a.wav", 60, 1), 0.9), 0, 0);
    const Signal looped =
        hear("sample = a.wav\nloop-start = 50\nloop-end = 100\nresample = 9000", 60, 1);
    assert_near(cents_at(looped, 0.6, 1, 69), 0, 1);
}

static void samples_are_resampled_and_scaled_on_request(void **state)
{
    (void)state;
    const char *path = one_voice("sample = a.wav\nresample = mix\nfixed-rate = on\ngain = -6 dB");
    const Bank *bank = load_bank_with(path, (BankOptions){.mix_rate = 5734});
    assert_true(bank->follows_mix_rate);
    assert_int_equal(sample_of(bank, program_voice(bank, 0, 0)).size, 5734 / 2);
    const Signal quiet = hear_note(path, (TestNote){0, 0, 30, 0.4}).left;
    assert_near(cents_at(quiet, 0.1, 0.4, 69), 0, 1);
    const Signal full = hear("sample = a.wav\ngain = normalize", 60, 0.4);
    assert_near(peak_at(quiet, 0.2) / peak_at(full, 0.2), 0.45, 0.02);
}

static void pitched_oscillators_are_in_tune(void **state)
{
    (void)state;
    static const char *const voices[] = {"type = pulse",       "type = saw",
                                         "type = triangle",    "type = sine",
                                         "table-1 = 90 0 -90", "type = camelot-pulse",
                                         "type = camelot-saw", "type = camelot-triangle"};
    for (size_t i = 0; i < COUNT_OF(voices); i++) {
        assert_near(cents_at(hear(voices[i], 57, 0.3), 0.05, 0.3, 57), 0, 2);
    }
}

static double time_high(Signal signal, double from, double to)
{
    const Signal part = signal_slice(signal, from, to);
    size_t high = 0;
    for (size_t i = 0; i < part.count; i++) {
        high += part.samples[i] > 0;
    }
    return (double)high / (double)part.count;
}

static void a_pulse_has_any_duty_and_sweeps_it(void **state)
{
    (void)state;
    assert_near(time_high(hear("type = pulse\nduty = 33%", 69, 0.3), 0.1, 0.3), 0.33, 0.01);
    const Signal swept =
        hear("type = pulse\nduty = 20%\nduty-depth = 40%\nduty-rate = 0.93 Hz", 81, 1.2);
    assert_near(time_high(swept, 0.5, 0.55), 0.6, 0.03);
    assert_near(time_high(swept, 1.04, 1.09), 0.2, 0.03);
}

static void short_noise_repeats_after_93_steps_of_its_clock(void **state)
{
    (void)state;
    const char *keyed = "type = chip-noise\nnoise = short\nrate = 9300 Hz";
    assert_near(signal_pitch(signal_slice(hear(keyed, 72, 0.3), 0.05, 0.3)), 200, 1);
    const Signal fixed = hear(formatted("%s\nclock = fixed", keyed), 72, 0.3);
    assert_near(signal_pitch(signal_slice(fixed, 0.05, 0.3)), 100, 1);
}

static void a_wavetable_moves_on_to_the_next(void **state)
{
    (void)state;
    const Signal signal =
        hear("table-1 = 90 -90 -90 -90\ntable-2 = 90 90 90 -90\ntable-time = 3", 93, 0.2);
    assert_near(time_high(signal, 0.002, 0.049), 0.25, 0.02);
    assert_near(time_high(signal, 0.052, 0.2), 0.75, 0.02);
}

static void a_sound_file_of_one_cycle_is_a_table(void **state)
{
    (void)state;
    write_wav("cycle.wav", (TestWav){.rate = 44100, .count = 600, .hz = 44100.0 / 600});
    const Bank *bank = load_bank(one_voice("table-1 = cycle.wav"));
    const int8_t *table = points_of(bank, program_voice(bank, 0, 0)) + 4;
    for (int i = 0; i < GBS_WAVETABLE_POINTS; i++) {
        assert_near(table[i], 0.9 * 128 * sin(2 * M_PI * i / GBS_WAVETABLE_POINTS), 1);
    }
}

static void an_envelope_in_milliseconds_takes_that_long(void **state)
{
    (void)state;
    const Signal signal =
        hear("type = pulse\nattack = 200 ms\ndecay = 0.3 s\nsustain = 50%\nrelease = 300ms", 69, 1);
    const double full = signal_peak(signal);
    assert_near(peak_at(signal, 0.09) / full, 0.5, 0.08);
    assert_near(peak_at(signal, 0.19) / full, 1, 0.04);
    assert_between(peak_at(signal, 0.42) / full, 0.55, 0.7);
    assert_near(peak_at(signal, 0.53) / full, 0.5, 0.04);
    assert_true(peak_at(signal, 1.15) > 0);
    assert_near(peak_at(signal, 1.33), 0, 0);
}

static void vibrato_and_tremolo_wait_for_their_delay(void **state)
{
    (void)state;
    const Signal vibrato = hear(
        "type = sine\nvibrato = 50 cents\nvibrato-rate = 0.93\nvibrato-delay = 300 ms", 81, 1.2);
    assert_near(cents_at(vibrato, 0.1, 0.3, 81), 0, 1);
    assert_near(cents_at(vibrato, 0.55, 0.6, 81), 50, 3);
    assert_near(cents_at(vibrato, 1.08, 1.13, 81), -50, 3);
    const Signal tremolo =
        hear("type = sine\ntremolo = 60%\ntremolo-rate = 0.93 Hz\ntremolo-delay = 0.3 s", 81, 1);
    assert_near(peak_at(tremolo, 0.84) / peak_at(tremolo, 0.25), 0.4, 0.03);
}

static void sweep_and_arpeggio_move_the_pitch(void **state)
{
    (void)state;
    const Signal sweep = hear("type = sine\nsweep = -24 semitones/s\nsweep-time = 500 ms", 81, 0.8);
    assert_near(cents_at(sweep, 0.23, 0.27, 75), 0, 40);
    assert_near(cents_at(sweep, 0.6, 0.8, 69), 0, 10);
    const Signal arpeggio =
        hear("type = sine\narpeggio = 0, 7, -12\narpeggio-step = 100 ms", 81, 0.5);
    static const int keys[] = {81, 88, 69, 81};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        assert_near(cents_at(arpeggio, 0.1 * (double)i + 0.02, 0.1 * (double)i + 0.09, keys[i]), 0,
                    3);
    }
}

static void portamento_slides_from_the_last_key(void **state)
{
    (void)state;
    Score score = {0};
    score_note(&score, 0, SCORE_SECOND / 4, 0, 69, 127);
    score_note(&score, SCORE_SECOND / 2, SCORE_SECOND, 0, 81, 127);
    const char *bank = one_voice("type = sine\nportamento = 400 ms");
    const Signal signal = hear_song(bank, score_save(&score, "slide.mid"), 1.3).left;
    assert_near(cents_at(signal, 0.69, 0.73, 75), 0, 50);
    assert_near(cents_at(signal, 0.95, 1.25, 81), 0, 2);
}

static void volume_pan_and_tune_apply(void **state)
{
    (void)state;
    const double full = peak_at(hear("type = sine", 69, 0.2), 0.1);
    assert_near(peak_at(hear("type = sine\nvolume = -6 dB", 69, 0.2), 0.1) / full, 0.5, 0.03);
    assert_near(peak_at(hear("type = sine\npan = right", 69, 0.2), 0.1), 0, 0);
    assert_near(cents_at(hear("type = sine\ntune = -1.25 semitones", 69, 0.3), 0.1, 0.3, 69), -125,
                1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(psg_voices_are_stored_as_in_a_game),
        cmocka_unit_test(a_psg_wave_has_several_spellings),
        cmocka_unit_test(the_text_overrides_root_rate_and_loop),
        cmocka_unit_test(samples_are_resampled_and_scaled_on_request),
        cmocka_unit_test(pitched_oscillators_are_in_tune),
        cmocka_unit_test(a_pulse_has_any_duty_and_sweeps_it),
        cmocka_unit_test(short_noise_repeats_after_93_steps_of_its_clock),
        cmocka_unit_test(a_wavetable_moves_on_to_the_next),
        cmocka_unit_test(a_sound_file_of_one_cycle_is_a_table),
        cmocka_unit_test(an_envelope_in_milliseconds_takes_that_long),
        cmocka_unit_test(vibrato_and_tremolo_wait_for_their_delay),
        cmocka_unit_test(sweep_and_arpeggio_move_the_pitch),
        cmocka_unit_test(portamento_slides_from_the_last_key),
        cmocka_unit_test(volume_pan_and_tune_apply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
