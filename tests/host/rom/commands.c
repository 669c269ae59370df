// Writes songs, and runs `gbasynth rom` on them.
#include "tests/host/rom/commands.h"

enum {
    MOST_ARGUMENTS = 80,
    FRAME_TICKS = SCORE_SECOND / 60,
};

const char *chord_song(const char *name, int program, int notes)
{
    Score score = {0};
    score_program(&score, 0, 0, program);
    for (int i = 0; i < notes; i++) {
        score_note(&score, (uint32_t)i * FRAME_TICKS, 2 * SCORE_SECOND, 0, 60 + i, 100);
    }
    return score_save(&score, name);
}

const char *make_rom_from(const char *name, const char *const arguments[])
{
    const char *path = scratch_path(name);
    const char *argv[MOST_ARGUMENTS] = {gbasynth_path(), "rom", "-o", path};
    for (size_t i = 0; arguments[i]; i++) {
        assert_true(4 + i + 1 < MOST_ARGUMENTS);
        argv[4 + i] = arguments[i];
    }
    assert_status(run_program(argv, RUN_SECONDS), 0);
    return path;
}
