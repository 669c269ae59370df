// The library on the GBA, in libmgba, against the library on the PC.
#include "tests/engine/library/rig.h"
#include "tests/examples/script.h"

#include "host/verify/emulator.h"

#include <string.h>

static ScriptResults gba;

static int run_on_the_gba(void **state)
{
    (void)state;
    static uint8_t rom[2 * SCRIPT_IMAGE_AT];
    const Bytes program = read_bytes(build_path("tests/examples/script.gba"));
    assert_true(program.size <= SCRIPT_IMAGE_AT);
    memcpy(rom, program.data, program.size);
    memcpy(rom + SCRIPT_IMAGE_AT, rig_image()->bytes, rig_image()->size);
    free(program.data);
    Report report = {0};
    Emulator *emulator = emulator_open(rom, sizeof rom, false, "script.gba", &report);
    assert_non_null(emulator);
    for (int frame = 0; frame < 2 * SCRIPT_FRAMES && !gba.finished; frame++) {
        emulator_run_frame(emulator);
        emulator_read(emulator, SCRIPT_RESULTS_AT, &gba, sizeof gba);
    }
    emulator_close(emulator);
    return !gba.finished;
}

static void every_frame_and_answer_is_the_same(void **state)
{
    (void)state;
    static ScriptResults pc;
    const GbasynthOptions options = script_options(&pc);
    Gbasynth *synth = rig_synth(&options);
    for (uint32_t frame = 0; frame < SCRIPT_FRAMES; frame++) {
        script_give_commands(synth, frame, &pc);
        rig_run_frames(synth, 1);
        script_note_answers(synth, frame, &pc);
        if (gba.frames[frame] != pc.frames[frame]) {
            fail_test("frame %u differs", frame);
        }
    }
    assert_true(gba.syncs >= 3 && gba.refusals == 0);
}

static void only_a_frame_that_is_left_out_counts_as_late(void **state)
{
    (void)state;
    assert_int_equal(gba.late_frames[0], 0);
    assert_int_equal(gba.late_frames[1], 1);
}

static void stopping_gives_back_the_timer_and_the_dma(void **state)
{
    (void)state;
    assert_int_not_equal(gba.busy_hardware[0], 0);
    assert_int_equal(gba.busy_hardware[1], 0);
}

static void it_leaves_a_game_most_of_iwram(void **state)
{
    (void)state;
    assert_in_range(gba.iwram_bytes, 1, 12 * 1024);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_frame_and_answer_is_the_same),
        cmocka_unit_test(only_a_frame_that_is_left_out_counts_as_late),
        cmocka_unit_test(stopping_gives_back_the_timer_and_the_dma),
        cmocka_unit_test(it_leaves_a_game_most_of_iwram),
    };
    return cmocka_run_group_tests(tests, run_on_the_gba, NULL);
}
