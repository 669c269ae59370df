// gbasynth rom, as a user runs it.
#include "tests/host/rom/commands.h"

#include <string.h>

static size_t size_of(const char *path)
{
    Bytes bytes = read_bytes(path);
    free(bytes.data);
    return bytes.size;
}

static void it_prints_the_size_that_info_foretells(void **state)
{
    (void)state;
    const char *song = chord_song("size.mid", 0, 3);
    const char *rom = scratch_path("size.gba");
    const Run run = run_gbasynth("rom", song, "-o", rom);
    assert_status(run, 0);
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, formatted("%s: 1 song, %zu bytes\n", rom, size_of(rom)));
    assert_contains(run_gbasynth("info", song).out,
                    formatted("%zu KB", (size_of(rom) + 1023) / 1024));
}

static void only_used_samples_are_packed_and_each_once(void **state)
{
    (void)state;
    const char *piano = chord_song("piano.mid", 0, 3);
    const size_t one = size_of(make_rom("one.gba", piano));
    const size_t same = size_of(make_rom("same.gba", piano, chord_song("again.mid", 0, 2)));
    const size_t other = size_of(make_rom("other.gba", piano, chord_song("strings.mid", 48, 2)));
    assert_in_range(same - one, 1, 2000);
    assert_true(other - one > 4000);
}

static void the_same_songs_give_the_same_bytes(void **state)
{
    (void)state;
    const char *song = chord_song("twice.mid", 24, 3);
    assert_true(files_are_equal(make_rom("first.gba", song), make_rom("second.gba", song)));
}

static void a_song_from_another_rom_plays_the_same(void **state)
{
    (void)state;
    const char *song = chord_song("wanted.mid", 40, 4);
    const char *album = make_rom("album.gba", chord_song("before.mid", 0, 1), song);
    const char *copy = make_rom("copy.gba", album, "--song", "1");
    const Run expected = run_gbasynth("trace", song, "--frames", "100");
    assert_status(expected, 0);
    assert_string_equal(run_gbasynth("trace", copy, "--song", "0", "--frames", "100").out,
                        expected.out);
}

static void the_logo_comes_from_the_users_dump(void **state)
{
    (void)state;
    uint8_t dump[0x200];
    Random random = {7};
    random_fill(&random, dump, sizeof dump);
    dump[0xB2] = 0x96;
    const char *game = scratch_file("game.gba", dump, sizeof dump);
    const char *song = chord_song("logo.mid", 0, 1);
    Bytes rom = read_bytes(make_rom("logo.gba", song, "--logo-from", game));
    assert_memory_equal(rom.data + 4, dump + 4, 156);
    free(rom.data);

    const char *out = scratch_path("refused.gba");
    const char *blank = make_rom("blank.gba", song);
    assert_refused(run_gbasynth("rom", song, "-o", out, "--logo-from", blank), blank, "blank");
    assert_refused(run_gbasynth("rom", song, "-o", out, "--logo-from", song), song, "not a GBA");
    assert_refused(run_gbasynth("rom", song, "-o", game, "--logo-from", game), game, "--logo-from");
    assert_false(path_exists(out));
    assert_int_equal(size_of(game), sizeof dump);
}

static void an_image_comes_with_a_header_of_song_numbers(void **state)
{
    (void)state;
    const char *image = make_rom("game/music.bin", "--image-only", chord_song("title.mid", 0, 1),
                                 chord_song("boss fight.mid", 30, 2));
    assert_memory_equal(read_text(image), "GBSIMAGE", 8);
    const char *header = read_text(scratch_path("game/music.h"));
    assert_contains(header, "#define SONG_TITLE 0 ");
    assert_contains(header, "#define SONG_BOSS_FIGHT 1 ");
    assert_contains(header, "#define IMAGE_MUSIC_SONGS 2\n");
}

static void a_failure_leaves_the_old_output_and_the_inputs(void **state)
{
    (void)state;
    const char *song = chord_song("kept.mid", 0, 1);
    const char *missing = scratch_path("missing.mid");
    const char *out = scratch_text("old.gba", "old");
    assert_refused(run_gbasynth("rom", song, missing, "-o", out), missing, "");
    assert_string_equal(read_text(out), "old");
    assert_refused(run_gbasynth("rom", song, "-o", song), song, "input");
    assert_refused(run_gbasynth("rom", song, "-o", out, "--image-only", "--header", song), song,
                   "input");
    assert_memory_equal(read_text(song), "MThd", 4);
}

static void bad_calls_exit_2(void **state)
{
    (void)state;
    const char *song = chord_song("call.mid", 0, 1);
    const char *out = scratch_path("call.h");
    assert_status(run_gbasynth("rom", song), 2);
    assert_status(run_gbasynth("rom", "-o", out), 2);
    assert_status(run_gbasynth("rom", song, "-o", out, "--header", "x.h"), 2);
    assert_status(run_gbasynth("rom", song, "-o", out, "--image-only"), 2);
    assert_false(path_exists(out));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_prints_the_size_that_info_foretells),
        cmocka_unit_test(only_used_samples_are_packed_and_each_once),
        cmocka_unit_test(the_same_songs_give_the_same_bytes),
        cmocka_unit_test(a_song_from_another_rom_plays_the_same),
        cmocka_unit_test(the_logo_comes_from_the_users_dump),
        cmocka_unit_test(an_image_comes_with_a_header_of_song_numbers),
        cmocka_unit_test(a_failure_leaves_the_old_output_and_the_inputs),
        cmocka_unit_test(bad_calls_exit_2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
