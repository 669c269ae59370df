// Debian's General MIDI fonts, against FluidSynth and on real songs.
#include "formats/soundfont/layer.h"
#include "tests/formats/bank/bank_rig.h"

#include <math.h>

#define TIM "/usr/share/sounds/sf2/TimGM6mb.sf2"
#define SONG "/usr/share/games/openttd/baseset/openmsx/keep_on_rolling.mid"

enum {
    PITCHED_PROGRAMS = 112,
    FIRST_DRUM = 35,
    DRUM_COUNT = 47,
    NOTE_COUNT = PITCHED_PROGRAMS + DRUM_COUNT,
};

static int key_of(int note)
{
    return note < PITCHED_PROGRAMS ? 52 + note * 5 % 21 : FIRST_DRUM + note - PITCHED_PROGRAMS;
}

// Half a second for each note, with all sound cut off before the next.
static const char *write_scale(void)
{
    Score score = {0};
    for (int note = 0; note < NOTE_COUNT; note++) {
        const uint32_t tick = (uint32_t)note * SCORE_SECOND / 2;
        const int channel = note < PITCHED_PROGRAMS ? 0 : 9;
        score_program(&score, tick, channel, channel == 0 ? note : 0);
        score_note(&score, tick, SCORE_SECOND * 45 / 100, channel, key_of(note), 100);
        score_control(&score, tick + SCORE_SECOND * 47 / 100, channel, 120, 0);
    }
    score_end(&score, (NOTE_COUNT + 1) * SCORE_SECOND / 2);
    return score_save(&score, "scale.mid");
}

static Signal part(Signal signal, int note, double from)
{
    return signal_slice(signal, note / 2.0 + from, note / 2.0 + 0.45);
}

static double level(Signal left, Signal right, int note)
{
    return decibels(hypot(signal_rms(part(left, note, 0)), signal_rms(part(right, note, 0))));
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double share_within(const double *values, size_t count, double centre, double tolerance)
{
    size_t within = 0;
    for (size_t i = 0; i < count; i++) {
        within += fabs(values[i] - centre) <= tolerance;
    }
    return (double)within / (double)count;
}

// Where a program stacks detuned layers, FluidSynth's strongest partial may be of one that is not
// played here. Returns the count of the others, whose deviations it copies.
static size_t keep_unstacked(const double cents[PITCHED_PROGRAMS], double *kept)
{
    Font font;
    Layers layers = {0};
    Report report = {0};
    assert_true(font_open(&font, TIM, &report));
    size_t count = 0;
    for (size_t preset = 0; preset + 1 < font.tables[TABLE_PRESETS].count; preset++) {
        // The bank is the upper half of this word, so it leaves out the kits.
        const uint32_t program =
            gbs_read_u32(font_record(&font, TABLE_PRESETS, preset) + FONT_NAME_SIZE);
        if (program >= PITCHED_PROGRAMS) {
            continue;
        }
        assert_true(layers_read(&layers, &font, preset, &report));
        const int key = key_of((int)program);
        size_t sounding = 0;
        for (size_t i = 0; i < layers.count; i++) {
            sounding += layers.items[i].low_key <= key && key <= layers.items[i].high_key;
        }
        if (sounding == 1) {
            kept[count++] = cents[program];
        }
    }
    free(layers.items);
    font_close(&font);
    return count;
}

static void pitch_and_balance_agree_with_fluidsynth(void **state)
{
    (void)state;
    const char *song = write_scale();
    const char *wav = scratch_path("fluid.wav");
    assert_status(run_program(ARGV("fluidsynth", "-ni", "-q", "-r", "32000", "-R", "0", "-C", "0",
                                   "-F", wav, TIM, song),
                              RUN_SECONDS),
                  0);
    Sound theirs = sound_read(wav);
    const Heard ours = hear_song(TIM, song, NOTE_COUNT / 2.0);

    double cents[PITCHED_PROGRAMS];
    for (int note = 0; note < PITCHED_PROGRAMS; note++) {
        const double hz = signal_strongest(part(theirs.left, note, 0.1), 80, 4000);
        cents[note] =
            cents_between(signal_strongest(part(ours.left, note, 0.1), hz / 1.06, hz * 1.06), hz);
    }
    double gains[NOTE_COUNT];
    for (int note = 0; note < NOTE_COUNT; note++) {
        gains[note] = level(ours.left, ours.right, note) - level(theirs.left, theirs.right, note);
    }
    sound_free(&theirs);

    assert_between(share_within(cents, PITCHED_PROGRAMS, 0, 1), 0.6, 1);
    double unstacked[PITCHED_PROGRAMS];
    const size_t count = keep_unstacked(cents, unstacked);
    assert_between(count, 50, PITCHED_PROGRAMS);
    assert_between(share_within(unstacked, count, 0, 3), 0.95, 1);
    qsort(gains, PITCHED_PROGRAMS, sizeof *gains, compare);
    const double median = gains[PITCHED_PROGRAMS / 2];
    assert_between(share_within(gains, PITCHED_PROGRAMS, median, 3), 0.9, 1);
    assert_between(share_within(&gains[PITCHED_PROGRAMS], DRUM_COUNT, median, 3), 0.9, 1);
}

// A seam clicks if it is a sharper kink than any other in the loop, by more than rounding explains.
static bool loop_clicks(const int8_t *points, GbsSample sample)
{
    const int8_t *loop = &points[sample.loop_start];
    const uint32_t length = sample.size - sample.loop_start;
    int sharpest[2] = {0};
    for (uint32_t i = 0; i < length; i++) {
        const int kink =
            abs(loop[i] - 2 * loop[(i + length - 1) % length] + loop[(i + length - 2) % length]);
        sharpest[i < 2] = kink > sharpest[i < 2] ? kink : sharpest[i < 2];
    }
    return sharpest[1] > 1.5 * sharpest[0] + 4 || points[sample.size] != loop[0];
}

static void no_loop_clicks_at_any_rate(void **state)
{
    (void)state;
    static const int rates[] = {13379, 31536};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        const Bank *bank = load_bank_with(TIM, (BankOptions){.mix_rate = rates[i]});
        size_t loops = 0;
        for (int place = 0; place < BANK_PROGRAMS * 16; place++) {
            const StoredVoice voice = member_voice(bank, 0, place / 16, 24 + place % 16 * 5);
            if (voice.voice.type == GBS_VOICE_SAMPLE && sample_of(bank, voice).looped) {
                loops++;
                if (loop_clicks(points_of(bank, voice), sample_of(bank, voice))) {
                    fail_test("%s clicks at %d Hz", bank_label(bank, voice.voice.data), rates[i]);
                }
            }
        }
        assert_between(loops, 1500, BANK_PROGRAMS * 16);
    }
}

static void a_dense_song_is_loud_enough_and_hardly_clamps(void **state)
{
    (void)state;
    const Signal signal = hear_song(TIM, SONG, 60).left;
    size_t clamped = 0;
    for (size_t i = 0; i < signal.count; i++) {
        clamped += fabsf(signal.samples[i]) >= 127.0F / 128;
    }
    assert_between((double)clamped / (double)signal.count, 0, 1e-4);
    assert_between(decibels(signal_rms(signal)), -24, -12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pitch_and_balance_agree_with_fluidsynth),
        cmocka_unit_test(no_loop_clicks_at_any_rate),
        cmocka_unit_test(a_dense_song_is_loud_enough_and_hardly_clamps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
