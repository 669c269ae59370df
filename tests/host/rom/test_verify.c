// gbasynth verify, as a user runs it.
#include "tests/host/rom/commands.h"

#include <string.h>

static const char *last_line(const char *text)
{
    const char *line = text;
    for (const char *end = strchr(line, '\n'); end && end[1]; end = strchr(line, '\n')) {
        line = end + 1;
    }
    return line;
}

// Returns the mean scanlines.
static double assert_verifies(const char *rom, const char *frames)
{
    const Run run = run_gbasynth("verify", rom, "--frames", frames);
    assert_status(run, 0);
    const char *start = formatted("%s frames identical, scanlines mean ", frames);
    assert_memory_equal(last_line(run.out), start, strlen(start));
    assert_contains(last_line(run.out), " peak ");
    return strtod(last_line(run.out) + strlen(start), NULL);
}

static void every_chip_voice_verifies(void **state)
{
    (void)state;
    enum {
        CHIP_BANK = 100,
        PROGRAMS = 55,
        LENGTH = SCORE_SECOND / 10
    };
    Score score = {0};
    score_control(&score, 0, 0, 0, CHIP_BANK);
    for (int program = 0; program < PROGRAMS; program++) {
        score_program(&score, (uint32_t)program * LENGTH, 0, program);
        score_note(&score, (uint32_t)program * LENGTH, 2 * LENGTH, 0, 40 + program, 100);
    }
    const char *rom = make_rom("chip.gba", score_save(&score, "chip.mid"), "--mix-rate", "13379");
    assert_true(assert_verifies(rom, "340") > 5);
}

static void every_song_is_checked_or_just_the_one_named(void **state)
{
    (void)state;
    const char *rom = make_rom("two.gba", chord_song("a.mid", 0, 1), chord_song("b.mid", 48, 6));
    assert_verifies(rom, "20");
    const Run all = run_gbasynth("verify", rom, "--frames", "20");
    const Run second = run_gbasynth("verify", rom, "--frames", "20", "--song", "1");
    assert_status(second, 0);
    assert_contains(all.out, "song 0: 20 frames identical");
    assert_contains(all.out, formatted("song 1: %s", second.out));
    assert_refused(run_gbasynth("verify", rom, "--song", "2"), rom, "no song 2");
}

static void the_emulators_audio_is_saved_in_tune(void **state)
{
    (void)state;
    const char *rom = make_rom("tone.gba", chord_song("tone.mid", 80, 1));
    const char *wav = scratch_path("tone.wav");
    assert_status(run_gbasynth("verify", rom, "--frames", "60", "--wav", wav), 0);
    Sound sound = sound_read(wav);
    assert_near((double)sound.left.count / sound.left.rate, 1.02, 0.03);
    assert_near(cents_between(signal_pitch(signal_slice(sound.left, 0.1, 0.3)), key_hz(60)), 0, 5);
    sound_free(&sound);
    assert_status(run_gbasynth("verify", rom, "--wav", scratch_path("tone.mp3")), 2);
}

static void a_heavy_song_comes_with_settings_that_fit(void **state)
{
    (void)state;
    const char *song = chord_song("heavy.mid", 48, 32);
    const char *rom = scratch_path("heavy.gba");
    const Run built =
        run_gbasynth("rom", song, "-o", rom, "--channels", "32", "--mix-rate", "42048");
    assert_status(built, 0);
    assert_contains(built.err, "too heavy");
    const Run run = run_gbasynth("verify", rom);
    assert_refused(run, rom, "too heavy for a GBA");

    const char *rate = strstr(run.err, "--mix-rate ");
    const char *channels = strstr(run.err, "--channels ");
    assert_non_null(rate);
    assert_non_null(channels);
    rate = formatted("%ld", strtol(strchr(rate, ' '), NULL, 10));
    channels = formatted("%ld", strtol(strchr(channels, ' '), NULL, 10));
    assert_verifies(make_rom("rate.gba", song, "--channels", "32", "--mix-rate", rate), "50");
    assert_verifies(make_rom("few.gba", song, "--channels", channels, "--mix-rate", "42048"), "50");
}

static void assert_verify_refuses(const void *bytes, size_t size, const char *words)
{
    const char *path = scratch_file("bad.gba", bytes, size);
    assert_refused(run_gbasynth("verify", path), path, words);
}

static void foreign_and_damaged_roms_are_refused(void **state)
{
    (void)state;
    Bytes rom = read_bytes(make_rom("good.gba", chord_song("good.mid", 0, 1)));
    assert_verify_refuses(rom.data, 0, "not a ROM that");
    assert_verify_refuses(rom.data, 100, "not a ROM that");
    assert_verify_refuses(rom.data, rom.size - 100, "cut short");
    memset(rom.data + 0x100, 0xFF, 0x100);
    assert_verify_refuses(rom.data, rom.size, "never starts");
    rom.data[0xC8]++;
    assert_verify_refuses(rom.data, rom.size, "version");
    rom.data[0xC0]++;
    assert_verify_refuses(rom.data, rom.size, "not a ROM that");
    free(rom.data);
}

static void libmgba_stays_out_of_the_commands_start_up(void **state)
{
    (void)state;
    const Run run = run_program(ARGV("readelf", "-d", gbasynth_path()), RUN_SECONDS);
    assert_contains(run.out, "libsndfile");
    assert_null(strstr(run.out, "mgba"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chip_voice_verifies),
        cmocka_unit_test(every_song_is_checked_or_just_the_one_named),
        cmocka_unit_test(the_emulators_audio_is_saved_in_tune),
        cmocka_unit_test(a_heavy_song_comes_with_settings_that_fit),
        cmocka_unit_test(foreign_and_damaged_roms_are_refused),
        cmocka_unit_test(libmgba_stays_out_of_the_commands_start_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
