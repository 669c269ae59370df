// Additive synthesis. Each partial that lasts is moved to the nearest frequency that fits the
// loop a whole number of times, so a loop has no seam to hide.
#include "presets/factory/synth/additive.h"

#include <math.h>

enum {
    SINE_STEPS = 8192,
    CONTROL_POINTS = 16, // levels are computed this often, and interpolated
    CHORUS_PAIRS = 2,
    STEADY_HARMONICS = 3,
    LOWEST_RATE = 4000,
    HIGHEST_RATE = 26000,
};

static const double usable_band = 0.45; // of the rate
// A long sample may be about as rough as the 8-bit mix itself. A short one can afford to be purer.
static const double long_error_db = -27;
static const double long_seconds = 0.3;
static const double short_seconds = 0.05;
static const double inaudible_power = 1e-7;
static const double steady_blend = 0.16; // for each harmonic number

// One sine. A partial has one for each player.
typedef struct Line {
    double ratio, gain, phase;
} Line;

typedef struct Lines {
    Line items[1 + 2 * CHORUS_PAIRS];
    size_t count;
} Lines;

// Roughly how the ear weighs power: it hears little of the bass.
static double audibility(double hz)
{
    return hz * hz / (hz * hz + 500 * 500);
}

// The power of what a rate adds (images) or loses (partials), relative to the sound's.
static double error_at_rate(const Partials layers[TONE_LAYERS], double rate)
{
    const Take *take = layers[0].take;
    double sound = 0;
    double error = 0;
    for (const Partials *layer = layers; layer < layers + TONE_LAYERS; layer++) {
        for (size_t i = 0; i < layer->count; i++) {
            const double hz = fabs(layer->items[i].ratio) * take->hz;
            const double power = hz < take->limit_hz ? layer->items[i].power : 0;
            sound += power * audibility(hz);
            error += power * (hz < usable_band * rate ? pow(hz / (rate - hz), 4) : 1);
        }
    }
    return sqrt(error / sound);
}

double additive_least_rate(const Partials layers[TONE_LAYERS])
{
    const Take *take = layers[0].take;
    const double seconds = fmax(short_seconds, fmin(long_seconds, take->head + take->loop));
    const double tolerated = from_db(long_error_db) * sqrt(seconds / long_seconds);
    double rate = LOWEST_RATE;
    while (rate < HIGHEST_RATE && error_at_rate(layers, rate) > tolerated) {
        rate *= 1.05;
    }
    return rate;
}

static const double *sine_table(void)
{
    static double table[SINE_STEPS];
    if (table[1] == 0) {
        for (size_t i = 0; i < SINE_STEPS; i++) {
            table[i] = sin(2 * M_PI * (double)i / SINE_STEPS);
        }
    }
    return table;
}

// Players come in pairs, one as sharp as the other is flat, so the section stays in tune. Each
// partial beats at a speed of its own, which hides the loop's period.
static void add_chorus(Lines *lines, const Partials *partials, const Partial *partial)
{
    const Layer *layer = partials->layer;
    const double loop_cycles = partials->take->loop_cycles;
    const Line centre = lines->items[0];
    const double spread = fabs(centre.ratio) * loop_cycles * (exp2(layer->chorus / 1200) - 1);
    const uint32_t seed = partials->seed * MAX_PARTIALS + (uint32_t)partial->order;
    // The lowest harmonics carry the pitch, and would make the loop throb.
    const bool steady = fabs(centre.ratio) < STEADY_HARMONICS + 0.5;
    const double blend = layer->blend * (steady ? steady_blend * fabs(centre.ratio) : 1);
    double power = 1;
    double last_beats = 0;
    for (uint32_t pair = 0; pair < CHORUS_PAIRS; pair++) {
        const double wanted = spread * (pair + 1 + 0.4 * scatter(seed, pair)) / CHORUS_PAIRS;
        const double beats = fmax(last_beats + 1, round(wanted));
        const double gain = blend * fmin(1, wanted / beats);
        const double sharp = scatter(seed, pair + CHORUS_PAIRS);
        const double flat = steady ? -sharp : scatter(seed, pair + 2 * CHORUS_PAIRS);
        const double offset = beats / loop_cycles;
        lines->items[lines->count++] = (Line){centre.ratio + offset, gain, centre.phase + sharp};
        lines->items[lines->count++] = (Line){centre.ratio - offset, gain, centre.phase + flat};
        power += 2 * gain * gain;
        last_beats = beats;
    }
    for (size_t i = 0; i < lines->count; i++) {
        lines->items[i].gain /= sqrt(power);
    }
}

static Lines lines_of(const Partials *partials, const Partial *partial)
{
    const Take *take = partials->take;
    Lines lines = {.items = {{partial->ratio, 1, partial->phase}}, .count = 1};
    if (take->loop_points == 0 || partials->layer->passing) {
        return lines;
    }
    lines.items[0].ratio = round(partial->ratio * take->loop_cycles) / take->loop_cycles;
    if (partials->layer->chorus > 0 && !take->brief) {
        add_chorus(&lines, partials, partial);
    }
    return lines;
}

static void mix_partial(const Partials *partials, const Partial *partial, const double *cycles,
                        double *points, size_t count)
{
    const double rate = partials->take->rate;
    const double *sine = sine_table();
    const Lines lines = lines_of(partials, partial);
    // Makes up for half of the treble that linear interpolation loses.
    const double angle = M_PI * partial->ratio * partials->take->hz / rate;
    const double lift = angle / sin(angle);

    double next = lift * partial_level(partials, partial, 0);
    for (size_t start = 0; start < count; start += CONTROL_POINTS) {
        const double level = next;
        next = lift * partial_level(partials, partial, (double)(start + CONTROL_POINTS) / rate);
        const double slope = (next - level) / CONTROL_POINTS;
        for (size_t i = start; i < start + CONTROL_POINTS && i < count; i++) {
            double sum = 0;
            for (const Line *line = lines.items; line < lines.items + lines.count; line++) {
                // The odd fraction keeps exact ratios away from the edges of the table's steps.
                const double step = (line->ratio * cycles[i] + line->phase) * SINE_STEPS + 0.4871;
                sum += line->gain * sine[(uint64_t)(int64_t)step % SINE_STEPS];
            }
            points[i] += sum * (level + slope * (double)(i - start));
        }
    }
}

void additive_mix(const Partials *partials, const double *cycles, double *points, size_t count)
{
    const Take *take = partials->take;
    const double limit_hz = fmin(take->limit_hz, usable_band * take->rate);
    for (size_t i = 0; i < partials->count; i++) {
        const Partial *partial = &partials->items[i];
        if (fabs(partial->ratio) * take->hz < limit_hz && partial->power > inaudible_power) {
            mix_partial(partials, partial, cycles, points, count);
        }
    }
}
