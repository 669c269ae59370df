// Puts a tone's layers and noises together.
#include "presets/factory/synth/render.h"

#include "presets/factory/synth/additive.h"
#include "presets/factory/synth/noise.h"

#include <math.h>
#include <stdlib.h>

static const double onset_seconds = 0.0004; // just enough not to click
static const double stroke_rise = 0.06;     // of the time between strokes
static const double noise_oversampling = 2.8;
static const double highest_noise_rate = 18000;

static double choose_rate(const Take *take, const Partials layers[TONE_LAYERS])
{
    if (take->tone->rate > 0) {
        return take->tone->rate;
    }
    double noise_hz = 0;
    for (size_t i = 0; i < TONE_NOISES; i++) {
        noise_hz = fmax(noise_hz, noise_centre(take, &take->tone->noises[i]));
    }
    return fmax(additive_least_rate(layers),
                fmin(noise_oversampling * noise_hz, highest_noise_rate));
}

static void follow_pitch(const Take *take, double *cycles, size_t count)
{
    const Bend bend = take->brief ? (Bend){0, 0} : take->tone->bend;
    double gained = 0;
    for (size_t i = 0; i < count; i++) {
        const double seconds = (double)i / take->rate;
        cycles[i] = take->hz * seconds + gained;
        const double left = rise_and_decay(0, bend.decay, take_recipe_time(take, seconds));
        const double semitones = bend.semitones * left * take_fade(take, seconds);
        gained += (exp2(semitones / 12) - 1) * take->hz / take->rate;
    }
}

static double stroke_gain(const Take *take, double seconds)
{
    const Strokes *strokes = &take->tone->strokes;
    if (strokes->hz <= 0 || (strokes->until > 0 && seconds >= strokes->until)) {
        return 1;
    }
    const double loop = (double)take->loop_points / take->rate;
    const double hz = loop > 0 ? round(strokes->hz * loop) / loop : strokes->hz;
    const double part = fmod(seconds * hz, 1);
    const double fallen = exp(-strokes->sharpness * part);
    return fallen + (1 - fallen) * fmax(0, 1 - (1 - part) / stroke_rise);
}

static void shape(const Take *take, double *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double seconds = (double)i / take->rate;
        points[i] *= fmin(1, seconds / onset_seconds) * stroke_gain(take, seconds);
        if (take->tone->one_shot) {
            points[i] *= take_fade(take, seconds);
        }
    }
}

static void normalise(double *points, size_t count)
{
    double peak = 0;
    for (size_t i = 0; i < count; i++) {
        peak = fmax(peak, fabs(points[i]));
    }
    for (size_t i = 0; i < count; i++) {
        points[i] /= peak;
    }
}

static void saturate(double *points, size_t count, double drive)
{
    for (size_t i = 0; i < count; i++) {
        points[i] = tanh(drive * points[i]) / tanh(drive);
    }
}

double *take_render(Take *take)
{
    const Tone *tone = take->tone;
    Partials layers[TONE_LAYERS];
    for (size_t i = 0; i < TONE_LAYERS; i++) {
        partials_list(&layers[i], take, &tone->layers[i]);
    }
    take_set_rate(take, choose_rate(take, layers));

    const size_t count = take->head_points + take->loop_points;
    double *points = calloc(2 * count, sizeof *points);
    if (!points) {
        return NULL;
    }
    double *cycles = points + count;
    follow_pitch(take, cycles, count);
    for (size_t i = 0; i < TONE_LAYERS; i++) {
        additive_mix(&layers[i], cycles, points, count);
    }
    for (size_t i = 0; i < TONE_NOISES; i++) {
        noise_mix(take, &tone->noises[i], points, count);
    }
    shape(take, points, count);
    normalise(points, count);
    if (tone->drive > 0) {
        saturate(points, count, tone->drive);
    }
    return points;
}
