// The resampler against libsoxr at its highest quality, on staircases such as a GBA makes.
#include "tests/engine/hardware/staircase.h"

#include <math.h>
#include <soxr.h>

enum {
    RATE = 48000,
    // libsoxr takes points, not stairs, so it gets this many for each stair.
    POINTS_PER_STAIR = 16,
};

// As a FIFO holds 8-bit points, and a DAC samples them. `hz` of 0 is noise.
static const Staircase *gba_staircase(double hz, uint32_t point_cycles, uint32_t tick_cycles)
{
    static Staircase staircase = {.count = MAX_STAIRS};
    for (uint32_t i = 0; i < MAX_STAIRS; i++) {
        const uint32_t cycle = i * (GBS_CPU_HZ / STAIRCASE_RATE) / tick_cycles * tick_cycles;
        const uint32_t point = cycle / point_cycles;
        Random random = {point * 0x9E3779B97F4A7C15U};
        const double phase = hz * point * point_cycles / GBS_CPU_HZ;
        const double level =
            hz == 0 ? random_between(&random, -127, 127) : 127 * sin(2 * M_PI * phase);
        staircase.levels[i] = (float)round(level) / 128;
    }
    return &staircase;
}

static Signal play_through_soxr(const Staircase *staircase)
{
    static float points[MAX_STAIRS * POINTS_PER_STAIR];
    static float output[RATE / 4];
    float before = 0;
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        const float level = staircase->levels[i / POINTS_PER_STAIR];
        points[i] = (before + level) / 2; // a point on an edge lies half way up it
        before = level;
    }
    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
    size_t count = 0;
    assert_null(soxr_oneshot((double)STAIRCASE_RATE * POINTS_PER_STAIR, RATE, 1, points,
                             COUNT_OF(points), NULL, output, COUNT_OF(output), &count, NULL,
                             &quality, NULL));
    const double pole = exp(-2 * M_PI * GBS_DC_BLOCKER_HZ / RATE);
    double blocked = 0;
    before = 0;
    for (size_t i = 0; i < count; i++) {
        blocked = pole * blocked + (output[i] - before) * (1 + pole) / 2;
        before = output[i];
        output[i] = (float)blocked;
    }
    return (Signal){output, count - GBS_RESAMPLER_DELAY, RATE}; // as long as ours
}

static Signal play_without_delay(const Staircase *staircase)
{
    const Signal ours = staircase_play(staircase, RATE, GBS_OUTPUT_LINE);
    return (Signal){ours.samples + GBS_RESAMPLER_DELAY, ours.count - GBS_RESAMPLER_DELAY, RATE};
}

static void every_band_to_18_khz_has_the_same_level(void **state)
{
    (void)state;
    for (uint32_t bits = 6; bits <= 9; bits++) {
        const Staircase *noise = gba_staircase(0, 924, gbs_dac_tick_cycles(bits));
        const Signal ours = steady_part(play_without_delay(noise));
        const Signal theirs = steady_part(play_through_soxr(noise));
        for (int hz = 0; hz < 18000; hz += 1000) {
            const double ratio =
                signal_band_rms(ours, hz, hz + 1000) / signal_band_rms(theirs, hz, hz + 1000);
            assert_near(decibels(ratio), 0, 0.1);
        }
    }
}

static void the_images_of_the_hold_survive(void **state)
{
    (void)state;
    const double mix_rate = GBS_CPU_HZ / 1254.0;
    const double images[] = {mix_rate - 3000, mix_rate + 3000, 32768 - 2 * mix_rate + 3000};
    const Staircase *tone = gba_staircase(3000, 1254, gbs_dac_tick_cycles(9));
    const Signal ours = steady_part(play_without_delay(tone));
    const Signal theirs = steady_part(play_through_soxr(tone));
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        const double level = decibels(signal_level_at(ours, images[i]));
        assert_between(level, -30, -10);
        assert_near(level, decibels(signal_level_at(theirs, images[i])), 0.1);
    }
}

// Below 10 kHz the passband's ripple is too small to hide an alias.
static void the_waveforms_differ_by_less_than_80_decibels_where_both_are_flat(void **state)
{
    (void)state;
    static float difference[RATE / 4];
    for (uint32_t bits = 6; bits <= 9; bits++) {
        const Staircase *noise = gba_staircase(0, 399, gbs_dac_tick_cycles(bits));
        const Signal ours = steady_part(play_without_delay(noise));
        const Signal theirs = steady_part(play_through_soxr(noise));
        for (size_t i = 0; i < ours.count; i++) {
            difference[i] = ours.samples[i] - theirs.samples[i];
        }
        const double error = signal_band_rms((Signal){difference, ours.count, RATE}, 20, 10000);
        print_message("%u bits: %.1f dB\n", bits, decibels(error / signal_rms(theirs)));
        assert_between(decibels(error / signal_rms(theirs)), -200, -80);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_band_to_18_khz_has_the_same_level),
        cmocka_unit_test(the_images_of_the_hold_survive),
        cmocka_unit_test(the_waveforms_differ_by_less_than_80_decibels_where_both_are_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
