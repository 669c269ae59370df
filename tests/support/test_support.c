// Other tests trust these helpers, so they are checked against known answers.
#include "tests/support/support.h"

#include <math.h>
#include <signal.h>

enum {
    RATE = 48000,
    LENGTH = RATE / 4,
};

static float samples[LENGTH];

static Signal harmonics(double hz, int first, int last)
{
    for (int i = 0; i < LENGTH; i++) {
        double sum = 0;
        for (int n = first; n <= last && n * hz < RATE / 2.0; n++) {
            sum += 0.5 / n * sin(2 * M_PI * n * hz * i / RATE);
        }
        samples[i] = (float)sum;
    }
    return (Signal){samples, LENGTH, RATE};
}

static void a_sine_has_its_level_and_frequency(void **state)
{
    (void)state;
    const Signal sine = harmonics(1001.3, 1, 1);
    assert_near(signal_peak(sine), 0.5, 1e-3);
    assert_near(signal_rms(sine), 0.5 / M_SQRT2, 1e-3);
    assert_near(signal_level_at(sine, 1001.3), 0.5, 1e-4);
    assert_near(signal_band_rms(sine, 900, 1100), 0.5 / M_SQRT2, 1e-4);
    assert_between(decibels(signal_band_rms(sine, 1100, RATE)), -400, -95);
    assert_near(signal_strongest(sine, 20, 20000), 1001.3, 0.01);
}

static void pitch_is_found_with_or_without_the_fundamental(void **state)
{
    (void)state;
    for (int key = 28; key <= 108; key += 10) {
        const double hz = key_hz(key);
        assert_near(cents_between(signal_pitch(harmonics(hz, 1, 30)), hz), 0, 1);
        assert_near(cents_between(signal_pitch(harmonics(hz, 2, 5)), hz), 0, 1);
    }
}

static void noise_and_silence_have_no_pitch(void **state)
{
    (void)state;
    const Signal signal = harmonics(440, 1, 0);
    assert_near(signal_pitch(signal), 0, 0);
    Random random = {1};
    for (int i = 0; i < LENGTH; i++) {
        samples[i] = (float)random_between(&random, -100, 100);
    }
    assert_near(signal_pitch(signal), 0, 0);
}

static void a_run_gives_its_status_and_output(void **state)
{
    (void)state;
    const Run run = run_program(ARGV("sh", "-c", "echo out; echo a.mid: bad >&2; exit 1"), 60);
    assert_string_equal(run.out, "out\n");
    assert_refused(run, "folder/a.mid", "bad");
}

static void a_background_process_can_be_stopped(void **state)
{
    (void)state;
    Process process = process_start(ARGV("sh", "-c", "echo ready; exec sleep 600"));
    process_wait_for_text(&process, "ready", RUN_SECONDS);
    assert_true(process_is_running(&process));
    assert_status(process_stop(&process, SIGTERM), RUN_SIGNALLED + SIGTERM);
}

static void a_score_is_written_in_time_order(void **state)
{
    (void)state;
    static const char expected[] = "MThd\0\0\0\6\0\0\0\1\1\xE0"
                                   "MTrk\0\0\0\x10"
                                   "\0\xC1\5"
                                   "\x81\0\x91\x3C\x64"
                                   "\2\x81\x3C\0"
                                   "\3\xFF\x2F\0";
    Score score = {0};
    score_note(&score, 128, 2, 1, 60, 100);
    score_program(&score, 0, 1, 5);
    score_end(&score, 133);
    const Bytes file = read_bytes(score_save(&score, "songs/one.mid"));
    assert_int_equal(file.size, sizeof expected - 1);
    assert_memory_equal(file.data, expected, file.size);
    assert_int_equal(count_folder_entries(scratch_path("songs/")), 1);
    free(file.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sine_has_its_level_and_frequency),
        cmocka_unit_test(pitch_is_found_with_or_without_the_fundamental),
        cmocka_unit_test(noise_and_silence_have_no_pitch),
        cmocka_unit_test(a_run_gives_its_status_and_output),
        cmocka_unit_test(a_background_process_can_be_stopped),
        cmocka_unit_test(a_score_is_written_in_time_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
