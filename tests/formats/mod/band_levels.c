// A bank of third-octave filters, each two band-pass sections.
#include "tests/formats/mod/band_levels.h"

#include "tests/support/support.h"

#include <math.h>

enum {
    BANDS = 14, // centred on 200 Hz to 4 kHz
    LANES = 16, // rounded up, so that the compiler can use vectors
    SECTIONS = 2,
};

static const double window_seconds = 0.2;
static const double floor_decibels = -60;
static const double section_q = 2.78; // two in a row are 3 dB down a sixth of an octave away
static const float no_denormals = 1e-9F;

typedef struct FilterBank {
    float gain[LANES], feedback_1[LANES], feedback_2[LANES];
    float state_1[SECTIONS][LANES], state_2[SECTIONS][LANES];
} FilterBank;

static FilterBank filter_bank(double rate)
{
    FilterBank bank = {0};
    for (int band = 0; band < BANDS; band++) {
        const double angle = 2 * M_PI * 1000 * pow(2, (band - 7) / 3.0) / rate;
        const double alpha = sin(angle) / (2 * section_q);
        bank.gain[band] = (float)(alpha / (1 + alpha));
        bank.feedback_1[band] = (float)(2 * cos(angle) / (1 + alpha));
        bank.feedback_2[band] = (float)((alpha - 1) / (1 + alpha));
    }
    return bank;
}

static void filter_window(FilterBank *shared, Signal signal, size_t window, double levels[BANDS])
{
    const size_t start = (size_t)((double)window * window_seconds * signal.rate);
    const size_t count = (size_t)(window_seconds * signal.rate);
    FilterBank bank = *shared;
    float energy[LANES] = {0};
    for (size_t i = start; i < start + count; i++) {
        const float sample = signal.samples[i] + (i % 2 ? no_denormals : -no_denormals);
        for (int lane = 0; lane < LANES; lane++) {
            float value = sample;
            for (int section = 0; section < SECTIONS; section++) {
                const float in = value * bank.gain[lane];
                value = in + bank.state_1[section][lane];
                bank.state_1[section][lane] =
                    bank.state_2[section][lane] + bank.feedback_1[lane] * value;
                bank.state_2[section][lane] = bank.feedback_2[lane] * value - in;
            }
            energy[lane] += value * value;
        }
    }
    *shared = bank;
    for (int band = 0; band < BANDS; band++) {
        levels[band] = sqrt(energy[band] / (double)count);
    }
}

double mean_band_difference(Signal signal, Signal reference)
{
    const double seconds = fmin(signal_seconds(signal), signal_seconds(reference));
    const size_t windows = (size_t)(seconds / window_seconds) - 1;
    const double overall = signal_rms(signal_slice(reference, 0, seconds - window_seconds));
    const double gain = overall / signal_rms(signal_slice(signal, 0, seconds - window_seconds));
    const double least = decibels(overall) + floor_decibels;
    FilterBank banks[2] = {filter_bank(signal.rate), filter_bank(reference.rate)};
    double total = 0;
    for (size_t window = 0; window < windows; window++) {
        double ours[BANDS];
        double theirs[BANDS];
        filter_window(&banks[0], signal, window, ours);
        filter_window(&banks[1], reference, window, theirs);
        for (int band = 0; band < BANDS; band++) {
            total += fabs(fmax(least, decibels(gain * ours[band])) -
                          fmax(least, decibels(theirs[band])));
        }
    }
    return total / (double)(windows * BANDS);
}
