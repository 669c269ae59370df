// Real Ardour renders a song through the plugin, saves, reopens, and renders it again.
#include "tests/plugin/fixtures.h"

enum {
    ARDOUR_SECONDS = 280,
};

static const double STEP_OF_16_BITS = 1.0 / 32768;

static void assert_same_sound(const Sound *a, const Sound *b, size_t count, double tolerance)
{
    assert_true(a->left.count >= count && b->left.count >= count);
    for (size_t i = 0; i < count; i++) {
        assert_near(a->left.samples[i], b->left.samples[i], tolerance);
        assert_near(a->right.samples[i], b->right.samples[i], tolerance);
    }
}

// Returns the first render, having checked that the second is the same.
static Sound render_twice(const char *uri, const char *song, const char *controls, const char *bank)
{
    const char *out = scratch_path("ardour.wav");
    const Run run =
        run_program(ARGV("env", formatted("LV2_PATH=%s", build_path("lv2")), "SECONDS_MAX=12",
                         formatted("CONTROLS=%s", controls),
                         bank ? formatted("PATH_PARAM=" GBASYNTH_BANK "=%s", bank) : "PATH_PARAM=",
                         source_path("tests/plugin/ardour/render.sh"), uri, song, out),
                    ARDOUR_SECONDS);
    assert_status(run, 0);

    const Sound live = sound_read(out);
    Sound reopened = sound_read(scratch_path("ardour.reopened.wav"));
    assert_same_sound(&live, &reopened, live.left.count, 0);
    assert_true(signal_rms(live.left) > 0.005);
    sound_free(&reopened);
    return live;
}

// Ardour moves a real song's events to its own ticks, and draws lines between its controllers'
// values, so only the level can be held to the command's.
static void renders_a_real_song_the_same_after_reopening(void **state)
{
    (void)state;
    const char *song = OPENMSX "keep_on_rolling.mid";
    const char *path = scratch_path("real.wav");
    assert_status(run_gbasynth("render", song, "-o", path, "--seconds", "12", "--fade", "0"), 0);
    Sound expected = sound_read(path);
    Sound live = render_twice(GBASYNTH_STEREO, song, "", NULL);
    for (int second = 0; second < 11; second++) {
        const double level = signal_rms(signal_slice(live.left, second, second + 1));
        const double wanted = signal_rms(signal_slice(expected.left, second, second + 1));
        assert_near(decibels(level / wanted), 0, 1.5);
    }
    sound_free(&live);
    sound_free(&expected);
}

// Notes on Ardour's ticks, from the very first, which fall all over their frames.
static void exports_the_samples_that_the_command_renders(void **state)
{
    (void)state;
    Score score = {0};
    for (int channel = 0; channel < 4; channel++) {
        score_program(&score, 0, channel, 24 * channel);
    }
    for (int i = 0; i < 200; i++) {
        score_note(&score, (uint32_t)i * 19, 70, i % 4, 48 + i * 7 % 25, 100);
    }
    const char *song = score_save(&score, "notes.mid");
    const char *path = scratch_path("notes.wav");
    assert_status(run_gbasynth("render", song, "-o", path, "--bank", SOUNDFONT, "--mix-rate",
                               "13379", "--reverb", "50"),
                  0);
    Sound expected = sound_read(path);
    Sound live = render_twice(GBASYNTH_MULTI, song, "mix_rate=13379 reverb=50", SOUNDFONT);
    // Ardour takes off the plugin's latency, and the command does not.
    Host *host = host_open((HostOptions){0});
    host_run(host, 0);
    const double latency = (double)host_get(host, "latency") / SECOND;
    host_close(host);
    expected.left = signal_slice(expected.left, latency, 4.1);
    expected.right = signal_slice(expected.right, latency, 4.1);
    assert_same_sound(&live, &expected, 4 * SECOND, 2 * STEP_OF_16_BITS);
    sound_free(&live);
    sound_free(&expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(renders_a_real_song_the_same_after_reopening),
        cmocka_unit_test(exports_the_samples_that_the_command_renders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
