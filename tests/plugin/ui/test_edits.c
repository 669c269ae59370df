// Editing voices, and what is then heard.
#include "tests/plugin/ui/user.h"

#include "formats/bank/bank_build.h"

static Signal steady(const Take *take)
{
    return signal_slice(take->left, 0.25, 0.5);
}

// A square of 50 % has no second harmonic, and one of any other duty has.
static double second_harmonic(Signal signal)
{
    const double hz = signal_pitch(signal);
    return signal_level_at(signal, 2 * hz) / signal_level_at(signal, hz);
}

static void hold_note(Pane *pane)
{
    host_midi(pane->rig->host, 0, 0x90, MIDDLE_C, 127);
    rig_run(pane->rig, 0.1);
}

static Signal listen(Pane *pane)
{
    return signal_slice(rig_run(pane->rig, 0.5).left, 0.2, 0.5);
}

static void every_knob_changes_the_sound_and_a_double_click_undoes_it(void **state)
{
    // Some are heard only once another is up.
    static const struct {
        int program, pixels;
        const char *knob, *first;
    } cases[] = {
        {PROGRAM_SAMPLE, 130, "Attack", NULL},
        {PROGRAM_SAMPLE, 90, "Release", NULL},
        {PROGRAM_SAMPLE, -90, "Sustain", NULL},
        {PROGRAM_SAMPLE, 150, "Decay", NULL},
        {PROGRAM_SAMPLE, 20, "Slide", NULL},
        {PROGRAM_SAMPLE, 30, "Slide time", NULL},
        {PROGRAM_SQUARE, -60, "Duty", NULL},
        {PROGRAM_SQUARE, 60, "Attack", NULL},
        {PROGRAM_SQUARE, -30, "Sweep step", "Sweep time"},
        {PROGRAM_NOISE, 120, "Duty", NULL},
        {PROGRAM_PULSE, -40, "Duty", NULL},
        {PROGRAM_PULSE, 90, "Duty depth", "Duty speed"},
        {PROGRAM_WAVE, 90, "LFO depth", "LFO speed"},
        {PROGRAM_WAVE, 60, "LFO delay", NULL},
        {PROGRAM_WAVE, 120, "LFO target", NULL},
    };
    Pane *pane = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        edit_program(pane, cases[i].program);
        if (cases[i].first) {
            drag_up(pane, cases[i].first, 60, false);
        }
        const Take before = rig_play(pane->rig, 0, MIDDLE_C);
        drag_up(pane, cases[i].knob, cases[i].pixels, false);
        const Take edited = rig_play(pane->rig, 0, MIDDLE_C);
        double_click(pane, named(cases[i].knob));
        const Take undone = rig_play(pane->rig, 0, MIDDLE_C);
        if (takes_are_equal(&before, &edited) || !takes_are_equal(&before, &undone)) {
            fail_test("%s of program %d", cases[i].knob, cases[i].program);
        }
        drag_up(pane, cases[i].knob, cases[i].pixels, false);
    }
}

static void a_held_note_takes_a_new_duty(void **state)
{
    static const int programs[] = {PROGRAM_SQUARE, PROGRAM_PULSE};
    Pane *pane = *state;
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        edit_program(pane, programs[i]);
        hold_note(pane);
        assert_between(second_harmonic(listen(pane)), 0, 0.05);
        drag_up(pane, "Duty", -45, false);
        assert_between(second_harmonic(listen(pane)), 0.6, 0.8);
        click(pane, "Revert");
        assert_between(second_harmonic(listen(pane)), 0, 0.05);
        host_midi(pane->rig->host, 0, 0x80, MIDDLE_C, 0);
    }
}

static void a_held_note_takes_a_new_sustain_and_slide(void **state)
{
    static const int programs[] = {PROGRAM_SAMPLE, PROGRAM_SQUARE};
    Pane *pane = *state;
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        edit_program(pane, programs[i]);
        hold_note(pane);
        const double full = signal_rms(listen(pane));
        drag_up(pane, "Sustain", -90, false);
        assert_between(signal_rms(listen(pane)) / full, 0.4, 0.6);
        turn_wheel(pane, named("Slide time"), 1, true);
        turn_wheel(pane, named("Slide"), 128, true);
        assert_near(cents_between(signal_pitch(listen(pane)), key_hz(MIDDLE_C)), 50, 8);
        host_midi(pane->rig->host, 0, 0x80, MIDDLE_C, 0);
    }
}

static void a_drawn_wave_sounds_at_once_and_leaves_its_sharers_alone(void **state)
{
    Pane *pane = *state;
    edit_program(pane, PROGRAM_SAME_WAVE);
    const Take sharer = rig_play(pane->rig, 0, MIDDLE_C);
    edit_program(pane, PROGRAM_WAVE);
    hold_note(pane);
    assert_near(second_harmonic(listen(pane)), 0.5, 0.1);

    const Rect pad = locate(pane, named("Wave"));
    press_at(pane, (Point){pad.x + 1, pad.y + 1});
    move_to(pane, (Point){rect_centre(pad).x - 2, pad.y - 30});
    move_to(pane, (Point){rect_centre(pad).x + 2, rect_bottom(pad) + 30});
    move_to(pane, (Point){rect_right(pad) + 30, rect_bottom(pad) - 1});
    let_go(pane);
    const uint8_t square[GBS_PSG_WAVE_SIZE] = {255, 255, 255, 255, 255, 255, 255, 255};
    assert_memory_equal(pane->editor->session.voice.params.wave, square, sizeof square);
    assert_between(second_harmonic(listen(pane)), 0, 0.05);

    edit_program(pane, PROGRAM_SAME_WAVE);
    const Take again = rig_play(pane->rig, 0, MIDDLE_C);
    assert_true(takes_are_equal(&sharer, &again));
}

static void a_key_picks_the_drum_to_edit(void **state)
{
    Pane *pane = *state;
    const VoiceReport *voice = &pane->editor->session.voice;
    edit_program(pane, PROGRAM_KIT);
    assert_string_equal(voice->name, "Kick");
    const Take kick = rig_play(pane->rig, 0, KICK_KEY);
    const Take snare = rig_play(pane->rig, 0, SNARE_KEY);

    press_at(pane, key_point(pane, SNARE_KEY));
    let_go(pane);
    assert_string_equal(voice->name, "Snare");
    drag_up(pane, "Sustain", -90, false);
    const Take same_kick = rig_play(pane->rig, 0, KICK_KEY);
    const Take quiet_snare = rig_play(pane->rig, 0, SNARE_KEY);
    assert_true(takes_are_equal(&kick, &same_kick));
    assert_between(signal_rms(steady(&quiet_snare)) / signal_rms(steady(&snare)), 0.4, 0.6);
    assert_true(pane->editor->session.channels[0].edited);

    press_at(pane, key_point(pane, SNARE_KEY + 2));
    let_go(pane);
    assert_false(is_in_view(pane, named("Sustain")));
}

static void an_edit_of_a_split_reaches_all_its_keys_or_one_zone(void **state)
{
    enum {
        PIANO = 0,
        FAR_KEY = 96
    };
    Pane *pane = *state;
    click(pane, "Factory");
    edit_program(pane, PIANO);
    const Take plain = rig_play(pane->rig, 0, FAR_KEY);
    drag_up(pane, "LFO depth", 90, false);
    const Take wobbling = rig_play(pane->rig, 0, FAR_KEY);
    assert_false(takes_are_equal(&plain, &wobbling));
    click(pane, "Revert");
    assert_int_equal(pane->editor->session.status.edit_count, 0);

    click_item(pane, "Reach", 1);
    drag_up(pane, "LFO depth", 90, false);
    const Take spared = rig_play(pane->rig, 0, FAR_KEY);
    assert_int_equal(pane->editor->session.status.edit_count, 1);
    assert_true(takes_are_equal(&plain, &spared));
}

static void a_nameless_square_stays_in_use_whatever_its_values(void **state)
{
    Pane *pane = *state;
    Bank *bank = make_voices();
    GbsVoice thin = unused_voice;
    thin.data--;
    bank_set_voice(bank, program_address(bank, PROGRAM_COUNT), &thin);
    load_bank(pane, write_bank(bank, "nameless.gbabank"));
    edit_program(pane, PROGRAM_COUNT);
    turn_wheel(pane, named("Duty"), 1, false);
    assert_string_equal(pane->editor->session.programs[PROGRAM_COUNT].name, "Square 50%");
}

static void revert_all_takes_two_clicks(void **state)
{
    Pane *pane = *state;
    const Take plain = rig_play(pane->rig, 0, MIDDLE_C);
    edit_program(pane, PROGRAM_SQUARE);
    drag_up(pane, "Duty", -60, false);
    edit_program(pane, PROGRAM_SAMPLE);
    drag_up(pane, "Slide", 30, false);
    click(pane, "Revert all");
    assert_int_equal(pane->editor->session.status.edit_count, 2);
    click(pane, "Really?");
    assert_int_equal(pane->editor->session.status.edit_count, 0);
    const Take reverted = rig_play(pane->rig, 0, MIDDLE_C);
    assert_true(takes_are_equal(&plain, &reverted));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        editor_test(every_knob_changes_the_sound_and_a_double_click_undoes_it),
        editor_test(a_held_note_takes_a_new_duty),
        editor_test(a_held_note_takes_a_new_sustain_and_slide),
        editor_test(a_drawn_wave_sounds_at_once_and_leaves_its_sharers_alone),
        editor_test(a_key_picks_the_drum_to_edit),
        editor_test(an_edit_of_a_split_reaches_all_its_keys_or_one_zone),
        editor_test(a_nameless_square_stays_in_use_whatever_its_values),
        editor_test(revert_all_takes_two_clicks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
