// The mixers, and the machine's settings that the original lacks.
#include "tests/engine/driver/rig.h"

#include <math.h>

enum {
    RIGHT_GAIN = 125, // of a centred note at full volume
    LEFT_GAIN = 124,
};

static Rig *hold_levels(const GbsConfig *config, int8_t level, uint32_t notes)
{
    Rig *rig = rig_start(config);
    const uint32_t sample = rig_add_level(rig, level);
    for (uint32_t i = 0; i < notes; i++) {
        rig_hold(rig, 0, (uint8_t)(40 + i), GBS_VOICE_SAMPLE, sample, INSTANT_ENVELOPE);
    }
    return rig;
}

static int mix_of(GbsMixerKind mixer, int8_t level, uint32_t notes)
{
    GbsConfig config = gbs_config_from_mode(RIG_MODE);
    config.mixer = (uint8_t)mixer;
    return rig_run(hold_levels(&config, level, notes), 1).right[100];
}

static void sappy_rounds_each_channel_down_and_clamp_rounds_the_sum(void **state)
{
    (void)state;
    assert_true(mix_of(GBS_MIXER_SAPPY, 1, 8) == 0);
    assert_true(mix_of(GBS_MIXER_SAPPY, -1, 8) == -8);
    assert_true(mix_of(GBS_MIXER_CLAMP, 1, 8) == 4);
    assert_true(mix_of(GBS_MIXER_CLAMP, -1, 8) == -4);
}

static void sappy_wraps_and_clamp_clamps(void **state)
{
    (void)state;
    assert_true(mix_of(GBS_MIXER_SAPPY, 100, 3) == 3 * (100 * RIGHT_GAIN / 256) - 256);
    assert_true(mix_of(GBS_MIXER_CLAMP, 100, 3) == INT8_MAX);
    assert_true(mix_of(GBS_MIXER_CLAMP, -128, 12) == INT8_MIN);
}

static void overflowing_points_are_counted_on_both_sides(void **state)
{
    (void)state;
    Rig *rig = hold_levels(NULL, 100, 3);
    const GbsFrame frame = rig_run(rig, 1);
    assert_int_equal(rig->driver->mixer.overflows, 2 * frame.points);
    rig = hold_levels(NULL, 100, 2);
    rig_run(rig, 1);
    assert_int_equal(rig->driver->mixer.overflows, 0);
}

static void soft_follows_its_formula(void **state)
{
    (void)state;
    for (int level = -120; level <= 120; level += 15) {
        const double x = 4.0 * level * RIGHT_GAIN / 256 / 128;
        assert_near(mix_of(GBS_MIXER_SOFT, (int8_t)level, 4), 128 * x / (1 + fabs(x) / 2), 1);
    }
}

static void crush_keeps_the_top_bits_and_rounds_toward_zero(void **state)
{
    (void)state;
    GbsConfig config = gbs_config_from_mode(RIG_MODE);
    config.crush_bits = 3;
    assert_true(rig_run(hold_levels(&config, 100, 1), 1).left[0] == 32);
    assert_true(rig_run(hold_levels(&config, -100, 1), 1).right[0] == -32);
}

static void mono_plays_a_panned_note_and_the_psg_in_the_middle(void **state)
{
    (void)state;
    GbsConfig config = gbs_config_from_mode(RIG_MODE);
    config.mono = true;
    Rig *rig = hold_levels(&config, 100, 1);
    rig_send(rig, 0, BYTES(GBS_CMD_PAN, 0));
    rig_hold(rig, 0, MIDDLE_C, GBS_VOICE_SQUARE_1, 2, PLAIN_PSG_ENVELOPE);
    rig_send(rig, 0, BYTES(GBS_CMD_PAN, 0));
    const GbsFrame frame = rig_run(rig, 1);
    assert_ptr_equal(frame.left, frame.right);
    assert_near(frame.right[0], 100.0 * LEFT_GAIN / 256, 1);
    assert_int_equal(rig->driver->port.shadow[GBS_NR51], 0x11);
}

static int point_between_two(bool interpolate)
{
    GbsConfig config = gbs_config_from_mode(RIG_MODE);
    config.interpolate = interpolate;
    Rig *rig = rig_start(&config);
    rig_hold(rig, 0, MIDDLE_C - 12, GBS_VOICE_SAMPLE,
             rig_add_sample(rig, false, 2, BYTES(0, 100, 0)), INSTANT_ENVELOPE);
    return rig_run(rig, 1).right[2];
}

static void without_interpolation_a_point_is_held(void **state)
{
    (void)state;
    assert_near(point_between_two(true), 50.0 * RIGHT_GAIN / 256, 1);
    assert_int_equal(point_between_two(false), 0);
}

static void thirty_two_channels_sound_at_once(void **state)
{
    (void)state;
    GbsConfig config = gbs_config_from_mode(RIG_MODE);
    config.channels = GBS_MAX_CHANNELS;
    Rig *rig = hold_levels(&config, 7, GBS_MAX_CHANNELS + 1);
    assert_int_equal(rig_run(rig, 1).right[0], GBS_MAX_CHANNELS * (7 * RIGHT_GAIN / 256));
    assert_int_equal(rig->driver->counters.stolen, 1);
}

static void a_note_stays_in_tune_at_every_rate_it_is_moved_to(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    rig_hold(rig, 0, 57, GBS_VOICE_SAMPLE,
             rig_add_oscillator(rig, BYTES(GBS_OSCILLATOR_CHIP, GBS_OSCILLATOR_SINE)),
             INSTANT_ENVELOPE);
    GbsConfig config = rig->driver->config;
    for (config.rate = 0; config.rate < GBS_RATE_COUNT; config.rate++) {
        gbs_driver_configure(rig->driver, &config);
        // The original's pitch factor is a whole number, and so up to 5 cents off.
        assert_near(cents_between(signal_pitch(rig_record(rig, 20)), 220), 0, 5);
    }
    assert_int_equal(rig_run(rig, 1).points, 736);
}

static void fewer_channels_cut_the_notes_beyond_them(void **state)
{
    (void)state;
    Rig *rig = hold_levels(NULL, 7, 12);
    GbsConfig config = rig->driver->config;
    config.channels = 2;
    gbs_driver_configure(rig->driver, &config);
    config.channels = 12;
    gbs_driver_configure(rig->driver, &config);
    assert_int_equal(gbs_driver_channels_in_use(rig->driver), 2);
}

static void full_reverb_dies_away_with_every_mixer(void **state)
{
    (void)state;
    for (int mixer = 0; mixer <= GBS_MIXER_SOFT; mixer++) {
        GbsConfig config = gbs_config_from_mode(RIG_MODE | 127);
        config.mixer = (uint8_t)mixer;
        Rig *rig = hold_levels(&config, -100, 1);
        rig_run(rig, 3);
        rig_send(rig, 0, BYTES(GBS_CMD_EXTENDED, GBS_XCMD_CUT, GBS_EVERY_KEY));
        assert_true(signal_peak(rig_record(rig, 2)) > 0.1);
        rig_run(rig, 400);
        assert_true(signal_peak(rig_record(rig, 2)) == 0);
    }
}

static void a_note_can_start_within_a_frame(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    gbs_driver_begin_frame(rig->driver);
    gbs_driver_mix(rig->driver, 300);
    rig_hold(rig, 0, MIDDLE_C, GBS_VOICE_SAMPLE, rig_add_level(rig, 100), INSTANT_ENVELOPE);
    gbs_driver_sound_now(rig->driver);
    gbs_driver_mix(rig->driver, GBS_MAX_FRAME_POINTS);
    assert_int_equal(gbs_driver_frame(rig->driver).right[299], 0);
    assert_int_equal(gbs_driver_frame(rig->driver).right[300], 100 * RIGHT_GAIN / 256);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sappy_rounds_each_channel_down_and_clamp_rounds_the_sum),
        cmocka_unit_test(sappy_wraps_and_clamp_clamps),
        cmocka_unit_test(overflowing_points_are_counted_on_both_sides),
        cmocka_unit_test(soft_follows_its_formula),
        cmocka_unit_test(crush_keeps_the_top_bits_and_rounds_toward_zero),
        cmocka_unit_test(mono_plays_a_panned_note_and_the_psg_in_the_middle),
        cmocka_unit_test(without_interpolation_a_point_is_held),
        cmocka_unit_test(thirty_two_channels_sound_at_once),
        cmocka_unit_test(a_note_stays_in_tune_at_every_rate_it_is_moved_to),
        cmocka_unit_test(fewer_channels_cut_the_notes_beyond_them),
        cmocka_unit_test(full_reverb_dies_away_with_every_mixer),
        cmocka_unit_test(a_note_can_start_within_a_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
