// Our PSG and mix against mGBA's. Its waveforms rise from zero where ours are centred, it starts
// them at other phases and it keeps the DAC's low bits, so swings and spectra are compared.
#include "tests/engine/hardware/duet.h"

#include <math.h>

enum {
    LOUDEST = 0xF0,
    MAX_CHANGES = 32,
    FAST_SHORT_NOISE = 0x48,
    SQUARE_4096_HZ = 2016,
};

typedef struct Note {
    unsigned channel;
    uint8_t shape;  // NRx1
    uint8_t volume; // NRx2
    unsigned pitch; // or the noise's clock, with any flags of NRx4 above it
} Note;

static const uint8_t nrx1_of[] = {GBS_NR11, GBS_NR21, GBS_NR31, GBS_NR41};
static const uint8_t nrx3_of[] = {GBS_NR13, GBS_NR23, GBS_NR33, GBS_NR43};

static void play(Note note)
{
    static const uint8_t wave[GBS_WAVE_BANK_BYTES] = {0x02, 0x46, 0x8A, 0xCE, 0xFF, 0xFE,
                                                      0xDC, 0xBA, 0x98, 0x87, 0x65, 0x9C,
                                                      0x73, 0x22, 0x11, 0x00};
    if (note.channel == GBS_WAVE) {
        duet_write(GBS_NR30, 0x40);
        for (unsigned i = 0; i < GBS_WAVE_BANK_BYTES; i++) {
            duet_write((uint8_t)(GBS_WAVE_RAM + i), wave[i]);
        }
        duet_write(GBS_NR30, 0x80);
    }
    // NRx1 comes second, since in mGBA a write to NRx2 spoils the length.
    duet_write((uint8_t)(nrx1_of[note.channel] + 1), note.volume);
    duet_write(nrx1_of[note.channel], note.shape);
    duet_write(nrx3_of[note.channel], note.pitch & 0xFF);
    duet_write((uint8_t)(nrx3_of[note.channel] + 1), (uint8_t)(GBS_PSG_TRIGGER | note.pitch >> 8));
}

static Signal left_part(const Recording *recording, double from, double to)
{
    return signal_slice(recording_left(recording), from, to);
}

static void check_steady_note(Note note, double hz)
{
    const Duet duet = duet_start();
    play(note);
    duet_run(0.26);
    const Signal ours = left_part(duet.ours, 0.05, 0.25);
    const Signal theirs = left_part(duet.theirs, 0.05, 0.25);
    assert_near(signal_swing(ours), signal_swing(theirs), 0);
    for (int harmonic = 1; harmonic <= 5; harmonic++) {
        assert_near(signal_level_at(ours, hz * harmonic), signal_level_at(theirs, hz * harmonic),
                    0.3);
    }
    const double pitch = signal_strongest(ours, hz * 0.8, hz * 1.2);
    assert_near(cents_between(pitch, signal_strongest(theirs, hz * 0.8, hz * 1.2)), 0, 0.1);
    assert_near(cents_between(pitch, hz), 0, 1);
}

static void squares_agree_in_pitch_level_and_duty(void **state)
{
    (void)state;
    static const unsigned pitches[] = {44, 1046, 1750, 1985};
    for (unsigned channel = GBS_SQUARE_1; channel <= GBS_SQUARE_2; channel++) {
        for (unsigned i = 0; i < COUNT_OF(pitches); i++) {
            const Note note = {channel, (uint8_t)(i << 6), (uint8_t)(LOUDEST - 0x40 * i),
                               pitches[i]};
            check_steady_note(note, 131072.0 / (2048 - pitches[i]));
        }
    }
}

// Each step lasts a whole number of ticks, or the aliases would depend on the starting phase.
static void the_wave_agrees_in_pitch_level_and_shape(void **state)
{
    (void)state;
    check_steady_note((Note){GBS_WAVE, 0, 0x20, 2048 - 960}, 65536.0 / 960);
    check_steady_note((Note){GBS_WAVE, 0, 0x20, 2048 - 192}, 65536.0 / 192);
}

// mGBA rounds each scaled sample down to a whole step of 16.
static void the_wave_volumes_agree_within_a_step(void **state)
{
    (void)state;
    for (unsigned volume = 0x00; volume <= 0x80; volume += 0x20) {
        const Duet duet = duet_start();
        play((Note){GBS_WAVE, 0, (uint8_t)volume, 1800});
        duet_run(0.06);
        const double theirs = signal_swing(left_part(duet.theirs, 0.01, 0.05));
        assert_between(signal_swing(left_part(duet.ours, 0.01, 0.05)), theirs, theirs + 15);
    }
}

static void noise_agrees_in_pitch_level_and_colour(void **state)
{
    (void)state;
    check_steady_note((Note){GBS_NOISE, 0, LOUDEST, FAST_SHORT_NOISE}, 32768.0 / 127);
    check_steady_note((Note){GBS_NOISE, 0, 0x70, 0x2D}, 262144.0 / 5 / 4 / 127);

    const Duet duet = duet_start();
    play((Note){GBS_NOISE, 0, LOUDEST, 0x42});
    duet_run(2.01);
    for (int hz = 200; hz < 12000; hz *= 2) {
        const double ours = signal_band_rms(left_part(duet.ours, 0, 2), hz, 2 * hz);
        assert_near(decibels(ours / signal_band_rms(left_part(duet.theirs, 0, 2), hz, 2 * hz)), 0,
                    0.2);
    }
}

// Compares the two in the middle of every step of the sequencer, which fixes each change to 2 ms.
static void check_each_sequencer_step(Duet duet, double seconds, double (*measure)(Signal),
                                      double tolerance, int changes_at_least)
{
    int changes = 0;
    double previous = 0;
    duet_run(seconds + 0.01);
    for (int step = 0; step < seconds * 512; step++) {
        const double from = (step + 0.1) / 512;
        const double to = (step + 0.9) / 512;
        const double ours = measure(left_part(duet.ours, from, to));
        const double theirs = measure(left_part(duet.theirs, from, to));
        if (fabs(ours - theirs) > tolerance) {
            fail_test("step %d: we have %g and mGBA %g", step, ours, theirs);
        }
        changes += step > 0 && fabs(ours - previous) > tolerance;
        previous = ours;
    }
    assert_in_range(changes, changes_at_least, MAX_CHANGES);
}

static void envelopes_agree_step_for_step(void **state)
{
    (void)state;
    static const uint8_t envelopes[] = {0xF1, 0x0A, 0x87};
    static const unsigned channels[] = {GBS_SQUARE_1, GBS_SQUARE_2, GBS_NOISE};
    for (size_t c = 0; c < COUNT_OF(channels); c++) {
        for (size_t e = 0; e < COUNT_OF(envelopes); e++) {
            const Duet duet = duet_start();
            const unsigned pitch = channels[c] == GBS_NOISE ? FAST_SHORT_NOISE : SQUARE_4096_HZ;
            play((Note){channels[c], 0x80, envelopes[e], pitch});
            check_each_sequencer_step(duet, 0.95, signal_swing, 0, 8);
        }
    }
}

static void lengths_agree(void **state)
{
    (void)state;
    static const Note notes[] = {
        {GBS_SQUARE_1, 0x80 | 20, LOUDEST, SQUARE_4096_HZ},
        {GBS_SQUARE_2, 0x80 | 50, LOUDEST, SQUARE_4096_HZ},
        {GBS_WAVE, 200, 0x20, 1984},
        {GBS_NOISE, 33, LOUDEST, FAST_SHORT_NOISE},
    };
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        const Duet duet = duet_start();
        Note note = notes[i];
        note.pitch |= GBS_PSG_LENGTH_ON << 8;
        play(note);
        check_each_sequencer_step(duet, 0.25, signal_swing, 0, 1);
    }
}

// Any step that came early or late would leave one of the two ahead by whole periods.
static void check_sweep(uint8_t sweep, unsigned pitch)
{
    const Duet duet = duet_start();
    duet_write(GBS_NR10, sweep);
    play((Note){GBS_SQUARE_1, 0x80, LOUDEST, pitch});
    duet_run(0.51);
    const float *ours = duet.ours->left;
    const float *theirs = duet.theirs->left;
    int our_edges = 0;
    int their_edges = 0;
    for (size_t i = 1; i < 16384; i++) {
        our_edges += ours[i] != ours[i - 1];
        their_edges += theirs[i] != theirs[i - 1];
        assert_near(our_edges, their_edges, 2);
    }
    assert_true(our_edges > 50);
}

static void sweeps_agree_edge_for_edge(void **state)
{
    (void)state;
    check_sweep(0x1F, 2030);
    check_sweep(0x7C, 2010);
    check_sweep(0x27, 1700); // these two end in an overflow
    check_sweep(0x55, 1650);
}

static void all_four_mix_alike_on_each_side(void **state)
{
    (void)state;
    const double partials[] = {131072.0 / 298, 131072.0 / 199, 65536.0 / 377, 32768.0 / 127};
    const Duet duet = duet_start();
    duet_write(GBS_NR50, 0x73);
    duet_write(GBS_NR51, 0xFD);
    play((Note){GBS_SQUARE_1, 0x80, 0x60, 2048 - 298}); // quiet enough that mGBA does not clip
    play((Note){GBS_SQUARE_2, 0x40, 0x50, 2048 - 199});
    play((Note){GBS_WAVE, 0, 0x20, 2048 - 377});
    play((Note){GBS_NOISE, 0, 0x40, FAST_SHORT_NOISE});
    duet_run(0.51);
    Signal (*const sides[])(const Recording *) = {recording_left, recording_right};
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
        const Signal ours = signal_slice(sides[side](duet.ours), 0, 0.5);
        const Signal theirs = signal_slice(sides[side](duet.theirs), 0, 0.5);
        for (size_t i = 0; i < COUNT_OF(partials); i++) {
            assert_near(signal_level_at(ours, partials[i]), signal_level_at(theirs, partials[i]),
                        0.3);
        }
        const double ratio = signal_band_rms(ours, 50, 16000) / signal_band_rms(theirs, 50, 16000);
        assert_near(decibels(ratio), 0, 0.05);
    }
}

static void a_point_has_the_same_level_beside_the_psg(void **state)
{
    (void)state;
    const Duet duet = duet_start();
    duet_hold_point(-100);
    duet_run(0.016);
    play((Note){GBS_SQUARE_2, 0x80, 0xA0, SQUARE_4096_HZ});
    duet_run(0.016);
    assert_near(signal_peak(left_part(duet.ours, 0.01, 0.015)), 400, 0);
    assert_near(signal_peak(left_part(duet.theirs, 0.01, 0.015)), 400, 0);
    assert_near(signal_swing(left_part(duet.ours, 0.02, 0.025)), 160, 0);
    assert_near(signal_swing(left_part(duet.theirs, 0.02, 0.025)), 160, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(squares_agree_in_pitch_level_and_duty),
        cmocka_unit_test(the_wave_agrees_in_pitch_level_and_shape),
        cmocka_unit_test(the_wave_volumes_agree_within_a_step),
        cmocka_unit_test(noise_agrees_in_pitch_level_and_colour),
        cmocka_unit_test(envelopes_agree_step_for_step),
        cmocka_unit_test(lengths_agree),
        cmocka_unit_test(sweeps_agree_edge_for_edge),
        cmocka_unit_test(all_four_mix_alike_on_each_side),
        cmocka_unit_test(a_point_has_the_same_level_beside_the_psg),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    duet_end();
    return failures;
}
