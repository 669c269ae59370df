// Camelot's synth voices, and our chip voices.
#include "tests/engine/driver/rig.h"

#include <math.h>
#include <string.h>

enum {
    A3 = 57,
    A3_HZ = 220,
};

static Rig *hold_oscillator(uint8_t key, const uint8_t *data, size_t size)
{
    Rig *rig = rig_start(NULL);
    rig_hold(rig, 0, key, GBS_VOICE_SAMPLE, rig_add_oscillator(rig, data, size), INSTANT_ENVELOPE);
    return rig;
}

static double high_share(Signal signal)
{
    size_t high = 0;
    for (size_t i = 0; i < signal.count; i++) {
        high += signal.samples[i] > 0;
    }
    return (double)high / (double)signal.count;
}

static double harmonic(Signal signal, int number)
{
    const double hz = signal_pitch(signal);
    return signal_level_at(signal, number * hz) / signal_level_at(signal, hz);
}

static void every_pitched_kind_is_in_tune(void **state)
{
    (void)state;
    for (int family = GBS_OSCILLATOR_CAMELOT; family <= GBS_OSCILLATOR_CHIP; family++) {
        const uint8_t last =
            family == GBS_OSCILLATOR_CHIP ? GBS_OSCILLATOR_SINE : GBS_OSCILLATOR_TRIANGLE;
        for (uint8_t kind = 0; kind <= last; kind++) {
            Rig *rig = hold_oscillator(A3, BYTES((uint8_t)family, kind, 128, 0, 0, 0));
            assert_near(cents_between(signal_pitch(rig_record(rig, 20)), A3_HZ), 0, 6);
        }
    }
}

static void each_shape_has_its_harmonics(void **state)
{
    (void)state;
    Signal saw =
        rig_record(hold_oscillator(A3, BYTES(GBS_OSCILLATOR_CHIP, GBS_OSCILLATOR_SAW)), 20);
    assert_near(harmonic(saw, 2), 1.0 / 2, 0.02);
    Signal triangle =
        rig_record(hold_oscillator(A3, BYTES(GBS_OSCILLATOR_CAMELOT, GBS_OSCILLATOR_TRIANGLE)), 20);
    assert_true(triangle.samples[0] == 0 && triangle.samples[10] > 0);
    assert_near(harmonic(triangle, 2), 0, 0.01);
    assert_near(harmonic(triangle, 3), 1.0 / 9, 0.01);
    Signal sine =
        rig_record(hold_oscillator(A3, BYTES(GBS_OSCILLATOR_CHIP, GBS_OSCILLATOR_SINE)), 20);
    assert_near(harmonic(sine, 3), 0, 0.01);
}

static void camelots_saw_starts_as_its_filter_says(void **state)
{
    (void)state;
    Rig *rig = hold_oscillator(0, BYTES(GBS_OSCILLATOR_CAMELOT, GBS_OSCILLATOR_SAW));
    const GbsFrame frame = rig_run(rig, 1);
    static const int filtered[] = {-112, -168, -196, -210};
    for (size_t i = 0; i < COUNT_OF(filtered); i++) {
        assert_near(frame.right[i], filtered[i] / 2.0 * 125 / 256, 1);
    }
}

static void a_pulse_has_its_duty_and_half_of_full_scale(void **state)
{
    (void)state;
    Rig *rig =
        hold_oscillator(A3, BYTES(GBS_OSCILLATOR_CAMELOT, GBS_OSCILLATOR_PULSE, 51, 0, 0, 0));
    const Signal pulse = rig_record(rig, 60);
    assert_near(high_share(pulse), 0.2, 0.01);
    assert_near(signal_peak(pulse), 0.25, 0.01);
}

static void a_duty_sweep_rises_and_folds_back(void **state)
{
    (void)state;
    Rig *rig =
        hold_oscillator(100, BYTES(GBS_OSCILLATOR_CAMELOT, GBS_OSCILLATOR_PULSE, 32, 32, 255, 0));
    static const int duties[] = {63, 95, 127, 158, 126, 94, 62, 32};
    for (size_t i = 0; i < COUNT_OF(duties); i++) {
        assert_near(high_share(rig_record(rig, 1)), duties[i] / 256.0, 0.03);
    }
}

static Signal record_noise(uint8_t key, bool is_short, bool fixed)
{
    return rig_record(
        hold_oscillator(key, BYTES(GBS_OSCILLATOR_CHIP, GBS_OSCILLATOR_NOISE, is_short, fixed)),
        30);
}

static void short_noise_repeats_after_93_steps_at_the_keys_clock_or_a_fixed_one(void **state)
{
    (void)state;
    const double clock = GBS_OSCILLATOR_PITCH / 1024.0;
    assert_near(cents_between(signal_pitch(record_noise(48, true, false)), clock / 2 / 93), 0, 6);
    assert_near(cents_between(signal_pitch(record_noise(48, true, true)), clock / 93), 0, 6);
}

static void long_noise_has_no_pitch(void **state)
{
    (void)state;
    const Signal noise = record_noise(MIDDLE_C, false, false);
    assert_true(signal_pitch(noise) == 0);
    assert_near(high_share(noise), 0.5, 0.05);
}

static void wavetables_follow_each_other_and_the_last_stays(void **state)
{
    (void)state;
    uint8_t data[4 + 3 * GBS_WAVETABLE_POINTS] = {GBS_OSCILLATOR_CHIP, GBS_OSCILLATOR_WAVETABLE, 3,
                                                  2};
    for (size_t table = 0; table < 3; table++) {
        memset(data + 4 + table * GBS_WAVETABLE_POINTS, 41 * ((int)table + 1),
               GBS_WAVETABLE_POINTS);
    }
    Rig *rig = hold_oscillator(MIDDLE_C, data, sizeof data);
    static const int levels[] = {20, 20, 40, 40, 60, 60, 60};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        assert_int_equal(rig_run(rig, 1).right[9], levels[i]);
    }
}

static void an_unknown_oscillator_frees_its_channel(void **state)
{
    (void)state;
    Rig *rig = hold_oscillator(MIDDLE_C, BYTES(GBS_OSCILLATOR_CAMELOT, GBS_OSCILLATOR_SINE));
    assert_true(signal_peak(rig_record(rig, 1)) == 0);
    assert_int_equal(gbs_driver_channels_in_use(rig->driver), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pitched_kind_is_in_tune),
        cmocka_unit_test(each_shape_has_its_harmonics),
        cmocka_unit_test(camelots_saw_starts_as_its_filter_says),
        cmocka_unit_test(a_pulse_has_its_duty_and_half_of_full_scale),
        cmocka_unit_test(a_duty_sweep_rises_and_folds_back),
        cmocka_unit_test(short_noise_repeats_after_93_steps_at_the_keys_clock_or_a_fixed_one),
        cmocka_unit_test(long_noise_has_no_pitch),
        cmocka_unit_test(wavetables_follow_each_other_and_the_last_stays),
        cmocka_unit_test(an_unknown_oscillator_frees_its_channel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
