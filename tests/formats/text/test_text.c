// Encodings, names, suggestions and paths.
#include "formats/text/text.h"
#include "tests/support/support.h"

#include <string.h>

#define DECODED(literal)                                                                           \
    ((char *)free_at_exit(text_decode((const uint8_t *)(literal), sizeof(literal) - 1)))

static void every_encoding_gives_the_same_text(void **state)
{
    (void)state;
    const char *expected = "a=\u00E9\u20AC\n";
    assert_string_equal(DECODED("a=\xC3\xA9\xE2\x82\xAC\n"), expected);
    assert_string_equal(DECODED("\xEF\xBB\xBF"
                                "a=\xC3\xA9\xE2\x82\xAC\r\n\x1A"),
                        expected);
    assert_string_equal(DECODED("a=\xE9\x80\r"), expected);
    assert_string_equal(DECODED("\xFF\xFE"
                                "a\0=\0\xE9\0\xAC\x20\r\0\n\0"),
                        expected);
    assert_string_equal(DECODED("a\0=\0\xE9\0\xAC\x20\n\0"), expected);
    assert_string_equal(DECODED("\0a\0=\0\xE9\x20\xAC\0\n"), expected);
    assert_string_equal(DECODED("\xFF\xFE\0\0"
                                "a\0\0\0=\0\0\0\xE9\0\0\0\xAC\x20\0\0\n\0\0\0"),
                        expected);
}

static void surrogates_are_joined_or_replaced(void **state)
{
    (void)state;
    assert_string_equal(DECODED("\xFE\xFF\xD8\x3C\xDF\xB9\xD8\x3C\0a"), "\U0001F3B9\uFFFDa");
}

static void each_line_has_its_own_encoding(void **state)
{
    (void)state;
    assert_string_equal(DECODED("\xE9\n\xC3\xA9\n\n"), "\u00E9\n\u00E9\n\n");
}

static void names_are_trimmed_and_cut_between_characters(void **state)
{
    (void)state;
    char name[6];
    text_copy_name(name, sizeof name,
                   "  a\x1B"
                   "b  \0junk",
                   12);
    assert_string_equal(name, "a b");
    text_copy_name(name, sizeof name, "\xE9\xE9\xE9", 3);
    assert_string_equal(name, "\u00E9\u00E9");
    char spaced[] = "\u00A0\t a b \u3000";
    assert_string_equal(text_trim(spaced), "a b");
}

static void words_match_in_any_case(void **state)
{
    (void)state;
    assert_true(text_same("FL\u00DBTE", "flu\u0302te"));
    assert_true(text_hash("\u0411\u0410\u0421") == text_hash("\u0431\u0430\u0441"));
    assert_false(text_same("fl\u00FBte", "flute"));
    assert_false(text_same("mix rate", "mix-rate"));
    assert_true(text_same_word("Mix Rate", "mix_rate"));
}

static const char *suggest(const char *word)
{
    static const char *const keys[] = {"sample", "resample", "release", "loop-start", "pan"};
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        suggestion_consider(&suggestion, keys[i]);
    }
    return suggestion.best ? suggestion.best : "nothing";
}

static void only_a_near_name_is_suggested(void **state)
{
    (void)state;
    assert_string_equal(suggest("smaple"), "sample");
    assert_string_equal(suggest("RELAESE"), "release");
    assert_string_equal(suggest("start"), "loop-start");
    assert_string_equal(suggest("colour"), "nothing");
    assert_string_equal(suggest("x"), "nothing");
}

static const char *found(const char *written)
{
    char *path = path_find(scratch_path("root/"), written);
    return path ? free_at_exit(path) : "nothing";
}

static void paths_from_other_systems_are_found(void **state)
{
    (void)state;
    const char *path = scratch_text("root/Drums/Caf\u00E9.wav", "x");
    assert_string_equal(found("Drums/Caf\u00E9.wav"), path);
    assert_string_equal(found("DRUMS\\\\CAF\u00C9.WAV"), path);
    assert_string_equal(found("drums/cafe\u0301.wav"), path);
    assert_string_equal(found(path), path);
    assert_string_equal(found("Drums/cafe.wav"), "nothing");
    assert_string_equal(found(""), "nothing");
}

static void an_exact_name_wins_over_other_case(void **state)
{
    (void)state;
    scratch_text("root/KICK.wav", "x");
    const char *exact = scratch_text("root/kick.wav", "x");
    assert_string_equal(found(".\\kick.wav"), formatted("%s./kick.wav", scratch_path("root/")));
    assert_string_equal(found("kick.wav"), exact);
}

static void the_file_settles_which_code_page_a_path_is_in(void **state)
{
    (void)state;
    const char *cyrillic = scratch_text("root/\u0431\u0430\u0441.wav", "x");
    assert_string_equal(found(DECODED("\xE1\xE0\xF1.wav")), cyrillic);
    // In Shift JIS, this letter's second byte is a backslash.
    const char *japanese = scratch_text("root/\u30BD.wav", "x");
    assert_string_equal(found(DECODED("\x83\x5C.wav")), japanese);
}

static void paths_come_apart(void **state)
{
    (void)state;
    assert_string_equal(free_at_exit(path_folder("a/b/c.wav")), "a/b");
    assert_string_equal(free_at_exit(path_folder("/c.wav")), "/");
    assert_string_equal(free_at_exit(path_folder("c.wav")), ".");
    char stem[16];
    path_copy_stem(stem, sizeof stem, "a.b/c.d.wav");
    assert_string_equal(stem, "c.d");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(surrogates_are_joined_or_replaced),
        cmocka_unit_test(each_line_has_its_own_encoding),
        cmocka_unit_test(names_are_trimmed_and_cut_between_characters),
        cmocka_unit_test(words_match_in_any_case),
        cmocka_unit_test(only_a_near_name_is_suggested),
        cmocka_unit_test(paths_from_other_systems_are_found),
        cmocka_unit_test(an_exact_name_wins_over_other_case),
        cmocka_unit_test(the_file_settles_which_code_page_a_path_is_in),
        cmocka_unit_test(paths_come_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
