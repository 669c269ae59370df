// Edits outlive reloads, states and Save bank.
#include "tests/plugin/ui/user.h"

#include "formats/bank/bank_build.h"
#include "plugin/ui/commands.h"

static int value_of(const Pane *pane, VoiceField field)
{
    return pane->editor->session.voice.params.values[field];
}

static void an_edit_tells_the_host_that_the_state_has_changed(void **state)
{
    Pane *pane = *state;
    click(pane, "Voice");
    const unsigned before = host_state_changes(pane->rig->host);
    turn_wheel(pane, named("Release"), 1, false);
    assert_int_equal(host_state_changes(pane->rig->host), before + 1);
}

static void edits_outlive_a_reload_where_they_still_apply(void **state)
{
    Pane *pane = *state;
    load_bank(pane, write_bank(make_voices(), "changing.gbabank"));
    edit_program(pane, PROGRAM_SQUARE);
    drag_up(pane, "Duty", -60, false);
    edit_program(pane, PROGRAM_NOISE);
    drag_up(pane, "Release", 60, false);
    edit_program(pane, PROGRAM_SAMPLE);
    drag_up(pane, "Sustain", -90, false);
    const int sustain = value_of(pane, FIELD_SUSTAIN);

    // The sine gets another release, the square another name, and the noise another kind.
    Bank *bank = make_voices();
    bank->image.bytes[program_address(bank, PROGRAM_SAMPLE) - GBS_IMAGE_BASE + GBS_VOICE_SIZE - 1] =
        200;
    bank_set_label(bank, program_address(bank, PROGRAM_SQUARE), "Another square");
    bank->image.bytes[program_address(bank, PROGRAM_NOISE) - GBS_IMAGE_BASE] = GBS_VOICE_SQUARE_2;
    write_bank(bank, "changing.gbabank");
    click(pane, "Sounds");
    click(pane, "Reload");
    assert_int_equal(pane->editor->session.status.edit_count, 1);
    assert_int_equal(value_of(pane, FIELD_SUSTAIN), sustain);
    assert_int_equal(value_of(pane, FIELD_RELEASE), 200);
}

static void edits_wait_while_another_bank_is_loaded(void **state)
{
    Pane *pane = *state;
    click(pane, "Voice");
    drag_up(pane, "Sustain", -90, false);
    const Take edited = rig_play(pane->rig, 0, MIDDLE_C);
    click(pane, "Sounds");
    click(pane, "Factory");
    assert_int_equal(pane->editor->session.status.edit_count, 0);
    load_bank(pane, voices_path());
    const Take back = rig_play(pane->rig, 0, MIDDLE_C);
    assert_true(takes_are_equal(&edited, &back));
}

static void restoring_a_state_without_edits_takes_them_back(void **state)
{
    Pane *pane = *state;
    const Take plain = rig_play(pane->rig, 0, MIDDLE_C);
    const char *saved = host_save(pane->rig->host, scratch_path("plain/"));
    click(pane, "Voice");
    drag_up(pane, "Sustain", -90, false);
    host_restore(pane->rig->host, saved);
    rig_settle(pane->rig);
    assert_int_equal(value_of(pane, FIELD_SUSTAIN), 255);
    const Take restored = rig_play(pane->rig, 0, MIDDLE_C);
    assert_true(takes_are_equal(&plain, &restored));
}

// Edits the first programs that the bank has, and lists them.
static void edit_some_programs(Pane *pane, int *programs, size_t count)
{
    int program = -1;
    for (size_t i = 0; i < count; i++) {
        do {
            assert_true(++program < BANK_PROGRAMS);
        } while (pane->editor->session.programs[program].kind == ENTRY_EMPTY);
        programs[i] = program;
        edit_program(pane, program);
        drag_up(pane, "Attack", 50, false);
        drag_up(pane, i % 2 ? "Slide" : "LFO depth", 30, false);
    }
    assert_true(pane->editor->session.status.edit_count >= count);
}

static Take play_program(Rig *rig, int program)
{
    host_midi(rig->host, 0, 0xC0, program, 0);
    rig_run(rig, 0.05);
    return rig_play(rig, 0, MIDDLE_C);
}

static void a_saved_bank_of_any_kind_plays_as_it_did(void **state)
{
    (void)state;
    const char *const banks[] = {
        NULL,
        "/usr/share/sounds/sf2/TimGM6mb.sf2",
        "/usr/share/games/tecnoballz/musics/area1-game.mod",
        source_path("tests/reference/project"),
        source_path("tests/reference/songs.bin"),
    };
    for (size_t i = 0; i < COUNT_OF(banks); i++) {
        Rig *rig = rig_open((HostOptions){0}, banks[i]);
        Pane *pane = pane_open(rig);
        int programs[4];
        edit_some_programs(pane, programs, COUNT_OF(programs));
        rig_automate(rig, PORT_FIRST_SETTING + SETTING_REVERB, 40);
        rig_automate(rig, PORT_FIRST_SETTING + SETTING_RELEASE, 200);
        const char *path = scratch_path(formatted("kind-%zu.gbabank", i));
        save_bank(pane, path);
        assert_int_equal(pane->editor->session.status.notice_kind, NOTICE_DONE);

        Rig *later = rig_open((HostOptions){0}, path);
        for (size_t n = 0; n < COUNT_OF(programs); n++) {
            const Take heard = play_program(rig, programs[n]);
            const Take saved = play_program(later, programs[n]);
            assert_true(signal_rms(heard.left) > 0.0005);
            assert_true(takes_are_equal(&heard, &saved));
        }
        rig_close(later);
        rig_close(rig);
    }
}

static void editing_goes_on_while_a_worker_thread_saves(void **state)
{
    (void)state;
    Rig *rig = rig_open((HostOptions){.worker = WORKER_THREAD}, NULL);
    Pane *pane = pane_open(rig);
    Session *session = &pane->editor->session;
    VoiceParams params = session->voice.params;
    send_save(session, scratch_path("busy.gbabank"));
    while (session->status.notice_kind == NOTICE_NONE ||
           session->status.notice_kind == NOTICE_BUSY) {
        params.values[FIELD_RELEASE] = (int16_t)((params.values[FIELD_RELEASE] + 1) % 100);
        send_edit(session, &params, field_bit(FIELD_RELEASE));
        rig_run(rig, 0.001);
    }
    assert_int_equal(session->status.notice_kind, NOTICE_DONE);
    rig_settle(rig);
    assert_int_equal(value_of(pane, FIELD_RELEASE), params.values[FIELD_RELEASE]);
    assert_true(session->status.edit_count > 0);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        editor_test(an_edit_tells_the_host_that_the_state_has_changed),
        editor_test(edits_outlive_a_reload_where_they_still_apply),
        editor_test(edits_wait_while_another_bank_is_loaded),
        editor_test(restoring_a_state_without_edits_takes_them_back),
        cmocka_unit_test(a_saved_bank_of_any_kind_plays_as_it_did),
        cmocka_unit_test(editing_goes_on_while_a_worker_thread_saves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
