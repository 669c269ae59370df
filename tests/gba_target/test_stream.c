// The FIFOs never run dry, spill, or leave the frame clock. check_song fails on any of those.
#include "tests/gba_target/rig.h"
#include "tests/support/support.h"

enum {
    TEN_MINUTES = 600LL * GBS_CPU_HZ / GBS_FRAME_CYCLES + 1,
    RATE_7884 = 1,
    RATE_43959 = GBS_RATE_COUNT - 1,
};

// One held note, so that no point of the stream is like its neighbours.
static PackSong endless_note(uint8_t rate)
{
    PackSong song = rig_case("load-3-42048");
    song.config.channels = 1;
    song.config.rate = rate;
    song.config.dac_bits = 9; // the least work for the emulator
    return song;
}

static void every_rate_streams_in_stereo_and_mono(void **state)
{
    (void)state;
    PackSong songs[2 * GBS_RATE_COUNT];
    for (size_t i = 0; i < COUNT_OF(songs); i++) {
        songs[i] = endless_note((uint8_t)(i / 2));
        songs[i].config.mono = i % 2;
    }
    Rig rig = rig_build(songs, COUNT_OF(songs));
    for (uint32_t i = 0; i < COUNT_OF(songs); i++) {
        const Outcome outcome = rig_check(&rig, i, 60);
        assert_identical(&outcome, formatted("song %u", i));
    }
    rig_free(&rig);
}

static void ten_minutes_have_no_gap_where_a_frame_is_not_whole_bursts(void **state)
{
    (void)state;
    const PackSong song = endless_note(RATE_7884);
    const Outcome outcome = rig_try(&song, TEN_MINUTES);
    assert_identical(&outcome, "7884 Hz");
    assert_int_equal(outcome.measured.frames, TEN_MINUTES);
}

// A minute is enough to wrap the 16-bit count of points forty times.
static void the_steered_timer_does_not_drift(void **state)
{
    (void)state;
    const PackSong song = endless_note(RATE_43959);
    const Outcome outcome = rig_try(&song, TEN_MINUTES / 10);
    assert_identical(&outcome, "43959 Hz");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_rate_streams_in_stereo_and_mono),
        cmocka_unit_test(ten_minutes_have_no_gap_where_a_frame_is_not_whole_bursts),
        cmocka_unit_test(the_steered_timer_does_not_drift),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
