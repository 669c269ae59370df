// Songs on players: transport, fades, the game's changes, and priorities.
#include "tests/engine/library/rig.h"

static const struct {
    unsigned song;
    double hz, loop_seconds;
} kinds[] = {{SONG_TONE, 500, 0.5023}, {SONG_MODULE, 517.95, 0.48}};

static const double silence = 1e-3;

static Gbasynth *playing(unsigned song)
{
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_play(synth, GBASYNTH_MUSIC, song));
    return synth;
}

static bool is_heard(Signal signal, double hz)
{
    return signal_level_at(signal, hz) > 0.05;
}

static void a_song_plays_until_it_is_stopped(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Gbasynth *synth = playing(kinds[kind].song);
        assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_PLAYING); // still queued
        assert_int_equal(gbasynth_state(synth, 1), GBASYNTH_STOPPED);
        assert_near(cents_between(signal_pitch(rig_listen(synth)), kinds[kind].hz), 0, 2);
        rig_render(synth, 1);
        assert_int_equal(gbasynth_loops(synth, GBASYNTH_MUSIC), 2);
        assert_ok(gbasynth_stop(synth, GBASYNTH_MUSIC));
        assert_true(signal_level_at(rig_listen(synth), kinds[kind].hz) < silence);
        assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_STOPPED);
    }
}

static void a_pause_is_silent_and_keeps_the_place(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Gbasynth *synth = playing(kinds[kind].song);
        rig_run_frames(synth, 20);
        assert_ok(gbasynth_pause(synth, GBASYNTH_MUSIC));
        assert_true(signal_level_at(rig_listen(synth), kinds[kind].hz) < silence);
        rig_render(synth, 1);
        assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_PAUSED);
        assert_ok(gbasynth_resume(synth, GBASYNTH_MUSIC));
        rig_run_frames(synth, 7);
        assert_int_equal(gbasynth_loops(synth, GBASYNTH_MUSIC), 0);
        rig_run_frames(synth, 5);
        assert_int_equal(gbasynth_loops(synth, GBASYNTH_MUSIC), 1);
        assert_true(is_heard(rig_listen(synth), kinds[kind].hz));
    }
}

static void fades_take_their_time(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Gbasynth *synth = playing(kinds[kind].song);
        const double full = signal_rms(rig_listen(synth));
        assert_ok(gbasynth_fade_out(synth, GBASYNTH_MUSIC, 1070));
        assert_near(signal_rms(signal_slice(rig_render(synth, 1).left, 0.5, 0.65)) / full, 0.5,
                    0.08);
        assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_PLAYING);
        rig_render(synth, 0.1);
        assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_STOPPED);

        assert_ok(gbasynth_play(synth, GBASYNTH_MUSIC, kinds[kind].song));
        assert_ok(gbasynth_pause(synth, GBASYNTH_MUSIC));
        assert_ok(gbasynth_fade_in(synth, GBASYNTH_MUSIC, 1070));
        const Signal rising = rig_render(synth, 1.4).left;
        assert_near(signal_rms(signal_slice(rising, 0.5, 0.65)) / full, 0.5, 0.08);
        assert_near(signal_rms(signal_slice(rising, 1.15, 1.4)) / full, 1, 0.02);
    }
}

static void tempo_changes_the_pace_and_not_the_pitch(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Gbasynth *synth = playing(kinds[kind].song);
        assert_ok(gbasynth_set_tempo(synth, GBASYNTH_MUSIC, 2 * GBASYNTH_UNIT));
        rig_render(synth, 3.25 * kinds[kind].loop_seconds);
        assert_int_equal(gbasynth_loops(synth, GBASYNTH_MUSIC), 6);
        assert_ok(gbasynth_set_tempo(synth, GBASYNTH_MUSIC, -5)); // the slowest, a sixteenth
        assert_near(cents_between(signal_pitch(rig_listen(synth)), kinds[kind].hz), 0, 2);
        rig_render(synth, 2);
        assert_int_equal(gbasynth_loops(synth, GBASYNTH_MUSIC), 6);
    }
}

static void volume_pitch_and_pan_reach_a_sounding_note(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Gbasynth *synth = playing(kinds[kind].song);
        const double full = signal_rms(rig_listen(synth));
        assert_ok(gbasynth_set_volume(synth, GBASYNTH_MUSIC, GBASYNTH_UNIT / 2));
        assert_near(signal_rms(rig_listen(synth)) / full, 0.5, 0.03);
        assert_ok(gbasynth_set_pitch(synth, GBASYNTH_MUSIC, -7 * GBASYNTH_UNIT / 2));
        assert_near(cents_between(signal_pitch(rig_listen(synth)), kinds[kind].hz), -350, 3);
        assert_ok(gbasynth_set_pan(synth, GBASYNTH_MUSIC, -128));
        rig_run_frames(synth, 10);
        const Stereo panned = rig_render(synth, 0.2);
        assert_near(signal_rms(panned.left) / full, 1, 0.06);
        assert_true(signal_rms(panned.right) < silence);

        assert_ok(gbasynth_play(synth, GBASYNTH_MUSIC, kinds[kind].song));
        assert_near(signal_level_at(rig_listen(synth), kinds[kind].hz) / full, 1.414, 0.03);
    }
}

static void a_song_on_another_player_sounds_over_the_music_and_ends(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        Gbasynth *synth = playing(kinds[kind].song);
        assert_ok(gbasynth_play(synth, 3, SONG_STRONG));
        const Signal both = rig_listen(synth);
        assert_true(is_heard(both, kinds[kind].hz) && is_heard(both, 1000));
        rig_render(synth, 1);
        assert_int_equal(gbasynth_state(synth, 3), GBASYNTH_STOPPED);
        assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_PLAYING);
    }
}

static void a_busy_effect_player_ignores_a_lower_priority(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    assert_ok(gbasynth_play(synth, 1, SONG_STRONG));
    assert_ok(gbasynth_play(synth, 1, SONG_WEAK));
    assert_near(signal_pitch(rig_listen(synth)), 1000, 3);
    assert_ok(gbasynth_play_with_priority(synth, 1, SONG_WEAK, 9));
    assert_near(signal_pitch(rig_listen(synth)), 749, 3);
    assert_ok(gbasynth_play(synth, 1, SONG_TONE));
    assert_near(signal_pitch(rig_listen(synth)), 749, 3);
    rig_render(synth, 1);
    assert_ok(gbasynth_play(synth, 1, SONG_TONE));
    assert_near(signal_pitch(rig_listen(synth)), 500, 3);
}

static void the_music_player_takes_any_priority(void **state)
{
    (void)state;
    Gbasynth *synth = playing(SONG_STRONG);
    assert_ok(gbasynth_play(synth, GBASYNTH_MUSIC, SONG_WEAK));
    assert_near(signal_pitch(rig_listen(synth)), 749, 3);
}

static void the_last_channel_goes_to_the_higher_priority(void **state)
{
    (void)state;
    Gbasynth *synth = playing(SONG_NARROW);
    assert_ok(gbasynth_play(synth, 1, SONG_WEAK));
    Signal heard = rig_listen(synth);
    assert_true(is_heard(heard, 500) && !is_heard(heard, 749));
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_DROPPED_NOTES), 1);
    assert_ok(gbasynth_play(synth, 2, SONG_STRONG));
    heard = rig_listen(synth);
    assert_true(!is_heard(heard, 500) && is_heard(heard, 1000));
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_STOLEN_NOTES), 1);
}

static void the_game_reads_and_steers_a_song_through_its_variables(void **state)
{
    (void)state;
    Gbasynth *synth = playing(SONG_WAITS);
    rig_run_frames(synth, 11);
    assert_int_equal(gbasynth_variable(synth, 1), 10);
    assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_PLAYING);
    assert_ok(gbasynth_set_variable(synth, 0, 7));
    assert_ok(gbasynth_set_variable(synth, 255, 200));
    rig_run_frames(synth, 1);
    assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_STOPPED);
    assert_int_equal(gbasynth_variable(synth, 255), 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_song_plays_until_it_is_stopped),
        cmocka_unit_test(a_pause_is_silent_and_keeps_the_place),
        cmocka_unit_test(fades_take_their_time),
        cmocka_unit_test(tempo_changes_the_pace_and_not_the_pitch),
        cmocka_unit_test(volume_pitch_and_pan_reach_a_sounding_note),
        cmocka_unit_test(a_song_on_another_player_sounds_over_the_music_and_ends),
        cmocka_unit_test(a_busy_effect_player_ignores_a_lower_priority),
        cmocka_unit_test(the_music_player_takes_any_priority),
        cmocka_unit_test(the_last_channel_goes_to_the_higher_priority),
        cmocka_unit_test(the_game_reads_and_steers_a_song_through_its_variables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
