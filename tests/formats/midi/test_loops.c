// Loop markers, and the notes and controllers that meet them.
#include "tests/formats/midi/performance.h"

#include "formats/song/length.h"

#define assert_within_a_frame(time, expected) assert_near(time, expected, frames_to_seconds(1))

// From 1 s to 2 s.
static Score looped_score(const char *start, const char *end)
{
    Score score = {0};
    score_marker(&score, SCORE_SECOND, start);
    score_marker(&score, 2 * SCORE_SECOND, end);
    return score;
}

static void assert_each_pass_plays(Performance *file, int key, double from, double to, int passes)
{
    for (int pass = 0; pass < passes; pass++) {
        assert_within_a_frame(performance_await(file, key, true), from + pass);
        assert_within_a_frame(performance_await(file, key, false), to + pass);
    }
}

static void every_spelling_of_the_markers_loops_without_drift(void **state)
{
    (void)state;
    static const char *const markers[][2] = {{"[", "]"}, {"loopStart", "LOOPEND"}, {"][", " ][ "}};
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        Score score = looped_score(markers[i][0], markers[i][1]);
        score_note(&score, SCORE_SECOND, SCORE_SECOND / 2, 0, 60, 100);
        score_note(&score, 2 * SCORE_SECOND, 100, 0, 61, 100);
        Performance *file = perform_score(&score);
        assert_each_pass_plays(file, 60, 1, 1.5, 300);
        assert_int_equal(file->deck.driver.counters.notes, 300);
        assert_int_equal(gbs_player_loops(&file->deck.player), 299);
    }
}

static void a_note_across_the_loops_end_keeps_its_length(void **state)
{
    (void)state;
    Score score = looped_score("[", "]");
    score_note(&score, SCORE_SECOND * 7 / 4, SCORE_SECOND / 2, 0, 60, 100);
    assert_each_pass_plays(perform_score(&score), 60, 1.75, 2.25, 5);
}

static void a_note_that_ends_with_the_loop_does_not_stick(void **state)
{
    (void)state;
    Score score = looped_score("[", "]");
    score_note(&score, SCORE_SECOND * 3 / 2, SCORE_SECOND / 2, 0, 60, 100);
    assert_each_pass_plays(perform_score(&score), 60, 1.5, 2, 5);
}

static void a_tiny_note_at_the_loops_very_end_sounds_in_every_pass(void **state)
{
    (void)state;
    Score score = looped_score("[", "]");
    score_note(&score, 2 * SCORE_SECOND - 2, 1, 0, 60, 100);
    Performance *file = perform_score(&score);
    for (int pass = 0; pass < 20; pass++) {
        const double start = performance_await(file, 60, true);
        assert_near(start, 2 + pass, 0.05);
        assert_between(performance_await(file, 60, false) - start, 0, 0.05);
    }
}

static void a_crossing_notes_end_spares_the_same_key_struck_anew(void **state)
{
    (void)state;
    Score score = looped_score("[", "]");
    score_note(&score, SCORE_SECOND, SCORE_SECOND / 2, 0, 60, 100);
    score_note(&score, SCORE_SECOND * 7 / 4, SCORE_SECOND / 2, 0, 60, 100);
    Performance *file = perform_score(&score);
    assert_each_pass_plays(file, 60, 1, 1.5, 1);
    assert_each_pass_plays(file, 60, 1.75, 2.5, 5);
}

static void each_pass_starts_with_the_controllers_and_pedal_of_the_first(void **state)
{
    (void)state;
    Score score = looped_score("[", "]");
    score_note(&score, SCORE_SECOND + 96, 96, 0, 60, 100);
    score_bend(&score, SCORE_SECOND * 3 / 2, 0, 4096);
    score_control(&score, SCORE_SECOND * 3 / 2, 0, 64, 127);
    Performance *file = perform_score(&score);
    assert_each_pass_plays(file, 60, 1.1, 1.2, 3);
    performance_await(file, 60, true);
    assert_int_equal(performance_note(file, 60)->pitch, 60 * GBS_SEMITONE);
}

static void a_lone_marker_loops_to_the_songs_end_and_an_empty_loop_is_a_warning(void **state)
{
    (void)state;
    Score score = {0};
    score_marker(&score, SCORE_SECOND, "[");
    score_note(&score, SCORE_SECOND, 96, 0, 60, 100);
    score_end(&score, 2 * SCORE_SECOND);
    assert_each_pass_plays(perform_score(&score), 60, 1, 1.1, 3);

    score_note(&score, 0, 96, 0, 60, 100);
    score_marker(&score, 96, "[");
    score_marker(&score, 96, "]");
    assert_contains(perform_score(&score)->warnings, "loop is empty");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_the_markers_loops_without_drift),
        cmocka_unit_test(a_note_across_the_loops_end_keeps_its_length),
        cmocka_unit_test(a_note_that_ends_with_the_loop_does_not_stick),
        cmocka_unit_test(a_tiny_note_at_the_loops_very_end_sounds_in_every_pass),
        cmocka_unit_test(a_crossing_notes_end_spares_the_same_key_struck_anew),
        cmocka_unit_test(each_pass_starts_with_the_controllers_and_pedal_of_the_first),
        cmocka_unit_test(a_lone_marker_loops_to_the_songs_end_and_an_empty_loop_is_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
