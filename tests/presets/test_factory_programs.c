// How the General MIDI programs sound.
#include "tests/presets/audition.h"

#include <math.h>

enum {
    PIANO = 0,
    STRINGS = 48,
    SLOW_STRINGS = 49,
    TRUMPET = 56,
    CLARINET = 71,
    SAWTOOTH = 81,
    MIDDLE_C = 60,
};

// The middle of three octaves that the instrument is played in.
static int middle_key(int program)
{
    const bool is_bass = (program >= 32 && program <= 39) || program == 43 || program == 58;
    const bool is_high = (program >= 8 && program <= 10) || program == 13 || program == 72;
    if (is_bass) {
        return 46;
    }
    return is_high ? 78 : 66;
}

static Signal held_note(int program, int key, double seconds)
{
    return play_note((Note){.program = program, .key = key, .held = seconds, .seconds = seconds});
}

static double level_between(Signal signal, double from, double to)
{
    return decibels(signal_rms(signal_slice(signal, from, to)));
}

// Steps of nine keys reach every zone, since none is narrower than that.
static void pitched_programs_are_in_tune_over_three_octaves(void **state)
{
    (void)state;
    double worst = 0;
    for (int program = 0; program <= LAST_PITCHED_PROGRAM; program++) {
        for (int key = middle_key(program) - 18; key <= middle_key(program) + 18; key += 9) {
            const Signal note = signal_slice(held_note(program, key, 0.55), 0.04, 0.55);
            const double hz = signal_strongest(note, key_hz(key - 2), key_hz(key + 2));
            const double cents = fabs(cents_between(hz, key_hz(key)));
            const double share = decibels(signal_level_at(note, hz) / signal_rms(note));
            if (cents > 5 || share < -24) {
                fail_test("%s, key %d: %.1f cents off, at %.0f dB", program_name(0, program), key,
                          cents, share);
            }
            worst = fmax(worst, cents);
        }
    }
    print_message("worst tuning: %.1f cents\n", worst);
}

static void loudness_is_even_across_programs_and_keys(void **state)
{
    (void)state;
    const double common = -18.5;
    double lowest = 0;
    double highest = -100;
    for (int program = 0; program < BANK_PROGRAMS; program++) {
        const int reach = program <= LAST_PITCHED_PROGRAM ? 18 : 0;
        const int middle = program <= LAST_PITCHED_PROGRAM ? middle_key(program) : MIDDLE_C;
        for (int key = middle - reach; key <= middle + reach; key += 9) {
            const double level = loudest_moment(held_note(program, key, 1.5));
            if (fabs(level - common) > 6) {
                fail_test("%s, key %d: %.1f dB", program_name(0, program), key, level);
            }
            lowest = fmin(lowest, level);
            highest = fmax(highest, level);
        }
    }
    print_message("loudness: %.1f to %.1f dB\n", lowest, highest);
}

static void every_program_sounds_at_the_ends_of_the_keyboard(void **state)
{
    (void)state;
    static const int keys[] = {21, 108};
    for (int program = 0; program < BANK_PROGRAMS; program++) {
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            if (signal_peak(held_note(program, keys[i], 0.5)) < 0.05) {
                fail_test("%s is silent on key %d", program_name(0, program), keys[i]);
            }
        }
    }
}

static void a_released_note_frees_its_channel(void **state)
{
    (void)state;
    for (int program = 0; program < BANK_PROGRAMS; program++) {
        play_note((Note){.program = program, .key = MIDDLE_C, .held = 0.3, .seconds = 2});
        if (!note_has_ended()) {
            fail_test("%s still sounds", program_name(0, program));
        }
    }
}

static double treble_share(Signal signal)
{
    return decibels(signal_band_rms(signal, 1500, 5000) / signal_band_rms(signal, 100, 1500));
}

static void the_piano_decays_and_darkens(void **state)
{
    (void)state;
    const Signal note = held_note(PIANO, MIDDLE_C, 5);
    assert_between(level_between(note, 0.9, 1) - level_between(note, 0, 0.1), -16, -8);
    assert_between(treble_share(signal_slice(note, 0.5, 0.6)) -
                       treble_share(signal_slice(note, 0, 0.1)),
                   -20, -4);
    assert_true(note_has_ended());
}

static void high_piano_notes_die_sooner(void **state)
{
    (void)state;
    const double low = level_between(held_note(PIANO, 36, 2), 1.8, 2);
    const double high = level_between(held_note(PIANO, 96, 2), 1.8, 2);
    assert_between(low - high, 4, 400);
}

static void strings_swell_and_hold(void **state)
{
    (void)state;
    for (int program = STRINGS; program <= SLOW_STRINGS; program++) {
        const Signal note = held_note(program, MIDDLE_C, 5);
        assert_between(level_between(note, 0.5, 1.5) - level_between(note, 0, 0.05), 8, 30);
        assert_near(level_between(note, 4, 5), level_between(note, 0.5, 1.5), 1);
    }
}

static void brass_brightens_as_it_speaks(void **state)
{
    (void)state;
    const Signal note = held_note(TRUMPET, MIDDLE_C, 0.3);
    assert_between(treble_share(signal_slice(note, 0.1, 0.3)) -
                       treble_share(signal_slice(note, 0, 0.02)),
                   2, 30);
}

static void the_clarinet_lacks_its_second_harmonic(void **state)
{
    (void)state;
    const Signal note = held_note(CLARINET, MIDDLE_C, 0.5);
    const double hz = key_hz(MIDDLE_C);
    assert_between(decibels(signal_level_at(note, 3 * hz) / signal_level_at(note, 2 * hz)), 12, 60);
}

// Whatever lies below the fundamental can only have folded down from above half the mix rate.
static void high_notes_do_not_alias(void **state)
{
    (void)state;
    for (int key = 84; key <= 108; key++) {
        const Signal note = held_note(SAWTOOTH, key, 0.25);
        const double below = signal_band_rms(note, 50, 0.9 * key_hz(key));
        assert_between(decibels(below / signal_rms(note)), -400, -28);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pitched_programs_are_in_tune_over_three_octaves),
        cmocka_unit_test(loudness_is_even_across_programs_and_keys),
        cmocka_unit_test(every_program_sounds_at_the_ends_of_the_keyboard),
        cmocka_unit_test(a_released_note_frees_its_channel),
        cmocka_unit_test(the_piano_decays_and_darkens),
        cmocka_unit_test(high_piano_notes_die_sooner),
        cmocka_unit_test(strings_swell_and_hold),
        cmocka_unit_test(brass_brightens_as_it_speaks),
        cmocka_unit_test(the_clarinet_lacks_its_second_harmonic),
        cmocka_unit_test(high_notes_do_not_alias),
    };
    return cmocka_run_group_tests(tests, factory_open, factory_close);
}
