// How the drum kit sounds.
#include "tests/presets/audition.h"

enum {
    KICK = 36,
    SNARE = 38,
    CLOSED_HAT = 42,
    CRASH = 49,
};

static Signal hit(int key, double held, double seconds)
{
    return play_note((Note){BANK_SELECT_DRUMS, .key = key, .held = held, .seconds = seconds});
}

static double share(Signal signal, double low_hz, double high_hz)
{
    return signal_band_rms(signal, low_hz, high_hz) / signal_band_rms(signal, 0, signal.rate);
}

static void every_drum_is_named_sounds_and_ends_by_itself(void **state)
{
    (void)state;
    const GbsImage image = bank_image(factory());
    GbsVoice kit;
    assert_true(gbs_voice_read(&image, program_voice(BANK_SELECT_DRUMS, 0), &kit));
    for (int key = FIRST_DRUM; key <= LAST_DRUM; key++) {
        const char *name = bank_label(factory(), gbs_voice_member(&image, &kit, (uint8_t)key));
        assert_non_null(name);
        if (signal_peak(hit(key, 3, 2.2)) < 0.04 || !note_has_ended()) {
            fail_test("%s is silent, or does not end", name);
        }
    }
}

static void a_drum_takes_no_notice_of_its_length(void **state)
{
    (void)state;
    for (int key = FIRST_DRUM; key <= LAST_DRUM; key++) {
        const double held = signal_rms(hit(key, 1, 1));
        assert_near(signal_rms(hit(key, 0.01, 1)), held, 0);
    }
}

static void keys_outside_the_kit_are_silent(void **state)
{
    (void)state;
    static const int keys[] = {0, 26, 88, 127};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const Note note = {BANK_SELECT_DRUMS, .key = keys[i], .held = 1, .seconds = 0.1};
        assert_near(signal_peak(hear_note(note)), 0, 0);
        assert_true(note_has_ended());
    }
}

static void kick_and_snare_punch(void **state)
{
    (void)state;
    for (int key = KICK; key <= SNARE; key += SNARE - KICK) {
        const Signal drum = hit(key, 1, 0.35);
        assert_between(signal_peak(signal_slice(drum, 0, 0.01)), 0.4, 0.5);
        assert_between(decibels(signal_rms(signal_slice(drum, 0, 0.04)) /
                                signal_rms(signal_slice(drum, 0.14, 0.18))),
                       12, 40);
        assert_true(note_has_ended());
    }
}

static void drums_lie_in_their_own_bands(void **state)
{
    (void)state;
    assert_between(share(hit(KICK, 1, 0.15), 30, 150), 0.9, 1);
    assert_between(share(hit(SNARE, 1, 0.15), 150, 400), 0.3, 0.9);
    assert_between(share(hit(SNARE, 1, 0.15), 1500, 12000), 0.3, 0.9);
    assert_between(share(hit(CLOSED_HAT, 1, 0.08), 5000, 16000), 0.85, 1);
    assert_between(share(hit(CRASH, 1, 0.5), 2000, 16000), 0.85, 1);
}

static void toms_rise_with_the_key(void **state)
{
    (void)state;
    static const int toms[] = {41, 43, 45, 47, 48, 50};
    double previous = 50;
    for (size_t i = 0; i < COUNT_OF(toms); i++) {
        const double hz = signal_strongest(hit(toms[i], 1, 0.3), 40, 1000);
        assert_between(cents_between(hz, previous), 150, 900);
        previous = hz;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_drum_is_named_sounds_and_ends_by_itself),
        cmocka_unit_test(a_drum_takes_no_notice_of_its_length),
        cmocka_unit_test(keys_outside_the_kit_are_silent),
        cmocka_unit_test(kick_and_snare_punch),
        cmocka_unit_test(drums_lie_in_their_own_bands),
        cmocka_unit_test(toms_rise_with_the_key),
    };
    return cmocka_run_group_tests(tests, factory_open, factory_close);
}
