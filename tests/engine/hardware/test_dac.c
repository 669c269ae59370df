// The FIFO's hold, the 10-bit mix and the DAC.
#include "tests/engine/hardware/rig.h"

#include <math.h>

static void hold_points(Rig *rig, int left, int right)
{
    rig->fifo.count = 224;
    for (uint32_t i = 0; i < rig->fifo.count; i++) {
        rig->fifo.points.left[i] = left * GBS_POINT_LEVEL;
        rig->fifo.points.right[i] = right * GBS_POINT_LEVEL;
    }
}

static void play_square(Rig *rig)
{
    rig_write(rig, GBS_NR21, 0x80);
    rig_write(rig, GBS_NR22, 0xF0);
    rig_write(rig, GBS_NR24, GBS_PSG_TRIGGER | 7);
    rig_run(rig, 0.01);
}

// The definition, tick by tick, against the DAC's short cuts.
static void check_hold(uint32_t points, uint32_t bits, Random *random)
{
    Rig *rig = rig_start(bits);
    rig->fifo.count = points;
    for (uint32_t i = 0; i < points; i++) {
        rig->fifo.points.left[i] = random_between(random, -128, 127) * GBS_POINT_LEVEL;
    }
    while (rig->cycle < 9 * GBS_FRAME_CYCLES) {
        rig_run_until(rig, rig->cycle + random_below(random, 20000));
    }
    const double step = 1024 >> bits;
    for (size_t tick = 0; tick < rig->output.count; tick++) {
        const uint64_t cycle = tick * rig->tick_cycles % GBS_FRAME_CYCLES;
        const uint32_t point = gbs_fifo_points_begun(points, (uint32_t)cycle + 1) - 1;
        const double mix = 4.0 * rig->fifo.points.left[point] / GBS_POINT_LEVEL;
        assert_near(rig->output.left[tick], floor(mix / step) * step, 0);
    }
}

static void each_tick_takes_the_held_point_without_its_low_bits(void **state)
{
    (void)state;
    static const uint32_t frame_points[] = {96, 132, 224, 304, 528, 704, 736};
    Random random = {1};
    for (size_t i = 0; i < COUNT_OF(frame_points); i++) {
        for (uint32_t bits = 6; bits <= 9; bits++) {
            check_hold(frame_points[i], bits, &random);
        }
    }
}

static void points_share_the_frame_evenly(void **state)
{
    (void)state;
    assert_int_equal(gbs_fifo_points_begun(224, 0), 0);
    assert_int_equal(gbs_fifo_points_begun(224, 1254), 1);
    assert_int_equal(gbs_fifo_points_begun(224, 1255), 2);
    assert_int_equal(gbs_fifo_points_begun(224, GBS_FRAME_CYCLES), 224);
    assert_int_equal(gbs_fifo_points_begun(736, GBS_FRAME_CYCLES / 2 + 2), 369);
    assert_int_equal(gbs_fifo_points_begun(736, GBS_FRAME_CYCLES), 736);
}

static void the_mix_clips_at_ten_bits(void **state)
{
    (void)state;
    Rig *rig = rig_start(9);
    hold_points(rig, 127, -128);
    play_square(rig);
    assert_near(signal_peak(recording_left(&rig->output)), 510, 0);
    assert_near(signal_swing(recording_left(&rig->output)), 510 - (508 - 120), 0);
    assert_near(signal_peak(recording_right(&rig->output)), 512, 0);
    assert_near(signal_swing(recording_right(&rig->output)), 120, 0);
}

static void the_psg_follows_its_sides_volumes_and_ratio(void **state)
{
    (void)state;
    static const struct {
        uint8_t nr50, nr51, soundcnt_h;
        double left, right;
    } cases[] = {
        {0x77, 0x20, 0x0E, 240, 0},  {0x77, 0x02, 0x0E, 0, 240},   {0x77, 0xDD, 0x0E, 0, 0},
        {0x30, 0x22, 0x0E, 120, 30}, {0x77, 0x22, 0x0D, 120, 120}, {0x77, 0x22, 0x0C, 60, 60},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Rig *rig = rig_start(9);
        rig_write(rig, GBS_NR50, cases[i].nr50);
        rig_write(rig, GBS_NR51, cases[i].nr51);
        rig_write(rig, GBS_SOUNDCNT_H, cases[i].soundcnt_h);
        play_square(rig);
        assert_near(signal_swing(recording_left(&rig->output)), cases[i].left, 0);
        assert_near(signal_swing(recording_right(&rig->output)), cases[i].right, 0);
    }
}

static void each_fifo_can_play_at_half_level(void **state)
{
    (void)state;
    for (int mono = 0; mono <= 1; mono++) {
        Rig *rig = rig_start(9);
        rig->mono = mono;
        hold_points(rig, 100, 100);
        rig_write(rig, GBS_NR50, 0); // which is the PSG's alone
        rig_write(rig, GBS_SOUNDCNT_H, 0x0A);
        rig_run(rig, 0.001);
        assert_near(rig->output.right[0], 200, 0);
        assert_near(rig->output.left[0], mono ? 200 : 400, 0);
    }
}

static void tones_above_half_the_dac_rate_alias(void **state)
{
    (void)state;
    Rig *rig = rig_start(9);
    rig_write(rig, GBS_NR23, (2048 - 5) & 0xFF);
    play_square(rig);
    rig_run(rig, 0.2);
    assert_near(signal_strongest(recording_left(&rig->output), 100, 16000), 32768 - 131072.0 / 5,
                2);
}

// A song may write anything to the sound registers.
static const Recording *play_random_writes(uint64_t seed, uint32_t longest_run)
{
    Rig *rig = rig_start(6 + seed % 4);
    Random writes = {seed};
    Random splits = {longest_run};
    for (int i = 0; i < 600; i++) {
        const uint64_t next = rig->cycle + random_below(&writes, 20000);
        while (rig->cycle < next) {
            const uint64_t end = rig->cycle + 1 + random_below(&splits, longest_run);
            rig_run_until(rig, end < next ? end : next);
        }
        const uint8_t offset = (uint8_t)random_below(&writes, GBS_REGISTER_COUNT);
        rig_write(rig, offset, (uint8_t)random_next(&writes));
    }
    return &rig->output;
}

static void any_writes_sound_the_same_however_time_is_split(void **state)
{
    (void)state;
    static Recording whole;
    for (uint64_t seed = 0; seed < 12; seed++) {
        whole = *play_random_writes(seed, UINT32_MAX);
        const Recording *split = play_random_writes(seed, 300);
        assert_between(signal_peak(recording_left(&whole)), 16, 512);
        assert_memory_equal(whole.left, split->left, whole.count * sizeof *whole.left);
        assert_memory_equal(whole.right, split->right, whole.count * sizeof *whole.right);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_tick_takes_the_held_point_without_its_low_bits),
        cmocka_unit_test(points_share_the_frame_evenly),
        cmocka_unit_test(the_mix_clips_at_ten_bits),
        cmocka_unit_test(the_psg_follows_its_sides_volumes_and_ratio),
        cmocka_unit_test(each_fifo_can_play_at_half_level),
        cmocka_unit_test(tones_above_half_the_dac_rate_alias),
        cmocka_unit_test(any_writes_sound_the_same_however_time_is_split),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
