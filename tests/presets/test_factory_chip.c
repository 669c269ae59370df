// The voices of bank select 100 do what their names say. Presets rely on these program numbers.
#include "presets/factory/factory.h"
#include "tests/presets/audition.h"

#include <math.h>

enum {
    SQUARES = 8,
    SWEEP_UP = 12,
    SWEEP_DOWN = 13,
    SWEEP_LASER = 14,
    FIRST_WAVE = 16,
    NOISE = 22,
    NOISE_KIT = 31,
    CAMELOT_PWM = 33,
    DUTY_SWEEP = 38,
    CHIP_NOISE = 42,
    METAL_NOISE = 43,
    TWO_TONE = 46,
    VIBRATO_LEAD = 48,
    TREMOLO_KEYS = 49,
    MAJOR_ARPEGGIO = 50,
    MINOR_ARPEGGIO = 51,
    GLIDE_LEAD = 52,
    FALLING_ZAP = 53,
    RISING_SWEEP = 54,
    PROGRAMS = 55,
    KEY = 69,
};

static const double frame = 280896.0 / 16777216;

static Signal chip_note(int program, int key, double seconds)
{
    return hear_note((Note){FACTORY_SELECT_CHIP, program, key, seconds, .seconds = seconds});
}

// Above KEY.
static double semitones(Signal note, double from, double to)
{
    return cents_between(signal_pitch(signal_slice(note, from, to)), key_hz(KEY)) / 100;
}

static double harmonic(Signal note, double from, double to, int number)
{
    const Signal part = signal_slice(note, from, to);
    return signal_level_at(part, number * key_hz(KEY)) / signal_level_at(part, key_hz(KEY));
}

static void every_voice_sounds_and_ends(void **state)
{
    (void)state;
    for (int program = 0; program < PROGRAMS; program++) {
        assert_int_not_equal(program_voice(FACTORY_SELECT_CHIP, program),
                             program_voice(0, program));
        const Signal note =
            hear_note((Note){FACTORY_SELECT_CHIP, program, 60, 0.5, .seconds = 2.2});
        if (signal_peak(note) < 0.05 || !note_has_ended()) {
            fail_test("%s is silent, or does not end", program_name(FACTORY_SELECT_CHIP, program));
        }
    }
}

// The wave channel's period is a whole number of 65536ths of a second, which is coarse up high.
static double tolerated_cents(int program, int key)
{
    const double period = 65536 / key_hz(key);
    const bool is_wave = program >= FIRST_WAVE && program < NOISE;
    return is_wave ? fmax(5, cents_between(period + 1, period)) : 5;
}

static void pitched_voices_are_in_tune(void **state)
{
    (void)state;
    static const int programs[] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 16, 17, 18, 19,
                                   20, 21, 32, 34, 35, 36, 37, 39, 40, 41, 45, 46, 47, 49, 52};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        for (int key = 40; key <= 76; key += 12) {
            const Signal note = signal_slice(chip_note(programs[i], key, 0.25), 0.05, 0.25);
            const double hz = signal_strongest(note, key_hz(key - 2), key_hz(key + 2));
            const double cents = cents_between(hz, key_hz(key));
            const double below = signal_level_at(note, hz / 2) / signal_level_at(note, hz);
            if (fabs(cents) > tolerated_cents(programs[i], key) || below > 0.3) {
                fail_test("%s, key %d: %.1f cents off, and %.2f an octave below",
                          program_name(FACTORY_SELECT_CHIP, programs[i]), key, cents, below);
            }
        }
    }
}

static void both_squares_have_each_duty(void **state)
{
    (void)state;
    static const double duties[] = {0.125, 0.25, 0.5, 0.75};
    for (int program = 0; program < SQUARES; program++) {
        const double second = harmonic(chip_note(program, KEY, 0.2), 0.05, 0.2, 2);
        assert_near(second, fabs(cos(M_PI * duties[program % 4])), 0.03);
    }
}

static void sweeps_go_their_way(void **state)
{
    (void)state;
    assert_between(semitones(chip_note(SWEEP_UP, KEY, 0.2), 0.1, 0.12), 2, 24);
    assert_between(semitones(chip_note(SWEEP_DOWN, KEY, 0.2), 0.1, 0.13), -24, -2);
    assert_between(semitones(chip_note(RISING_SWEEP, KEY, 1), 0.9, 1), 23.9, 24.1);
    assert_between(semitones(chip_note(FALLING_ZAP, KEY, 0.3), 0.28, 0.3), -12, -4);
    const Signal laser = chip_note(SWEEP_LASER, KEY, 0.2);
    assert_between(semitones(laser, 0.02, 0.03) - semitones(laser, 0.12, 0.14), 12, 48);
}

static void noises_have_no_pitch(void **state)
{
    (void)state;
    assert_near(signal_pitch(chip_note(NOISE, KEY, 0.3)), 0, 0);
    assert_near(signal_pitch(chip_note(CHIP_NOISE, KEY, 0.3)), 0, 0);
}

// Its fundamental is too weak to measure, but the sequence repeats at the key's pitch.
static void the_metal_noise_is_in_tune(void **state)
{
    (void)state;
    for (int key = 28; key <= 52; key += 12) { // higher, its clock passes half the mix rate
        const double hz = signal_pitch(signal_slice(chip_note(METAL_NOISE, key, 0.5), 0.25, 0.5));
        assert_near(cents_between(hz, key_hz(key)), 0, 5);
    }
}

static void the_noise_kit_answers_every_key(void **state)
{
    (void)state;
    for (int key = 0; key < GBS_KEY_COUNT; key++) {
        assert_between(signal_peak(chip_note(NOISE_KIT, key, 0.08)), 0.03, 1);
    }
}

static void duty_sweeps_and_wavetables_change_the_waveform(void **state)
{
    (void)state;
    static const int sweeps[] = {CAMELOT_PWM, DUTY_SWEEP};
    for (size_t i = 0; i < COUNT_OF(sweeps); i++) {
        const Signal note = chip_note(sweeps[i], KEY, 1.2);
        assert_between(fabs(harmonic(note, 0.36, 0.42, 2) - harmonic(note, 0.9, 0.96, 2)), 0.4, 1);
    }
    const Signal two_tone = chip_note(TWO_TONE, KEY, 0.2);
    assert_between(harmonic(two_tone, 0, 2 * frame, 4), 1, 2);
    assert_between(harmonic(two_tone, 0.1, 0.2, 4), 0, 0.05);
}

static void vibrato_and_tremolo_wait_and_then_move(void **state)
{
    (void)state;
    const Signal vibrato = chip_note(VIBRATO_LEAD, KEY, 0.5);
    assert_near(semitones(vibrato, 0.1, 0.12), 0, 0.02);
    assert_between(fabs(semitones(vibrato, 20 * frame, 21 * frame)), 0.12, 0.26);

    const Signal tremolo = chip_note(TREMOLO_KEYS, KEY, 0.5);
    const double trough = signal_rms(signal_slice(tremolo, 14 * frame, 16 * frame));
    assert_between(signal_rms(signal_slice(tremolo, 19 * frame, 21 * frame)) / trough, 1.3, 2.5);
}

static void arpeggios_play_their_chords(void **state)
{
    (void)state;
    for (int program = MAJOR_ARPEGGIO; program <= MINOR_ARPEGGIO; program++) {
        const Signal note = chip_note(program, KEY, 0.12);
        assert_near(semitones(note, 2.2 * frame, 3.9 * frame), program == MAJOR_ARPEGGIO ? 4 : 3,
                    0.1);
        assert_near(semitones(note, 4.2 * frame, 5.9 * frame), 7, 0.1);
    }
}

static void the_glide_lead_slides_from_the_last_key(void **state)
{
    (void)state;
    const Signal note = hear_note((Note){FACTORY_SELECT_CHIP, GLIDE_LEAD, KEY, 1, 0.3, KEY + 12});
    assert_between(semitones(note, 2.1 * frame, 3 * frame), 3, 10);
    assert_near(semitones(note, 0.2, 0.3), 0, 0.05);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_voice_sounds_and_ends),
        cmocka_unit_test(pitched_voices_are_in_tune),
        cmocka_unit_test(both_squares_have_each_duty),
        cmocka_unit_test(sweeps_go_their_way),
        cmocka_unit_test(noises_have_no_pitch),
        cmocka_unit_test(the_metal_noise_is_in_tune),
        cmocka_unit_test(the_noise_kit_answers_every_key),
        cmocka_unit_test(duty_sweeps_and_wavetables_change_the_waveform),
        cmocka_unit_test(vibrato_and_tremolo_wait_and_then_move),
        cmocka_unit_test(arpeggios_play_their_chords),
        cmocka_unit_test(the_glide_lead_slides_from_the_last_key),
    };
    return cmocka_run_group_tests(tests, factory_open, factory_close);
}
