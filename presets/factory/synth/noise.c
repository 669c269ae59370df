// Filtered noise. What feeds the filter repeats with the loop, so what leaves it does too.
#include "presets/factory/synth/noise.h"

#include <math.h>

enum {
    SETTLING_POINTS = 4096,
    STAGES = 2,
    ENVELOPE_PROBES = 64,
};

static const double highest_centre = 0.38; // of the rate

// State-variable band-passes in series, fed with white noise.
typedef struct Band {
    uint32_t seed;
    size_t position;
    size_t period; // 0 for none
    double tuning, damping;
    double band[STAGES], low[STAGES];
} Band;

double noise_centre(const Take *take, const Noise *noise)
{
    return take->brief ? 0 : noise->hz + noise->ratio * take->hz;
}

static double band_next(Band *band)
{
    const size_t index = band->period ? band->position % band->period : band->position;
    band->position++;
    double value = scatter(band->seed, (uint32_t)index);
    const double g = band->tuning;
    for (size_t i = 0; i < STAGES; i++) {
        value = (band->band[i] + g * (value - band->low[i])) / (1 + g * (g + band->damping));
        band->band[i] = 2 * value - band->band[i];
        band->low[i] += 2 * g * value;
    }
    return value;
}

static double band_rms(Band band, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = band_next(&band);
        sum += value * value;
    }
    return sqrt(sum / (double)count);
}

static double envelope(const Take *take, const Noise *noise, double seconds)
{
    const double time = take_recipe_time(take, seconds);
    const double passing = rise_and_decay(0, noise->decay, time) * take_fade(take, seconds);
    return rise_and_decay(noise->rise, 0, time) * (noise->sustain + (1 - noise->sustain) * passing);
}

static double envelope_peak(const Take *take, const Noise *noise)
{
    double peak = 0;
    for (int probe = 0; probe <= ENVELOPE_PROBES; probe++) {
        const double part = (double)probe / ENVELOPE_PROBES;
        peak = fmax(peak, envelope(take, noise, part * part * take->head));
    }
    return peak;
}

void noise_mix(const Take *take, const Noise *noise, double *points, size_t count)
{
    const double hz = noise_centre(take, noise);
    if (hz <= 0) {
        return;
    }
    Band band = {
        .period = noise->sustain > 0 ? take->loop_points : 0,
        .seed = take->seed + (uint32_t)noise->hz + (uint32_t)(noise - take->tone->noises),
        .tuning = tan(M_PI * fmin(hz / take->rate, highest_centre)),
        .damping = 1 / noise->q,
    };
    for (size_t i = 0; i < SETTLING_POINTS; i++) {
        band_next(&band);
    }
    const double gain =
        from_db(noise->db) * M_SQRT1_2 / (band_rms(band, count) * envelope_peak(take, noise));
    for (size_t i = 0; i < count; i++) {
        points[i] += gain * envelope(take, noise, (double)i / take->rate) * band_next(&band);
    }
}
