// Bad calls, bad inputs and failing outputs: a clear line, the right status, and nothing lost.
#include "tests/host/songs.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define assert_bad_call(words, ...) assert_bad_call_says(run_gbasynth(__VA_ARGS__), words)

static void assert_bad_call_says(Run run, const char *words)
{
    assert_status(run, 2);
    assert_contains(run.err, words);
    assert_string_equal(strchr(run.err, '\n'), "\n");
}

static const char *old_output(const char *name)
{
    return scratch_text(formatted("old-%s/%s", name, name), "precious");
}

static void assert_untouched(const char *name)
{
    assert_string_equal(read_text(scratch_path(formatted("old-%s/%s", name, name))), "precious");
    assert_int_equal(count_folder_entries(scratch_path(formatted("old-%s/", name))), 1);
}

static Run run_in_shell(const char *script, const char *first, const char *second)
{
    return run_program(ARGV("bash", "-o", "pipefail", "-c", script, gbasynth_path(), first, second),
                       RUN_SECONDS);
}

static void a_bad_call_says_what_is_wrong(void **state)
{
    (void)state;
    const char *song = plain_song();
    assert_bad_call("did you mean \"render\"", "rendr");
    assert_bad_call("no file", "render", "-o", "x.wav");
    assert_bad_call("-o OUT.wav is needed", "render", song);
    assert_bad_call("needs a value", "render", song, "-o");
    assert_bad_call("too many", "info", song, song);
    assert_bad_call(".wav, .flac or .ogg", "render", song, "-o", "x.mp3");
    assert_bad_call("did you mean --mix-rate", "info", song, "--mixrate", "13379");
    assert_bad_call("13379", "info", song, "--mix-rate", "44100");
    assert_bad_call("1-32", "info", song, "--channels", "33");
    assert_bad_call("--seconds", "render", song, "-o", "x.wav", "--seconds", "nan");
    assert_bad_call("--frames", "trace", song);
    assert_bad_call("\"12x\"", "trace", song, "--frames", "12x");
    assert_bad_call("not both", "info", song, "--song", "1", "--song-at", "0x10");
}

static void a_bad_input_gets_one_line_and_spares_the_old_output(void **state)
{
    (void)state;
    Bytes song = read_bytes(OPENMSX "tttheme2.mid");
    const char *const inputs[][2] = {
        {scratch_path("missing.mid"), "no such file"},
        {scratch_text("empty.mid", ""), "empty"},
        {scratch_file("half.mid", song.data, song.size / 2), "truncated"},
        {scratch_text("letter.mid", "Dear reader,\n"), "not a MIDI file"},
        {gbasynth_path(), "not a MIDI file"},
        {scratch_path("folder/"), "folder"},
        {"/usr/share/sounds/sf2/TimGM6mb.sf2", "--bank"},
    };
    free(song.data);
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        assert_refused(run_gbasynth("render", inputs[i][0], "-o", old_output("input.wav")),
                       inputs[i][0], inputs[i][1]);
        assert_untouched("input.wav");
    }
}

static void an_output_that_is_the_input_is_refused(void **state)
{
    (void)state;
    const char *song = plain_song();
    const char *link = scratch_path("link.wav");
    assert_int_equal(symlink(song, link), 0);
    assert_refused(run_gbasynth("render", song, "-o", link), link, "also an input");
    assert_refused(run_gbasynth("trace", song, "--frames", "1", "--pcm", song), song,
                   "also an input");
    assert_memory_equal(read_text(song), "MThd", 4);
}

static void a_full_disk_spares_the_old_output_in_every_format(void **state)
{
    (void)state;
    static const char *const names[] = {"full.wav", "full.flac", "full.ogg"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path = old_output(names[i]);
        assert_refused(
            run_in_shell("ulimit -f 6; \"$0\" render \"$1\" -o \"$2\"", plain_song(), path), path,
            "too large");
        assert_untouched(names[i]);
    }
}

static void a_missing_folder_and_a_closed_pipe_are_errors(void **state)
{
    (void)state;
    const char *path = formatted("%s/nowhere/out.wav", scratch_path("."));
    assert_refused(run_gbasynth("render", plain_song(), "-o", path), path, "no such file");
    assert_refused(run_in_shell("\"$0\" trace \"$1\" --frames 99999 | head -1", plain_song(), ""),
                   "standard output", "broken pipe");
    assert_refused(run_in_shell("\"$0\" info \"$1\" >/dev/full", plain_song(), ""),
                   "standard output", "no space");
}

static bool exists(void *path)
{
    return path_exists(path);
}

static void an_interrupted_render_leaves_nothing_behind(void **state)
{
    (void)state;
    static const int signals[] = {SIGINT, SIGTERM, SIGKILL};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        const char *stems = scratch_path(formatted("stems-%zu", i));
        Process render = process_start(ARGV(gbasynth_path(), "render", endless_song(), "-o",
                                            old_output("stopped.flac"), "--stems", stems));
        assert_true(wait_until(exists, (void *)stems, RUN_SECONDS));
        assert_status(process_stop(&render, signals[i]), RUN_SIGNALLED + signals[i]);
        assert_untouched("stopped.flac");
        assert_true(!path_exists(stems) || count_folder_entries(stems) == 0);
    }
}

static void a_song_that_never_ends_is_refused_unless_it_is_given_a_length(void **state)
{
    (void)state;
    static const uint8_t halted[] = {1, 0, 0, 0, 0, 0, 0, 8, 12, 0, 0, 8, 0xBB, 0, 0x90, 0xB1};
    const char *image = scratch_file("halted.bin", halted, sizeof halted);
    const char *out = scratch_path("halted.wav");
    assert_refused(run_gbasynth("render", image, "--song-at", "0", "--mode", "0", "-o", out), image,
                   "6 hours");
    assert_status(run_gbasynth("render", image, "--song-at", "0", "-o", out, "--seconds", "1"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_call_says_what_is_wrong),
        cmocka_unit_test(a_bad_input_gets_one_line_and_spares_the_old_output),
        cmocka_unit_test(an_output_that_is_the_input_is_refused),
        cmocka_unit_test(a_full_disk_spares_the_old_output_in_every_format),
        cmocka_unit_test(a_missing_folder_and_a_closed_pipe_are_errors),
        cmocka_unit_test(an_interrupted_render_leaves_nothing_behind),
        cmocka_unit_test(a_song_that_never_ends_is_refused_unless_it_is_given_a_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
