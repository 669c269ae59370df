// Loading banks and choosing voicegroups through the parameters and the ports.
#include "tests/plugin/fixtures.h"

static void loads_a_bank_whichever_way_the_host_does_the_work(void **state)
{
    (void)state;
    const char *path = write_tone("tone.wav", 330);
    for (WorkerKind kind = WORKER_BETWEEN_BLOCKS; kind <= WORKER_NONE; kind++) {
        Host *host = host_open((HostOptions){.worker = kind});
        host_load_bank(host, path);
        assert_string_equal(host_parameter(host, GBASYNTH_BANK), path);
        assert_string_equal(host_parameter(host, GBASYNTH_ERROR), "");
        assert_int_equal(host_state_changes(host), 1);
        assert_in_tune(play_key(host, 0, MIDDLE_C), 330);

        host_load_bank(host, "");
        assert_in_tune(play_key(host, 0, MIDDLE_C), key_hz(MIDDLE_C));
        host_close(host);
    }
}

static void a_bank_set_during_an_export_plays_from_that_sample(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){.worker = WORKER_AT_ONCE});
    host_midi(host, 0, MIDI_NOTE_ON, MIDDLE_C, 100);
    host_set_parameter(host, 0, GBASYNTH_BANK, write_tone("tone.wav", 330));
    assert_in_tune(signal_slice(host_run(host, SECOND / 4).left, 0.02, 0.2), 330);
    host_close(host);
}

static void answers_patch_get(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    const char *path = write_project("get", "ab");
    host_load_bank(host, path);
    host_get_parameter(host, GBASYNTH_BANK);
    host_run(host, 1);
    assert_string_equal(host_parameter(host, GBASYNTH_BANK), path);
    assert_null(host_parameter(host, GBASYNTH_VOICEGROUP));

    host_get_parameter(host, NULL);
    host_run(host, 1);
    assert_string_equal(host_parameter(host, GBASYNTH_BANK), path);
    assert_string_equal(host_parameter(host, GBASYNTH_VOICEGROUP), "voicegroup_a");
    host_close(host);
}

static void a_bank_that_fails_leaves_the_note_playing_and_says_why(void **state)
{
    (void)state;
    const char *good = write_tone("good.wav", 330);
    const char *const bad[] = {scratch_path("missing.sf2"), scratch_text("empty.gbabank", ""),
                               scratch_text("cut.sf2", "RIFF\x7f\x7f\x7f\x01sfbk")};
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, good);
    host_midi(host, 0, MIDI_NOTE_ON, MIDDLE_C, 100);
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        host_run(host, FRAME);
        host_load_bank(host, bad[i]);
        assert_in_tune(host_run(host, SECOND / 10).left, 330);
        assert_string_equal(host_parameter(host, GBASYNTH_BANK), good);
        assert_contains(host_parameter(host, GBASYNTH_ERROR), bad[i]);
        assert_contains(host_log(host), host_parameter(host, GBASYNTH_ERROR));
    }
    assert_int_equal(host_state_changes(host), 1);
    host_close(host);
}

static void plays_every_kind_of_bank(void **state)
{
    (void)state;
    const char *const banks[] = {
        SOUNDFONT,
        write_tone("own.wav", 330),
        scratch_text("own.gbabank", "[bank]\nformat = 1\n[program 0]\nsample = own.wav\n"),
        source_path("tests/reference/songs.bin"),
        "/usr/share/games/ironseed/sound/INTRO1.MOD",
        write_project("kinds", "ab"),
        scratch_path("kinds"),
    };
    Host *host = host_open((HostOptions){0});
    for (size_t i = 0; i < COUNT_OF(banks); i++) {
        host_load_bank(host, banks[i]);
        assert_string_equal(host_parameter(host, GBASYNTH_ERROR), "");
        host_midi(host, 0, MIDI_PROGRAM, 0, 0);
        assert_true(signal_rms(play_key(host, 0, MIDDLE_C)) > 0.002);
        host_run(host, SECOND);
    }
    host_close(host);
}

// The game reading has no pedal.
static bool pedal_holds(Host *host)
{
    host_midi(host, 0, MIDI_PROGRAM, 0, 0);
    host_midi(host, 0, MIDI_CONTROL, 64, 127);
    host_note(host, 0, FRAME, 0, A4);
    host_run(host, 10 * FRAME);
    return host_get(host, "channels_in_use") > 0;
}

static void a_game_project_is_read_as_the_game_reads_unless_the_port_says_otherwise(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, write_project("reading", "a"));
    assert_false(pedal_holds(host));
    host_set(host, "midi_reading", MIDI_READING_GM);
    assert_true(pedal_holds(host));
    host_close(host);
}

static void a_game_channel_with_no_program_sounds_live_but_not_on_the_timeline(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, write_project("first", "c"));
    assert_in_tune(play_key(host, 0, A4), 440);
    host_run(host, SECOND);
    host_position(host, 0, 0, 1, 120);
    assert_true(signal_peak(play_key(host, 0, A4)) == 0);
    host_close(host);
}

static void pick_voicegroup(Host *host, const char *name)
{
    host_set_parameter(host, 0, GBASYNTH_VOICEGROUP, name);
    host_run(host, FRAME);
}

static void the_voicegroup_is_chosen_by_name_or_by_port(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, write_project("groups", "abc"));
    assert_int_equal(sounding_group(host), 'a');
    pick_voicegroup(host, "c");
    assert_string_equal(host_parameter(host, GBASYNTH_VOICEGROUP), "voicegroup_c");
    assert_int_equal(sounding_group(host), 'c');
    host_set(host, "voicegroup", 1);
    assert_int_equal(sounding_group(host), 'b');
    assert_string_equal(host_parameter(host, GBASYNTH_VOICEGROUP), "voicegroup_b");
    pick_voicegroup(host, "a");
    assert_int_equal(sounding_group(host), 'a');
    host_close(host);
}

static void an_unknown_voicegroup_is_an_error(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, write_project("unknown", "abc"));
    pick_voicegroup(host, "b");
    pick_voicegroup(host, "nowhere");
    assert_contains(host_parameter(host, GBASYNTH_ERROR), "nowhere");
    assert_int_equal(sounding_group(host), 'b');

    host_set(host, "voicegroup", 9);
    host_run(host, FRAME);
    assert_contains(host_parameter(host, GBASYNTH_ERROR), "index 9");
    host_set(host, "voicegroup", 2);
    assert_int_equal(sounding_group(host), 'c');
    assert_string_equal(host_parameter(host, GBASYNTH_ERROR), "");
    host_close(host);
}

static void reloads_by_port_or_by_parameter(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, write_tone("changing.wav", 330));
    write_tone("changing.wav", 500);
    assert_in_tune(play_key(host, 0, MIDDLE_C), 330);
    host_set(host, "reload", 1);
    host_run(host, FRAME);
    write_tone("changing.wav", 600);
    assert_in_tune(play_key(host, 0, MIDDLE_C), 500);
    host_set_parameter(host, 0, GBASYNTH_RELOAD, "");
    host_run(host, FRAME);
    assert_in_tune(play_key(host, 0, MIDDLE_C), 600);
    host_close(host);
}

static void a_reload_keeps_the_voicegroup_when_the_project_is_numbered_anew(void **state)
{
    (void)state;
    Host *host = host_open((HostOptions){0});
    host_load_bank(host, write_project("renumbered", "ac"));
    host_set(host, "voicegroup", 1);
    assert_int_equal(sounding_group(host), 'c');
    write_project("renumbered", "abc");
    host_set(host, "reload", 1);
    host_run(host, FRAME);
    assert_int_equal(sounding_group(host), 'c');
    host_close(host);
}

static void a_soundfont_follows_the_mix_rate(void **state)
{
    (void)state;
    Host *early = host_open((HostOptions){0});
    Host *late = host_open((HostOptions){0});
    host_set(early, "mix_rate", 7884);
    host_load_bank(early, SOUNDFONT);
    host_load_bank(late, SOUNDFONT);
    host_set(late, "mix_rate", 7884);
    host_run(late, FRAME);
    const Take expected = play_from_start(early, 0);
    const Take take = play_from_start(late, 0);
    assert_true(takes_are_equal(&take, &expected));
    host_close(early);
    host_close(late);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loads_a_bank_whichever_way_the_host_does_the_work),
        cmocka_unit_test(a_bank_set_during_an_export_plays_from_that_sample),
        cmocka_unit_test(answers_patch_get),
        cmocka_unit_test(a_bank_that_fails_leaves_the_note_playing_and_says_why),
        cmocka_unit_test(plays_every_kind_of_bank),
        cmocka_unit_test(a_game_project_is_read_as_the_game_reads_unless_the_port_says_otherwise),
        cmocka_unit_test(a_game_channel_with_no_program_sounds_live_but_not_on_the_timeline),
        cmocka_unit_test(the_voicegroup_is_chosen_by_name_or_by_port),
        cmocka_unit_test(an_unknown_voicegroup_is_an_error),
        cmocka_unit_test(reloads_by_port_or_by_parameter),
        cmocka_unit_test(a_reload_keeps_the_voicegroup_when_the_project_is_numbered_anew),
        cmocka_unit_test(a_soundfont_follows_the_mix_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
