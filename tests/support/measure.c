// Level, pitch and spectrum of a signal.
#include "tests/support/measure.h"

#include "tests/support/assertions.h"

#include <complex.h>
#include <math.h>

static const double lowest_pitch_hz = 25;
static const double periodic_likeness = 0.5;    // below this a signal has no pitch
static const double fundamental_likeness = 0.9; // of the best likeness at any lag
enum {
    LAG_STEPS = 4, // lags for each sample: a bright tone's period is seldom a whole number
};

typedef struct Spectrum {
    double complex *bins;
    size_t size;
} Spectrum;

Signal signal_slice(Signal signal, double from, double to)
{
    const size_t first = (size_t)lround(from * signal.rate);
    const size_t end = (size_t)lround(to * signal.rate);
    if (first >= end || end > signal.count) {
        fail_test("%g to %g s is not within %g s of sound", from, to, signal_seconds(signal));
    }
    return (Signal){signal.samples + first, end - first, signal.rate};
}

double signal_seconds(Signal signal)
{
    return (double)signal.count / signal.rate;
}

double signal_rms(Signal signal)
{
    double sum = 0;
    for (size_t i = 0; i < signal.count; i++) {
        sum += (double)signal.samples[i] * signal.samples[i];
    }
    return sqrt(sum / (double)signal.count);
}

double signal_peak(Signal signal)
{
    double peak = 0;
    for (size_t i = 0; i < signal.count; i++) {
        const double size = fabsf(signal.samples[i]);
        if (size > peak || isnan(size)) {
            peak = size;
        }
    }
    return peak;
}

double signal_onset(Signal signal, double threshold)
{
    for (size_t i = 0; i < signal.count; i++) {
        if (fabsf(signal.samples[i]) > threshold) {
            return (double)i / signal.rate;
        }
    }
    return -1;
}

static double power_of(double complex value)
{
    return creal(value) * creal(value) + cimag(value) * cimag(value);
}

static Spectrum spectrum_new(size_t least_size)
{
    Spectrum spectrum = {.size = 2};
    while (spectrum.size < least_size) {
        spectrum.size *= 2;
    }
    spectrum.bins = calloc(spectrum.size, sizeof *spectrum.bins);
    assert_non_null(spectrum.bins);
    return spectrum;
}

static void transform(Spectrum spectrum)
{
    double complex *bins = spectrum.bins;
    for (size_t i = 1, reversed = 0; i < spectrum.size; i++) {
        size_t bit = spectrum.size / 2;
        for (; reversed & bit; bit /= 2) {
            reversed ^= bit;
        }
        reversed |= bit;
        if (i < reversed) {
            const double complex held = bins[i];
            bins[i] = bins[reversed];
            bins[reversed] = held;
        }
    }
    for (size_t half = 1; half < spectrum.size; half *= 2) {
        const double complex step = cexp(-I * M_PI / (double)half);
        for (size_t start = 0; start < spectrum.size; start += 2 * half) {
            double complex turn = 1;
            for (size_t i = start; i < start + half; i++) {
                const double complex odd = bins[i + half] * turn;
                bins[i + half] = bins[i] - odd;
                bins[i] += odd;
                turn *= step;
            }
        }
    }
}

// Four-term Blackman-Harris, scaled to a mean of 1.
static double window_at(size_t index, size_t count)
{
    const double c = cos(2 * M_PI * ((double)index + 0.5) / (double)count);
    return (0.35875 - 0.48829 * c + 0.14128 * (2 * c * c - 1) - 0.01168 * (4 * c * c - 3) * c) /
           0.35875;
}

static Spectrum windowed_spectrum(Signal signal, size_t least_size)
{
    const Spectrum spectrum = spectrum_new(least_size);
    for (size_t i = 0; i < signal.count; i++) {
        spectrum.bins[i] = signal.samples[i] * window_at(i, signal.count);
    }
    transform(spectrum);
    return spectrum;
}

double signal_level_at(Signal signal, double hz)
{
    const double complex step = cexp(-2 * M_PI * I * hz / signal.rate);
    double complex turn = 1;
    double complex sum = 0;
    for (size_t i = 0; i < signal.count; i++) {
        sum += signal.samples[i] * window_at(i, signal.count) * turn;
        turn *= step;
    }
    return 2 * cabs(sum) / (double)signal.count;
}

double signal_band_rms(Signal signal, double low_hz, double high_hz)
{
    const double window_power = 2.0044;
    const Spectrum spectrum = windowed_spectrum(signal, signal.count);
    double sum = 0;
    for (size_t bin = 0; bin < spectrum.size; bin++) {
        const size_t folded = bin <= spectrum.size / 2 ? bin : spectrum.size - bin;
        const double hz = (double)folded * signal.rate / (double)spectrum.size;
        if (hz >= low_hz && hz <= high_hz) {
            sum += power_of(spectrum.bins[bin]);
        }
    }
    free(spectrum.bins);
    return sqrt(sum / (window_power * (double)spectrum.size * (double)signal.count));
}

// How far from the middle one of three evenly spaced values their parabola peaks.
static double peak_offset(double before, double at, double after)
{
    const double curvature = 2 * at - before - after;
    return curvature > 0 ? fmax(-1, fmin(1, (after - before) / (2 * curvature))) : 0;
}

double signal_strongest(Signal signal, double low_hz, double high_hz)
{
    const Spectrum spectrum = windowed_spectrum(signal, 2 * signal.count);
    const double bin_hz = signal.rate / (double)spectrum.size;
    const double complex *bins = spectrum.bins;
    size_t best = (size_t)fmax(1, round(low_hz / bin_hz));
    assert_true(best < spectrum.size / 2);
    for (size_t bin = best; bin < spectrum.size / 2 && (double)bin * bin_hz <= high_hz; bin++) {
        if (power_of(bins[bin]) > power_of(bins[best])) {
            best = bin;
        }
    }
    const double offset = peak_offset(decibels(cabs(bins[best - 1])), decibels(cabs(bins[best])),
                                      decibels(cabs(bins[best + 1])));
    free(spectrum.bins);
    return ((double)best + offset) * bin_hz;
}

// The autocorrelation at lags of 1 / LAG_STEPS samples, in the real parts; 1 at lag zero.
static Spectrum likeness_by_lag(Signal signal)
{
    double mean = 0;
    for (size_t i = 0; i < signal.count; i++) {
        mean += signal.samples[i] / (double)signal.count;
    }
    const Spectrum spectrum = spectrum_new(signal.count + signal.count / 2);
    for (size_t i = 0; i < signal.count; i++) {
        spectrum.bins[i] = signal.samples[i] - mean;
    }
    transform(spectrum);

    double total = 0;
    for (size_t bin = 0; bin < spectrum.size / 2; bin++) {
        total += power_of(spectrum.bins[bin]);
    }
    const Spectrum likeness = spectrum_new(spectrum.size * LAG_STEPS);
    for (size_t bin = 0; total > 0 && bin < spectrum.size / 2; bin++) {
        likeness.bins[bin] = power_of(spectrum.bins[bin]) / total;
    }
    free(spectrum.bins);
    transform(likeness);
    return likeness;
}

static size_t best_lag(const double complex *likeness, size_t first, size_t last)
{
    size_t best = first;
    for (size_t lag = first; lag <= last; lag++) {
        if (creal(likeness[lag]) > creal(likeness[best])) {
            best = lag;
        }
    }
    return best;
}

static double exact_lag(const double complex *likeness, size_t lag)
{
    return (double)lag +
           peak_offset(creal(likeness[lag - 1]), creal(likeness[lag]), creal(likeness[lag + 1]));
}

// The shortest lag at which the signal is nearly as like itself as at any; 0 if there is none.
static double find_period(const double complex *likeness, size_t longest)
{
    size_t lag = 1;
    while (lag < longest && creal(likeness[lag]) > 0) {
        lag++;
    }
    const double best = creal(likeness[best_lag(likeness, lag, longest)]);
    if (lag >= longest || best < periodic_likeness) {
        return 0;
    }
    while (creal(likeness[lag]) < fundamental_likeness * best) {
        lag++;
    }
    return exact_lag(likeness, best_lag(likeness, lag, lag + lag / 4));
}

double signal_pitch(Signal signal)
{
    const Spectrum likeness = likeness_by_lag(signal);
    const double reach = (double)signal.count * LAG_STEPS / 3;
    const double longest = fmin(reach, LAG_STEPS * signal.rate / lowest_pitch_hz);
    double period = find_period(likeness.bins, (size_t)longest);

    // The peak after several periods gives the period that much more exactly.
    for (int periods = 2; period > 0 && periods * period < longest; periods *= 2) {
        const double expected = periods * period;
        const size_t lag = best_lag(likeness.bins, (size_t)(expected - period / 4),
                                    (size_t)(expected + period / 4));
        period = exact_lag(likeness.bins, lag) / periods;
    }
    free(likeness.bins);
    return period > 0 ? LAG_STEPS * signal.rate / period : 0;
}

double decibels(double ratio)
{
    return 20 * log10(ratio + 1e-20);
}

double cents_between(double hz, double reference_hz)
{
    return 1200 * log2(hz / reference_hz);
}

double key_hz(double midi_key)
{
    return 440 * exp2((midi_key - 69) / 12);
}
