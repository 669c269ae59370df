// Writes the small songs.
#include "tests/host/songs.h"

enum {
    SQUARE_LEAD = 80,
    A4 = 69,
};

static const char *save(Score *score, uint32_t start, uint32_t seconds, const char *name)
{
    score_program(score, 0, 0, SQUARE_LEAD);
    score_note(score, start * SCORE_SECOND, SCORE_SECOND, 0, A4, 127);
    score_end(score, seconds * SCORE_SECOND);
    return score_save(score, name);
}

const char *plain_song(void)
{
    return save(&(Score){0}, 0, 2, "plain.mid");
}

const char *looped_song(void)
{
    Score score = {0};
    score_marker(&score, SCORE_SECOND, "[");
    score_marker(&score, 2 * SCORE_SECOND, "]");
    return save(&score, 1, 2, "looped.mid");
}

const char *endless_song(void)
{
    return save(&(Score){0}, 0, 5 * 3600, "endless.mid");
}
