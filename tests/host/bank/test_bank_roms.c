// A song with each kind of bank becomes a cartridge that plays as the PC does.
#include "tests/support/support.h"

static const char *write_song(void)
{
    Score score = {0};
    for (int step = 0; step < 12; step++) {
        const uint32_t tick = (uint32_t)step * SCORE_SECOND / 8;
        score_control(&score, tick, 1, 0, 1);
        for (int channel = 0; channel < 2; channel++) {
            score_program(&score, tick, channel, step % 9);
            score_note(&score, tick, SCORE_SECOND / 5, channel, 55 + step + 4 * channel, 100);
        }
        score_note(&score, tick, SCORE_SECOND / 10, 9, 36 + step % 4 * 2, 100);
    }
    return score_save(&score, "song.mid");
}

static void each_kind_of_bank_makes_a_rom_that_verifies(void **state)
{
    (void)state;
    const char *banks[][2] = {
        {source_path("presets/example/example.gbabank"), "0"},
        {source_path("presets/example/samples/pluck.wav"), "0"},
        {source_path("presets/example/samples"), "0"},
        {"/usr/share/sounds/sf2/TimGM6mb.sf2", "0"},
        {"/usr/share/games/tecnoballz/musics/area1-game.mod", "0"},
        {source_path("tests/reference/project"), "band"},
        {source_path("tests/reference/songs.bin"), "0"},
    };
    const char *song = write_song();
    const char *rom = scratch_path("song.gba");
    for (size_t i = 0; i < COUNT_OF(banks); i++) {
        assert_status(run_gbasynth("rom", song, "--bank", banks[i][0], "--voicegroup", banks[i][1],
                                   "-o", rom),
                      0);
        const Run run = run_gbasynth("verify", rom, "--frames", "100");
        assert_status(run, 0);
        assert_contains(run.out, "100 frames identical");

        // It holds only the samples that the song plays.
        const Bytes cartridge = read_bytes(rom);
        free(cartridge.data);
        assert_between(cartridge.size, 1, 400 << 10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_bank_makes_a_rom_that_verifies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
