// The PSG's waveforms, envelope, length and sweep, as the DAC shows them.
#include "tests/engine/hardware/rig.h"

enum {
    HALF_DUTY = 0x80,
    LOUDEST = 0xF0,
    PITCH_1024_HZ = 1920,
    PITCH_4096_HZ = 2016,
};

static const double ms = 1e-3;

static void trigger(Rig *rig, uint8_t nrx3, unsigned pitch, uint8_t control)
{
    rig_write(rig, nrx3, pitch & 0xFF);
    rig_write(rig, (uint8_t)(nrx3 + 1), (uint8_t)(GBS_PSG_TRIGGER | control | pitch >> 8));
}

static Rig *start_square(uint8_t sweep, uint8_t duty, uint8_t envelope, unsigned pitch)
{
    Rig *rig = rig_start(9);
    rig_write(rig, GBS_NR10, sweep);
    rig_write(rig, GBS_NR11, duty);
    rig_write(rig, GBS_NR12, envelope);
    trigger(rig, GBS_NR13, pitch, 0);
    return rig;
}

static Signal heard(const Rig *rig, double from, double to)
{
    return signal_slice(recording_left(&rig->output), from, to);
}

static void each_duty_has_its_eight_steps(void **state)
{
    (void)state;
    static const char *const patterns[] = {"00000001", "10000001", "10000111", "01111110"};
    for (unsigned duty = 0; duty < COUNT_OF(patterns); duty++) {
        Rig *rig = start_square(0, (uint8_t)(duty << 6), LOUDEST, PITCH_4096_HZ); // a step a tick
        rig_run(rig, 1 * ms);
        for (unsigned step = 0; step < 16; step++) {
            assert_near(rig->output.left[step], patterns[duty][step % 8] == '1' ? 120 : -120, 0);
        }
    }
}

static void a_trigger_keeps_the_duty_step_and_restarts_its_timer(void **state)
{
    (void)state;
    Rig *rig =
        start_square(0, 0, LOUDEST, PITCH_1024_HZ); // 2048 cycles a step; only step 7 is high
    rig_run_until(rig, 5 * 2048 + 1024);
    trigger(rig, GBS_NR13, PITCH_1024_HZ, 0);
    rig_run(rig, 1 * ms);
    const unsigned rise = (7 * 2048 + 1024) / 512;
    assert_near(rig->output.left[rise - 1], -120, 0);
    assert_near(rig->output.left[rise], 120, 0);
}

static void an_envelope_steps_every_pace_64ths_and_ends(void **state)
{
    (void)state;
    Rig *rig = start_square(0, HALF_DUTY, 0xF2, PITCH_1024_HZ);
    rig_run(rig, 0.6);
    for (int step = 0; step <= 17; step++) {
        const double time = step * 2 / 64.0;
        assert_near(signal_swing(heard(rig, time, time + 28 * ms)),
                    step < 15 ? 16 * (15 - step) : 0, 0);
    }
    rig = start_square(0, HALF_DUTY, 0x09, PITCH_1024_HZ);
    rig_run(rig, 0.4);
    for (int step = 0; step <= 20; step++) {
        const double time = step / 64.0;
        assert_near(signal_swing(heard(rig, time, time + 12 * ms)), step < 15 ? 16 * step : 240, 0);
    }
}

static void an_envelope_write_alone_keeps_the_volume_and_starts_its_ramp(void **state)
{
    (void)state;
    Rig *rig = start_square(0, HALF_DUTY, LOUDEST, PITCH_1024_HZ);
    rig_run(rig, 0.125);
    rig_write(rig, GBS_NR12, 0x47);
    rig_run(rig, 0.25);
    assert_near(signal_swing(heard(rig, 0.13, 0.22)), 240, 0);
    assert_near(signal_swing(heard(rig, 0.24, 0.33)), 224, 0);
}

static void a_channel_whose_dac_is_off_stops_and_ignores_triggers(void **state)
{
    (void)state;
    Rig *rig = start_square(0, HALF_DUTY, LOUDEST, PITCH_1024_HZ);
    rig_run(rig, 10 * ms);
    rig_write(rig, GBS_NR12, 0x07);
    assert_false(gbs_psg_sounds(&rig->psg));
    trigger(rig, GBS_NR13, PITCH_1024_HZ, 0);
    rig_write(rig, GBS_NR12, LOUDEST);
    rig_run(rig, 10 * ms);
    assert_near(signal_peak(heard(rig, 10.1 * ms, 20 * ms)), 0, 0);
}

static double end_of_note_with_length(uint64_t start, uint8_t length)
{
    Rig *rig = rig_start(9);
    rig_run_until(rig, start);
    rig_write(rig, GBS_NR21, HALF_DUTY | length);
    rig_write(rig, GBS_NR22, LOUDEST);
    trigger(rig, GBS_NR23, PITCH_1024_HZ, GBS_PSG_LENGTH_ON);
    rig_run(rig, 0.3);
    return signal_last_change(recording_left(&rig->output)) * 256;
}

static void a_length_counts_256ths_and_one_more_just_after_a_step(void **state)
{
    (void)state;
    assert_near(end_of_note_with_length(GBS_SEQUENCER_CYCLES + 1, 64 - 10), 10, 0);
    assert_near(end_of_note_with_length(GBS_SEQUENCER_CYCLES + 1, 0), 64, 0);
    assert_near(end_of_note_with_length(1, 64 - 10), 9, 0);
}

static void a_sweep_moves_the_pitch_every_pace_128ths(void **state)
{
    (void)state;
    Rig *rig = start_square(0x7C, HALF_DUTY, LOUDEST, PITCH_1024_HZ);
    rig_run(rig, 0.25);
    unsigned pitch = PITCH_1024_HZ;
    for (int step = 0; step < 4; step++, pitch -= pitch >> 4) {
        const Signal held = heard(rig, step * 7 / 128.0, (step * 7 + 6) / 128.0);
        assert_near(cents_between(signal_pitch(held), 131072.0 / (2048 - pitch)), 0, 3);
    }
}

static void a_sweep_stops_the_channel_a_step_before_it_would_overflow(void **state)
{
    (void)state;
    Rig *rig = start_square(0x12, HALF_DUTY, LOUDEST, 1200); // 1500, 1875, and then too high
    rig_run(rig, 0.1);
    assert_near(signal_last_change(recording_left(&rig->output)), 6 / 512.0, 0);

    rig = start_square(0x01, HALF_DUTY, LOUDEST, 1400); // a trigger tests even at pace 0
    assert_false(gbs_psg_sounds(&rig->psg));
}

static void adding_after_a_subtraction_stops_the_channel(void **state)
{
    (void)state;
    Rig *rig = start_square(0x08, HALF_DUTY, LOUDEST, 1000);
    rig_write(rig, GBS_NR10, 0x00);
    assert_true(gbs_psg_sounds(&rig->psg));
    rig = start_square(0x1F, HALF_DUTY, LOUDEST, 1000);
    rig_write(rig, GBS_NR10, 0x17);
    assert_false(gbs_psg_sounds(&rig->psg));
}

// Bank 0 rises in its first 16 steps and then stays at 15; bank 1 is all 2.
static Rig *play_wave(uint8_t mode, uint8_t volume)
{
    Rig *rig = rig_start(9);
    for (unsigned i = 0; i < GBS_WAVE_BANK_BYTES; i++) {
        rig_write(rig, GBS_NR30, 0x40);
        rig_write(rig, (uint8_t)(GBS_WAVE_RAM + i), (uint8_t)(i < 8 ? 0x22 * i + 1 : 0xFF));
        rig_write(rig, GBS_NR30, 0x00);
        rig_write(rig, (uint8_t)(GBS_WAVE_RAM + i), 0x22);
    }
    rig_write(rig, GBS_NR30, mode);
    rig_write(rig, GBS_NR32, volume);
    trigger(rig, GBS_NR33, 2048 - 64, 0); // a step a tick
    rig_run(rig, 5 * ms);
    return rig;
}

static int bank_0_level(int step)
{
    return 16 * ((step < 16 ? step : 15) - 8);
}

static void the_wave_plays_the_chosen_bank_or_both(void **state)
{
    (void)state;
    const int bank_1_level = 16 * (2 - 8);
    const Rig *rig = play_wave(0x80, 0x20);
    for (int step = 0; step < 128; step++) {
        assert_near(rig->output.left[step], bank_0_level(step % 32), 0);
    }
    rig = play_wave(0xC0, 0x20);
    for (int step = 0; step < 128; step++) {
        assert_near(rig->output.left[step], bank_1_level, 0);
    }
    rig = play_wave(0xE0, 0x20);
    for (int step = 0; step < 128; step++) {
        assert_near(rig->output.left[step], step % 64 < 32 ? bank_1_level : bank_0_level(step % 32),
                    0);
    }
}

static void the_wave_has_five_volumes(void **state)
{
    (void)state;
    static const int percents[] = {0, 100, 50, 25, 75, 75, 75, 75};
    for (unsigned code = 0; code < COUNT_OF(percents); code++) {
        const Rig *rig = play_wave(0x80, (uint8_t)(code << 5));
        assert_near(signal_swing(recording_left(&rig->output)), 2.4 * percents[code], 1e-9);
    }
}

static Rig *play_noise(uint8_t clock, double seconds)
{
    Rig *rig = rig_start(9);
    rig_write(rig, GBS_NR42, LOUDEST);
    rig_write(rig, GBS_NR43, clock);
    rig_write(rig, GBS_NR44, GBS_PSG_TRIGGER);
    rig_run(rig, seconds);
    return rig;
}

static size_t period_of(const Recording *recording)
{
    enum {
        COMPARED = 1000
    };
    const float *samples = &recording->left[100];
    for (size_t period = 1; 100 + period + COMPARED < recording->count; period++) {
        size_t same = 0;
        while (same < COMPARED && samples[same] == samples[period + same]) {
            same++;
        }
        if (same == COMPARED) {
            return period;
        }
    }
    return 0;
}

static void noise_repeats_after_32767_or_127_clocks(void **state)
{
    (void)state;
    assert_int_equal(period_of(&play_noise(0x40, 1.1)->output), 32767); // a clock a tick
    assert_int_equal(period_of(&play_noise(0x48, 0.1)->output), 127);
    assert_int_equal(period_of(&play_noise(0x3B, 0.1)->output), 3 * 127);
}

static void noise_has_no_clock_at_the_two_highest_shifts(void **state)
{
    (void)state;
    assert_near(signal_swing(recording_left(&play_noise(0xD8, 1)->output)), 240, 0);
    assert_near(signal_swing(recording_left(&play_noise(0xE8, 1)->output)), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_duty_has_its_eight_steps),
        cmocka_unit_test(a_trigger_keeps_the_duty_step_and_restarts_its_timer),
        cmocka_unit_test(an_envelope_steps_every_pace_64ths_and_ends),
        cmocka_unit_test(an_envelope_write_alone_keeps_the_volume_and_starts_its_ramp),
        cmocka_unit_test(a_channel_whose_dac_is_off_stops_and_ignores_triggers),
        cmocka_unit_test(a_length_counts_256ths_and_one_more_just_after_a_step),
        cmocka_unit_test(a_sweep_moves_the_pitch_every_pace_128ths),
        cmocka_unit_test(a_sweep_stops_the_channel_a_step_before_it_would_overflow),
        cmocka_unit_test(adding_after_a_subtraction_stops_the_channel),
        cmocka_unit_test(the_wave_plays_the_chosen_bank_or_both),
        cmocka_unit_test(the_wave_has_five_volumes),
        cmocka_unit_test(noise_repeats_after_32767_or_127_clocks),
        cmocka_unit_test(noise_has_no_clock_at_the_two_highest_shifts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
