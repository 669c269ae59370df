// Effects fired from a struct.
#include "tests/engine/library/rig.h"

#define EFFECT(...) (&(GbasynthEffect){.volume = 200, __VA_ARGS__})

static Signal listen_to(const GbasynthEffect *effect)
{
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_fire(synth, effect));
    return rig_listen(synth);
}

static void each_wave_has_its_pitch_and_its_harmonics(void **state)
{
    (void)state;
    static const struct {
        uint8_t wave, duty;
        double second, third;
    } cases[] = {
        {GBASYNTH_PULSE, 0, 0, 1 / 3.0},
        {GBASYNTH_PULSE, 64, 0.707, 1 / 3.0},
        {GBASYNTH_SAW, 0, 1 / 2.0, 1 / 3.0},
        {GBASYNTH_TRIANGLE, 0, 0, 1 / 9.0},
        {GBASYNTH_SINE, 0, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Signal tone = listen_to(
            EFFECT(.wave = cases[i].wave, .duty = cases[i].duty, .frequency = 440, .length = 1000));
        assert_near(cents_between(signal_pitch(tone), 440), 0, 2);
        const double first = signal_level_at(tone, 440);
        assert_near(signal_level_at(tone, 880) / first, cases[i].second, 0.02);
        assert_near(signal_level_at(tone, 1320) / first, cases[i].third, 0.02);
    }
}

static void metallic_noise_repeats_and_plain_noise_does_not(void **state)
{
    (void)state;
    Signal noise =
        listen_to(EFFECT(.wave = GBASYNTH_METALLIC_NOISE, .frequency = 9300, .length = 999));
    assert_near(signal_pitch(noise), 100, 0.5);
    noise = listen_to(EFFECT(.wave = GBASYNTH_NOISE, .frequency = 9300, .length = 999));
    assert_true(signal_rms(noise) > 0.05);
    assert_true(signal_pitch(noise) == 0);
}

static void a_sweep_moves_the_frequency_in_a_line(void **state)
{
    (void)state;
    for (int sweep = -400; sweep <= 400; sweep += 800) {
        Gbasynth *synth = rig_synth(NULL);
        assert_ok(gbasynth_fire(synth, EFFECT(.wave = GBASYNTH_SINE, .frequency = 1000,
                                              .sweep = sweep, .length = 2000)));
        const Signal tone = rig_render(synth, 1.1).left;
        assert_near(signal_strongest(signal_slice(tone, 1, 1.05), 100, 4000), 1000 + sweep, 6);
    }
}

static void the_widest_values_are_safe(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_fire(
        synth, EFFECT(.frequency = UINT16_MAX, .sweep = INT32_MAX, .length = UINT16_MAX)));
    assert_ok(gbasynth_fire(
        synth, EFFECT(.wave = GBASYNTH_NOISE, .sweep = INT32_MIN, .fade = UINT16_MAX)));
    assert_between(signal_peak(rig_render(synth, 0.5).left), 0.01, 1);
}

static void it_lasts_its_length_and_fades_at_the_end(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_fire(
        synth, EFFECT(.wave = GBASYNTH_SINE, .frequency = 1000, .length = 1000, .fade = 500)));
    const Signal tone = rig_render(synth, 1.2).left;
    const double full = signal_rms(signal_slice(tone, 0.1, 0.2));
    assert_near(signal_rms(signal_slice(tone, 0.4, 0.5)) / full, 1, 0.01);
    assert_near(signal_rms(signal_slice(tone, 0.75, 0.8)) / full, 0.5, 0.04);
    assert_true(signal_rms(signal_slice(tone, 0.98, 1.0)) / full > 0.03);
    assert_true(signal_rms(signal_slice(tone, 1.03, 1.2)) / full < 0.005);
}

static void volume_and_pan_set_each_side(void **state)
{
    (void)state;
    const double centre = signal_rms(listen_to(EFFECT(.frequency = 500, .length = 999)));
    const GbasynthEffect half = {.volume = 100, .frequency = 500, .length = 999};
    assert_near(signal_rms(listen_to(&half)) / centre, 0.5, 0.03);
    assert_near(signal_rms(listen_to(EFFECT(.frequency = 500, .length = 999, .pan = -128))) /
                    centre,
                2, 0.05);
    assert_near(signal_rms(listen_to(EFFECT(.frequency = 500, .length = 999, .pan = 127))), 0,
                0.005);
}

static void fire_tone(Gbasynth *synth, uint16_t hz, uint16_t length, uint8_t priority)
{
    const GbasynthEffect tone = {.wave = GBASYNTH_SINE,
                                 .volume = 80,
                                 .frequency = hz,
                                 .length = length,
                                 .priority = priority};
    assert_ok(gbasynth_fire(synth, &tone));
}

static bool is_heard(Signal signal, double hz)
{
    return signal_level_at(signal, hz) > 0.03;
}

static void a_fifth_effect_replaces_the_weakest_or_is_dropped(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    fire_tone(synth, 300, 500, 0);
    fire_tone(synth, 700, 2000, 5);
    fire_tone(synth, 1100, 1000, 5);
    fire_tone(synth, 1500, 2000, 9);
    fire_tone(synth, 1900, 2000, 4);
    fire_tone(synth, 2300, 2000, 5);
    const Signal heard = rig_listen(synth);
    assert_true(is_heard(heard, 300) && is_heard(heard, 700) && is_heard(heard, 1500));
    assert_true(!is_heard(heard, 1900) && !is_heard(heard, 1100) && is_heard(heard, 2300));
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_DROPPED_NOTES), 1);
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_STOLEN_NOTES), 1);
}

static void it_competes_with_the_music_by_priority(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_play(synth, GBASYNTH_MUSIC, SONG_NARROW));
    rig_run_frames(synth, 1);
    fire_tone(synth, 1100, 300, 4);
    Signal heard = rig_listen(synth);
    assert_true(is_heard(heard, 500) && !is_heard(heard, 1100));
    fire_tone(synth, 1100, 300, 0);
    heard = rig_listen(synth);
    assert_true(!is_heard(heard, 500) && is_heard(heard, 1100));
    rig_render(synth, 0.5);
    assert_true(is_heard(rig_listen(synth), 500));
}

static void a_module_leaves_channels_for_effects(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_play(synth, GBASYNTH_MUSIC, SONG_MODULE));
    for (int i = 0; i < GBASYNTH_EFFECTS_AT_ONCE; i++) {
        fire_tone(synth, 1100, 1000, 0);
    }
    assert_true(is_heard(rig_listen(synth), 518));
}

static void it_needs_no_image(void **state)
{
    (void)state;
    const size_t size = gbasynth_memory_size(NULL);
    Gbasynth *synth = NULL;
    assert_ok(gbasynth_init(&synth, free_at_exit(malloc(size)), size, NULL));
    fire_tone(synth, 1100, 1000, 0);
    assert_true(is_heard(rig_listen(synth), 1100));
    assert_int_equal(gbasynth_play(synth, GBASYNTH_MUSIC, 0), GBASYNTH_NO_SUCH_SONG);
}

static void an_unknown_wave_or_field_is_refused(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    assert_int_equal(gbasynth_fire(synth, EFFECT(.wave = 6)), GBASYNTH_BAD_ARGUMENT);
    assert_int_equal(gbasynth_fire(synth, EFFECT(.reserved[4] = 1)), GBASYNTH_BAD_ARGUMENT);
    assert_int_equal(gbasynth_fire(synth, NULL), GBASYNTH_BAD_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_wave_has_its_pitch_and_its_harmonics),
        cmocka_unit_test(metallic_noise_repeats_and_plain_noise_does_not),
        cmocka_unit_test(a_sweep_moves_the_frequency_in_a_line),
        cmocka_unit_test(the_widest_values_are_safe),
        cmocka_unit_test(it_lasts_its_length_and_fades_at_the_end),
        cmocka_unit_test(volume_and_pan_set_each_side),
        cmocka_unit_test(a_fifth_effect_replaces_the_weakest_or_is_dropped),
        cmocka_unit_test(it_competes_with_the_music_by_priority),
        cmocka_unit_test(a_module_leaves_channels_for_effects),
        cmocka_unit_test(it_needs_no_image),
        cmocka_unit_test(an_unknown_wave_or_field_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
