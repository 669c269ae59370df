// Every song of OpenTTD's OpenMSX set renders, audibly and at its true length.
#include "formats/midi/smf.h"
#include "tests/host/songs.h"

#include <glob.h>

// Worked out apart from the product's timeline: each tempo change is a correction to all that
// follows it. These files have their tempo changes in one track.
static double true_length(const char *path)
{
    Bytes file = read_bytes(path);
    Report report = {0};
    Smf smf;
    assert_true(smf_parse(&smf, path, file.data, file.size, &report));
    uint64_t end = 0;
    for (size_t i = 0; i < smf.track_count; i++) {
        end = smf.tracks[i].end_tick > end ? smf.tracks[i].end_tick : end;
    }
    double quarter = 0.5;
    double total = (double)end * quarter;
    for (const SmfEvent *event = smf.events; event != smf.events + smf.event_count; event++) {
        if (event->status == SMF_META && event->data[0] == SMF_TEMPO) {
            const double next = smf_tempo(&smf, event) / 1e6;
            total += (double)(end - event->tick) * (next - quarter);
            quarter = next;
        }
    }
    total /= smf.division;
    smf_free(&smf);
    free(file.data);
    return total;
}

static void each_song_is_audible_and_as_long_as_its_file_says(void **state)
{
    (void)state;
    const char *out = scratch_path("song.wav");
    glob_t songs;
    assert_int_equal(glob(OPENMSX "*.mid", 0, NULL, &songs), 0);
    assert_int_equal(songs.gl_pathc, 31);
    for (size_t i = 0; i < songs.gl_pathc; i++) {
        const char *song = songs.gl_pathv[i];
        print_message("%s\n", song);
        const Run run = run_gbasynth("render", song, "-o", out, "--sample-rate", "22050");
        assert_status(run, 0);
        assert_string_equal(run.err, "");
        Sound sound = sound_read(out);
        assert_between(signal_seconds(sound.left) - true_length(song), 0, 3);
        assert_between(decibels(signal_rms(sound.left)), -36, -10);
        sound_free(&sound);
    }
    globfree(&songs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_song_is_audible_and_as_long_as_its_file_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
