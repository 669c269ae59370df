// gbasynth jack, and the plugin under jalv, on a real JACK server.
#include "tests/host/jack/studio.h"

#include <signal.h>
#include <string.h>

#define assert_plays(signal, key)                                                                  \
    assert_near(cents_between(signal_pitch(signal), key_hz(key)), 0, 6)

static Process start(const char *const argv[])
{
    Process process = process_start(argv);
    process_wait_for_text(&process, "playing as", STUDIO_SECONDS);
    return process;
}

static void carries_midi_in_and_audio_out_in_tune_at_any_buffer_size(void **state)
{
    (void)state;
    const char *keyboard = studio_plug_in_keyboard("keys");
    Process synth =
        start(ARGV(gbasynth_path(), "jack", "--name", "synth", "--no-connect", "--program", "80"));
    assert_false(studio_is_connected(keyboard, "synth:midi_in"));
    assert_false(studio_is_connected("synth:out_left", "system:playback_1"));
    studio_connect(keyboard, "synth:midi_in");
    assert_plays(studio_listen("synth:out_left", 69), 69);
    studio_set_buffer_size(4096);
    assert_plays(studio_listen("synth:out_right", 57), 57);
    studio_set_buffer_size(256);
    assert_plays(studio_listen("synth:out_left", 64), 64);
    assert_status(process_stop(&synth, SIGINT), 0);
}

static void connects_to_speakers_and_to_keyboards_that_come_later(void **state)
{
    (void)state;
    const char *first = studio_plug_in_keyboard("first");
    Process synth = start(ARGV(gbasynth_path(), "jack"));
    studio_await_connection("gbasynth:out_left", "system:playback_1");
    studio_await_connection("gbasynth:out_right", "system:playback_2");
    studio_await_connection(first, "gbasynth:midi_in");

    studio_disconnect(first, "gbasynth:midi_in");
    studio_await_connection(studio_plug_in_keyboard("second"), "gbasynth:midi_in");
    assert_plays(studio_listen("gbasynth:out_left", 60), 60);
    assert_false(studio_is_connected(first, "gbasynth:midi_in"));
    assert_status(process_stop(&synth, SIGTERM), 0);
}

static void plays_a_song(void **state)
{
    (void)state;
    Score score = {0};
    score_program(&score, 0, 0, 80);
    score_note(&score, 0, 100 * SCORE_SECOND, 0, 76, 100);
    Process synth = start(ARGV(gbasynth_path(), "jack", score_save(&score, "long.mid")));
    assert_plays(studio_listen("gbasynth:out_left", 0), 76);
    assert_status(process_stop(&synth, SIGINT), 0);

    synth = start(ARGV(gbasynth_path(), "jack", "/usr/share/games/ironseed/sound/CARGO.MOD"));
    assert_true(signal_rms(studio_listen("gbasynth:out_left", 0)) > 0.001);
    assert_status(process_stop(&synth, SIGINT), 0);
}

static void refuses_a_name_that_is_taken_and_a_bank_that_is_missing(void **state)
{
    (void)state;
    assert_refused(run_gbasynth("jack", "--name", "studio"), "studio", "--name");
    const char *missing = scratch_path("missing.sf2");
    assert_refused(run_gbasynth("jack", "--bank", missing), missing, "");
}

static void ends_with_the_server_and_says_how_to_start_one(void **state)
{
    (void)state;
    Process synth = start(ARGV(gbasynth_path(), "jack"));
    studio_stop_server();
    const Run ended = process_wait(&synth, STUDIO_SECONDS);
    assert_status(ended, 0);
    assert_contains(ended.err, "server has stopped");
    assert_refused(run_gbasynth("jack"), "jackd -d", "pw-jack");
}

static void the_plugin_plays_in_tune_under_jalv(void **state)
{
    (void)state;
    const char *keyboard = studio_plug_in_keyboard("keys");
    Process jalv = process_start(ARGV("env", formatted("LV2_PATH=%s", build_path("lv2")), "jalv",
                                      "-i", "-n", "synth", "urn:gbasynth:stereo"));
    studio_connect(keyboard, "synth:control");
    assert_plays(studio_listen("synth:mix_left", 69), 69);
    assert_status(process_stop(&jalv, SIGINT), 0);
}

static void the_command_does_not_need_libjack_to_start(void **state)
{
    (void)state;
    const Run run = run_program(ARGV("ldd", gbasynth_path()), RUN_SECONDS);
    assert_contains(run.out, "libc.so");
    assert_null(strstr(run.out, "libjack"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(carries_midi_in_and_audio_out_in_tune_at_any_buffer_size,
                                        studio_open, studio_close),
        cmocka_unit_test_setup_teardown(connects_to_speakers_and_to_keyboards_that_come_later,
                                        studio_open, studio_close),
        cmocka_unit_test_setup_teardown(plays_a_song, studio_open, studio_close),
        cmocka_unit_test_setup_teardown(refuses_a_name_that_is_taken_and_a_bank_that_is_missing,
                                        studio_open, studio_close),
        cmocka_unit_test_setup_teardown(ends_with_the_server_and_says_how_to_start_one, studio_open,
                                        studio_close),
        cmocka_unit_test_setup_teardown(the_plugin_plays_in_tune_under_jalv, studio_open,
                                        studio_close),
        cmocka_unit_test(the_command_does_not_need_libjack_to_start),
    };
    studio_isolate();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
