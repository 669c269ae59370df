// Real Ardour renders a song through the plugin, saves, reopens, and renders it again.
#include "tests/plugin/fixtures.h"

enum {
    ARDOUR_SECONDS = 280,
};

static const char SONG[] = OPENMSX "keep_on_rolling.mid";

// Checks that both renders are the same, and as loud as the command's at every moment.
static void render_twice(const char *uri, const char *controls, const char *bank,
                         const char *expected_path)
{
    const char *out = scratch_path("ardour.wav");
    const Run run =
        run_program(ARGV("env", formatted("LV2_PATH=%s", build_path("lv2")), "SECONDS_MAX=12",
                         formatted("CONTROLS=%s", controls),
                         bank ? formatted("PATH_PARAM=" GBASYNTH_BANK "=%s", bank) : "PATH_PARAM=",
                         source_path("tests/plugin/ardour/render.sh"), uri, SONG, out),
                    ARDOUR_SECONDS);
    assert_status(run, 0);

    Sound live = sound_read(out);
    Sound reopened = sound_read(scratch_path("ardour.reopened.wav"));
    Sound expected = sound_read(expected_path);
    assert_int_equal(live.left.count, reopened.left.count);
    for (size_t i = 0; i < live.left.count; i++) {
        assert_near(reopened.left.samples[i], live.left.samples[i], 0);
        assert_near(reopened.right.samples[i], live.right.samples[i], 0);
    }
    assert_true(signal_rms(live.left) > 0.005);
    for (int second = 0; second < 11; second++) {
        const double level = signal_rms(signal_slice(live.left, second, second + 1));
        const double wanted = signal_rms(signal_slice(expected.left, second, second + 1));
        assert_near(level, wanted, 0.05 * wanted + 1e-4);
    }
    sound_free(&live);
    sound_free(&reopened);
    sound_free(&expected);
}

static void renders_the_same_after_reopening(void **state)
{
    (void)state;
    const char *expected = scratch_path("factory.wav");
    assert_status(run_gbasynth("render", SONG, "-o", expected, "--seconds", "12", "--fade", "0"),
                  0);
    render_twice(GBASYNTH_STEREO, "", NULL, expected);
}

static void renders_the_same_after_reopening_with_a_bank_that_follows_the_mix_rate(void **state)
{
    (void)state;
    const char *expected = scratch_path("soundfont.wav");
    assert_status(run_gbasynth("render", SONG, "-o", expected, "--seconds", "12", "--fade", "0",
                               "--bank", SOUNDFONT, "--mix-rate", "13379", "--reverb", "50"),
                  0);
    render_twice(GBASYNTH_STEREO, "mix_rate=13379 reverb=50", SOUNDFONT, expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(renders_the_same_after_reopening),
        cmocka_unit_test(renders_the_same_after_reopening_with_a_bank_that_follows_the_mix_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
