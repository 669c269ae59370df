// `gbasynth render --stems`.
#include "tests/host/songs.h"

#include <glob.h>

static void the_stems_of_a_real_song_add_up_to_its_mix(void **state)
{
    (void)state;
    const char *song = OPENMSX "keep_on_rolling.mid";
    const char *mix_path = scratch_path("mix.wav");
    assert_status(run_gbasynth("render", song, "-o", mix_path, "--seconds", "30", "--reverb", "50",
                               "--stems", scratch_path("new/stems")),
                  0);
    assert_true(path_exists(scratch_path("new/stems/01-Alto_Sax.wav")));
    Sound mix = sound_read(mix_path);
    float *rest = calloc(mix.left.count, sizeof *rest);
    assert_non_null(rest);
    glob_t stems;
    assert_int_equal(glob(scratch_path("new/stems/*"), 0, NULL, &stems), 0);
    assert_int_equal(stems.gl_pathc, 10);
    for (size_t i = 0; i < stems.gl_pathc; i++) {
        Sound stem = sound_read(stems.gl_pathv[i]);
        assert_int_equal(stem.left.count, mix.left.count);
        for (size_t at = 0; at < stem.left.count; at++) {
            rest[at] += stem.left.samples[at] - (i == 0 ? mix.left.samples[at] : 0);
        }
        sound_free(&stem);
    }
    const double error = signal_rms((Signal){rest, mix.left.count, mix.left.rate});
    assert_between(decibels(error / signal_rms(mix.left)), -100, -20);
    globfree(&stems);
    free(rest);
    sound_free(&mix);
}

static void no_name_can_steer_a_stem_out_of_its_folder(void **state)
{
    (void)state;
    static const char name[] = "../../escaped";
    Score score = {0};
    score_meta(&score, 0, 3, name, sizeof name - 1);
    score_note(&score, 0, 100, 0, 60, 100);
    const char *bank = scratch_text("names.gbabank", "[bank]\nformat = 1\n[program 0]\n"
                                                     "name = /../..\\x\ntype = square1\n");
    assert_status(run_gbasynth("render", score_save(&score, "names.mid"), "--bank", bank, "--stems",
                               scratch_path("a/b/stems")),
                  0);
    assert_true(path_exists(scratch_path("a/b/stems/01-_______x.wav")));
    assert_int_equal(count_folder_entries(scratch_path("a/b/")), 1);
    assert_int_equal(count_folder_entries(scratch_path("a/")), 1);
}

static void a_failure_leaves_no_stem_and_no_new_folder(void **state)
{
    (void)state;
    const char *folder = scratch_path("failing/");
    assert_refused(run_gbasynth("render", plain_song(), "-o", "/dev/full", "--stems",
                                formatted("%s/new/stems", folder)),
                   "/dev/full", "no space");
    assert_int_equal(count_folder_entries(folder), 0);
}

static void the_mix_cannot_have_a_stems_name(void **state)
{
    (void)state;
    const char *path = scratch_path("same/01-Lead_1_(square).wav");
    assert_refused(
        run_gbasynth("render", plain_song(), "-o", path, "--stems", scratch_path("same")),
        "01-Lead", "both the mix and a stem");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_stems_of_a_real_song_add_up_to_its_mix),
        cmocka_unit_test(no_name_can_steer_a_stem_out_of_its_folder),
        cmocka_unit_test(a_failure_leaves_no_stem_and_no_new_folder),
        cmocka_unit_test(the_mix_cannot_have_a_stems_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
