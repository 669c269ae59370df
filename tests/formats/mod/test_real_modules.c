// The modules of two Debian games against libopenmpt, in length and in sound.
// An argument sets how many seconds of each are compared, and prints every figure.
#include "tests/formats/mod/band_levels.h"
#include "tests/formats/mod/playback.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define TECNOBALLZ "/usr/share/games/tecnoballz/musics/"

static const char *const really_an_xm = TECNOBALLZ "area1-game2.mod";
static const double most_length_error = 0.005;
static const double most_decibels = 1.5;

static double compared_seconds = 20;
static bool prints_all;

static bool agrees(const char *path)
{
    const Bytes file = read_bytes(path);
    Song song;
    Report report = {0};
    if (!mod_load_song(&song, path, &report)) {
        fail_test("%s", report.error);
    }
    GbsConfig config = comparison_config(&song);
    config.mono = true;
    const Playback ours = play_song(&song, &config, compared_seconds);
    const Playback theirs = play_reference(file, true, compared_seconds);
    assert_true(signal_rms(ours.left) > 0.01);
    const double length_error = ours.seconds / theirs.seconds - 1;
    const double difference = mean_band_difference(ours.left, theirs.left);
    const bool close = fabs(length_error) <= most_length_error && difference <= most_decibels;
    if (prints_all || !close) {
        // libopenmpt rounds each tick down to whole samples, and so runs ahead at most tempos.
        // With our time shrunk to match, no module may differ.
        Signal shrunk = ours.left;
        shrunk.rate *= 1 + length_error;
        const double without_drift = mean_band_difference(shrunk, theirs.left);
        printf("%-32s %5.1f s %+6.3f%% %5.2f dB, %5.2f dB without the drift\n",
               strrchr(path, '/') + 1, ours.seconds, 100 * length_error, difference, without_drift);
        assert_between(without_drift, 0, most_decibels);
    }
    free(ours.memory);
    free(theirs.memory);
    bank_free(song.bank);
    free(file.data);
    return close;
}

static void all_play_and_nine_in_ten_agree(void **state)
{
    (void)state;
    glob_t found;
    assert_int_equal(glob("/usr/share/games/ironseed/sound/*.MOD", 0, NULL, &found), 0);
    assert_int_equal(glob(TECNOBALLZ "*.mod", GLOB_APPEND, NULL, &found), 0);
    size_t played = 0;
    size_t agreeing = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        if (strcmp(found.gl_pathv[i], really_an_xm) != 0) {
            played++;
            agreeing += agrees(found.gl_pathv[i]);
        }
    }
    globfree(&found);
    printf("%zu of %zu agree\n", agreeing, played);
    assert_true(played >= 40);
    assert_true(agreeing * 10 >= played * 9);
}

static void the_misnamed_xm_is_refused_as_one(void **state)
{
    (void)state;
    Song song;
    Report report = {0};
    assert_false(mod_load_song(&song, really_an_xm, &report));
    assert_contains(report.error, "area1-game2.mod: XM modules");
}

int main(int count, char **arguments)
{
    if (count > 1) {
        compared_seconds = strtod(arguments[1], NULL);
        prints_all = true;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_play_and_nine_in_ten_agree),
        cmocka_unit_test(the_misnamed_xm_is_refused_as_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
