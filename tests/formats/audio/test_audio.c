// Sound files as samples and as banks.
#include "formats/audio/recording.h"
#include "tests/formats/bank/bank_rig.h"

#include <math.h>
#include <sndfile.h>

static const TestWav looped_a = {
    .rate = 22000, .count = 700, .hz = 440, .root = 69, .loop_start = 100, .loop_end = 600};

static double pitch_heard(const char *bank, TestNote note)
{
    return signal_pitch(signal_slice(hear_note(bank, note).left, 0.1, note.seconds));
}

static void one_file_plays_in_tune_on_every_program_and_channel(void **state)
{
    (void)state;
    const char *path = write_wav("Flute.wav", looped_a);
    const TestNote notes[] = {{0, 0, 69, 0.5}, {0, 99, 57, 0.5}, {BANK_SELECT_DRUMS, 0, 76, 0.5}};
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        assert_near(cents_between(pitch_heard(path, notes[i]), key_hz(notes[i].key)), 0, 1);
    }
    const Bank *bank = load_bank(path);
    char name[BANK_NAME_SIZE];
    bank_describe_voice(bank, program_voice(bank, 0, 0).address, name, sizeof name);
    assert_string_equal(name, "Flute");
}

static void the_loop_and_the_point_after_it_are_stored(void **state)
{
    (void)state;
    TestWav wav = looped_a;
    wav.loop_start = 112;
    const Bank *bank = load_bank(write_wav("a.wav", wav));
    const StoredVoice voice = program_voice(bank, 0, 0);
    const GbsSample sample = sample_of(bank, voice);
    assert_true(sample.looped);
    assert_int_equal(sample.loop_start, 112);
    assert_int_equal(sample.size, 600);
    assert_int_equal(points_of(bank, voice)[600], 115); // 0.9 of full scale, at the crest
    assert_int_equal(points_of(bank, voice)[112], 115);
}

static void fine_tuning_in_the_file_is_followed(void **state)
{
    (void)state;
    TestWav wav = looped_a;
    wav.root = 68;
    wav.root_cents = 70;
    assert_near(cents_between(pitch_heard(write_wav("a.wav", wav), (TestNote){0, 0, 69, 0.5}), 440),
                30, 1);
}

static void channels_are_mixed_to_mono(void **state)
{
    (void)state;
    const TestWav wav = {.rate = 8000, .count = 8, .channels = 2, .hz = 2000, .level = 1};
    const Bank *bank = load_bank(write_wav("a.wav", wav));
    static const int8_t expected[] = {0, 64, 0, -64, 0, 64, 0, -64, 0};
    assert_memory_equal(points_of(bank, program_voice(bank, 0, 0)), expected, sizeof expected);
}

static void an_alternating_loop_is_written_out(void **state)
{
    (void)state;
    TestWav wav = looped_a;
    wav.loop_type = 1;
    const Bank *bank = load_bank(write_wav("a.wav", wav));
    const StoredVoice voice = program_voice(bank, 0, 0);
    assert_int_equal(sample_of(bank, voice).size, 600 + 498);
    for (int i = 1; i < 500; i++) {
        assert_int_equal(points_of(bank, voice)[599 + i], points_of(bank, voice)[599 - i]);
    }
}

static void loops_that_cannot_be_played_give_a_warning(void **state)
{
    (void)state;
    TestWav wav = looped_a;
    wav.loop_type = 2;
    load_bank(write_wav("a.wav", wav));
    assert_contains(last_warnings(), "a.wav: a backward loop is not supported");
    wav = (TestWav){
        .rate = 8000, .count = 100, .hz = 100, .root = 60, .loop_start = 200, .loop_end = 300};
    const Bank *bank = load_bank(write_wav("a.wav", wav));
    assert_contains(last_warnings(), "so it plays once");
    assert_false(sample_of(bank, program_voice(bank, 0, 0)).looped);
}

static void other_formats_play_too(void **state)
{
    (void)state;
    static const int formats[] = {
        SF_FORMAT_FLAC | SF_FORMAT_PCM_24, SF_FORMAT_AIFF | SF_FORMAT_PCM_16,
        SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    float points[8000];
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        points[i] = (float)(0.5 * sin(2 * M_PI * 500 * (double)i / 16000));
    }
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        SF_INFO info = {.samplerate = 16000, .channels = 1, .format = formats[i]};
        SNDFILE *file = sf_open(scratch_path("sound"), SFM_WRITE, &info);
        assert_int_equal(sf_write_float(file, points, COUNT_OF(points)), COUNT_OF(points));
        sf_close(file);
        assert_near(pitch_heard(scratch_path("sound"), (TestNote){0, 0, 60, 0.4}), 500, 0.5);
    }
}

// Cut at whole points with the ratio as asked, a loop of 50 points would be 40 cents off.
static void a_resampled_loop_is_in_tune_and_has_no_seam(void **state)
{
    (void)state;
    TestWav wav = looped_a;
    wav.loop_end = 150;
    const char *path = write_wav("a.wav", wav);
    static const double rates[] = {5734, 9000, 13379, 31536};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        Recording recording;
        Report report = {0};
        assert_true(recording_read(&recording, path, &report));
        assert_true(recording_resample(&recording, rates[i]));
        const size_t length = recording.loop_end - recording.loop_start;
        assert_near(recording.rate, rates[i], 220);
        assert_near(recording.rate / (double)length, 440, 1e-9);
        for (size_t at = recording.loop_start; at < recording.loop_end; at++) {
            assert_near(recording.points[at], 0.9 * sin(2 * M_PI * (double)at / (double)length),
                        0.004);
        }
        recording_free(&recording);
    }
}

static void resampling_removes_what_would_alias(void **state)
{
    (void)state;
    Recording recording;
    Report report = {0};
    const char *path = write_wav("a.wav", (TestWav){.rate = 44100, .count = 8820, .hz = 9000});
    assert_true(recording_read(&recording, path, &report));
    assert_true(recording_resample(&recording, 13379));
    const Signal result = {recording.points, recording.count, recording.rate};
    assert_between(decibels(signal_rms(signal_slice(result, 0.05, 0.15))), -400, -70);
    recording_free(&recording);
}

static void a_folder_of_sounds_is_programs_and_a_kit(void **state)
{
    (void)state;
    write_wav("sounds/10 high.wav", (TestWav){.rate = 8000, .count = 4000, .hz = 800, .root = 40});
    write_wav("sounds/2 low.wav", (TestWav){.rate = 8000, .count = 4000, .hz = 200});
    scratch_text("sounds/notes.txt", "not a sound");
    const char *folder = scratch_path("sounds/");
    assert_near(pitch_heard(folder, (TestNote){0, 0, 60, 0.4}), 200, 0.5);
    assert_near(pitch_heard(folder, (TestNote){0, 1, 40, 0.4}), 800, 0.5);
    assert_near(pitch_heard(folder, (TestNote){BANK_SELECT_DRUMS, 0, 37, 0.4}), 800, 0.5);
    assert_near(signal_peak(hear_note(folder, (TestNote){BANK_SELECT_DRUMS, 0, 38, 0.1}).left), 0,
                0);
}

static void a_truncated_file_plays_what_it_has_with_a_warning(void **state)
{
    (void)state;
    const Bytes whole = read_bytes(write_wav("a.wav", looped_a));
    const Bank *bank = load_bank(scratch_file("cut.wav", free_at_exit(whole.data), 44 + 2 * 300));
    assert_int_equal(sample_of(bank, program_voice(bank, 0, 0)).size, 300);
    assert_contains(last_warnings(), "cut.wav: the file is truncated");
}

static void an_aiff_file_gives_its_root_and_loop(void **state)
{
    (void)state;
    static const char aiff[] =
        "FORM\0\0\0\x6A"
        "AIFF"
        "COMM\0\0\0\x12\0\x01\0\0\0\x08\0\x08\x40\x0B\xFA\0\0\0\0\0\0\0" // 8 points at 8000 Hz
        "MARK\0\0\0\x12\0\x02\0\x01\0\0\0\x02\0\0\0\x02\0\0\0\x06\0\0"   // at points 2 and 6
        "INST\0\0\0\x14\x48\0\0\x7F\x01\x7F\0\0\0\x01\0\x01\0\x02\0\0\0\0\0\0" // root 72
        "SSND\0\0\0\x10\0\0\0\0\0\0\0\0\x01\x02\x03\x04\x05\x06\x07\x08";
    const Bank *bank = load_bank(scratch_file("a.aif", aiff, sizeof aiff - 1));
    const StoredVoice voice = program_voice(bank, 0, 0);
    assert_int_equal(sample_of(bank, voice).pitch, 4000 * 1024);
    assert_int_equal(sample_of(bank, voice).loop_start, 2);
    assert_memory_equal(points_of(bank, voice), "\x01\x02\x03\x04\x05\x06\x03", 7);
}

static void a_file_without_sound_is_refused(void **state)
{
    (void)state;
    assert_contains(load_error(write_wav("a.wav", (TestWav){.rate = 8000})),
                    "a.wav: it holds no sound");
    assert_contains(load_error(scratch_text("b.wav", "RIFF1234WAVEfmt ")),
                    "b.wav: not a sound file, or a damaged one");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_file_plays_in_tune_on_every_program_and_channel),
        cmocka_unit_test(the_loop_and_the_point_after_it_are_stored),
        cmocka_unit_test(fine_tuning_in_the_file_is_followed),
        cmocka_unit_test(channels_are_mixed_to_mono),
        cmocka_unit_test(an_alternating_loop_is_written_out),
        cmocka_unit_test(loops_that_cannot_be_played_give_a_warning),
        cmocka_unit_test(other_formats_play_too),
        cmocka_unit_test(a_resampled_loop_is_in_tune_and_has_no_seam),
        cmocka_unit_test(resampling_removes_what_would_alias),
        cmocka_unit_test(a_folder_of_sounds_is_programs_and_a_kit),
        cmocka_unit_test(a_truncated_file_plays_what_it_has_with_a_warning),
        cmocka_unit_test(an_aiff_file_gives_its_root_and_loop),
        cmocka_unit_test(a_file_without_sound_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
