// Each quirk of the original that the driver's comments name.
#include "tests/engine/driver/rig.h"

static const GbsNote *first_note(const Rig *rig)
{
    return &rig->deck.channels[0].note;
}

static uint8_t square_2_level(const Rig *rig)
{
    return rig->driver->port.shadow[GBS_NR22] >> 4;
}

static uint8_t volume_after_change_and_note(bool keeps_marks)
{
    Rig *rig = rig_start(NULL);
    if (keeps_marks) {
        rig_send(rig, 0, BYTES(GBS_CMD_EXTENDED, GBS_XCMD_KEEP_MARKS));
    }
    rig_hold(rig, 0, MIDDLE_C, GBS_VOICE_SAMPLE, rig_add_level(rig, 50), INSTANT_ENVELOPE);
    rig_run(rig, 1);
    rig_send(rig, 0, BYTES(GBS_CMD_VOLUME, 0, GBS_CMD_NOTE, 62, 127));
    rig_run(rig, 1);
    return first_note(rig)->right;
}

static void a_new_note_hides_a_change_from_older_notes_unless_marks_are_kept(void **state)
{
    (void)state;
    assert_int_equal(volume_after_change_and_note(false), 126);
    assert_int_equal(volume_after_change_and_note(true), 0);
}

static void tremolo_on_a_loud_track_overflows_at_its_peak(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    rig_hold(rig, 0, MIDDLE_C, GBS_VOICE_SAMPLE, rig_add_level(rig, 50), INSTANT_ENVELOPE);
    rig_send(rig, 0,
             BYTES(GBS_CMD_PAN, 127, GBS_CMD_LFO_TARGET, GBS_LFO_VOLUME, GBS_CMD_LFO_SPEED, 64,
                   GBS_CMD_LFO_DEPTH, 16));
    rig_run(rig, 1);
    // 254 * 144 / 128 * 254 / 256 is 282, of which a byte keeps 26.
    assert_int_equal(first_note(rig)->right, 26 * 127 / 128);
}

static void a_bend_past_127_semitones_wraps_round(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    rig_hold(rig, 0, 127, GBS_VOICE_SAMPLE, rig_add_level(rig, 50), INSTANT_ENVELOPE);
    rig_send(rig, 0, BYTES(GBS_CMD_TRANSPOSE, 127, GBS_CMD_BEND_RANGE, 16, GBS_CMD_BEND, 96));
    rig_run(rig, 1);
    assert_int_equal(first_note(rig)->pitch, (127 + 135 - 256) * GBS_SEMITONE);
}

static void a_fast_lfo_jumps_where_its_phase_wraps_onto_the_falling_slope(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    rig_send(rig, 0, BYTES(GBS_CMD_LFO_SPEED, 200, GBS_CMD_LFO_DEPTH, 16));
    rig_run(rig, 2);
    assert_int_equal(rig->deck.tracks[0].lfo.value, (128 - 400) / 4);
}

static void repeats_share_one_counter(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    const uint32_t start = GBS_IMAGE_BASE + rig->size;
    rig_add(rig, BYTES(GBS_CMD_WAIT + 1, GBS_CMD_REPEAT, 2, U32(start), GBS_CMD_REPEAT, 2,
                       U32(start), GBS_CMD_END));
    assert_true(gbs_player_start(rig->driver, &rig->deck.player, rig_add_song(rig, 0, 0, start)));
    rig_run(rig, 100); // nested counters would end it after four
    assert_int_equal(rig->deck.player.state, GBS_PLAYER_PLAYING);
}

static void a_psg_volume_change_first_retriggers_at_the_old_level(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    rig_hold(rig, 0, MIDDLE_C, GBS_VOICE_SQUARE_2, 2, PLAIN_PSG_ENVELOPE);
    rig_run(rig, 1);
    rig_send(rig, 0, BYTES(GBS_CMD_VOLUME, 40));
    const GbsPsgWrites *writes = gbs_deck_run_frame(&rig->deck);
    assert_int_equal(writes->list[writes->count - 1].offset, GBS_NR24);
    assert_int_equal(square_2_level(rig), 15);
    rig_run(rig, 8);
    rig_send(rig, 0, BYTES(GBS_CMD_VOLUME, 40));
    rig_run(rig, 1);
    assert_int_equal(square_2_level(rig), 4);
}

static void a_loud_centred_psg_note_wraps_to_a_quiet_one(void **state)
{
    (void)state;
    Rig *rig = rig_start(NULL);
    rig_set_voice(rig, 0, rig_add_voice(rig, GBS_VOICE_SQUARE_2, 2, (GbsEnvelope){0, 7, 15, 0}));
    rig_send(rig, 0, BYTES(GBS_CMD_VOLUME, 140, GBS_CMD_NOTE, MIDDLE_C, 127));
    rig_run(rig, 1);
    assert_int_equal(square_2_level(rig), 17 - 16);
}

static uint32_t psg_channels_in_echo(uint8_t length)
{
    Rig *rig = rig_start(NULL);
    rig_send(rig, 0,
             BYTES(GBS_CMD_EXTENDED, GBS_XCMD_ECHO_VOLUME, 100, GBS_CMD_EXTENDED,
                   GBS_XCMD_ECHO_LENGTH, length));
    rig_hold(rig, 0, MIDDLE_C, GBS_VOICE_SQUARE_2, 2, (GbsEnvelope){0});
    rig_run(rig, 2);
    return gbs_driver_channels_in_use(rig->driver);
}

static void a_psg_echo_of_over_128_frames_ends_at_once(void **state)
{
    (void)state;
    assert_int_equal(psg_channels_in_echo(128), 1);
    assert_int_equal(psg_channels_in_echo(129), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_note_hides_a_change_from_older_notes_unless_marks_are_kept),
        cmocka_unit_test(tremolo_on_a_loud_track_overflows_at_its_peak),
        cmocka_unit_test(a_bend_past_127_semitones_wraps_round),
        cmocka_unit_test(a_fast_lfo_jumps_where_its_phase_wraps_onto_the_falling_slope),
        cmocka_unit_test(repeats_share_one_counter),
        cmocka_unit_test(a_psg_volume_change_first_retriggers_at_the_old_level),
        cmocka_unit_test(a_loud_centred_psg_note_wraps_to_a_quiet_one),
        cmocka_unit_test(a_psg_echo_of_over_128_frames_ends_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
