// The sources of partials, and the filters and decays that shape them.
#include "presets/factory/synth/partials.h"

#include <math.h>

enum {
    FM_SIDEBANDS = 14, // each way
    PROBES = 12,
};

static const double audible_hz = 16000;
static const double comb_leak = 0.06; // no real string is plucked at a single point

static double glide_at(Glide glide, double time)
{
    if (glide.seconds <= 0) {
        return glide.to;
    }
    return glide.to + (glide.from - glide.to) * exp(-time / glide.seconds);
}

static double body_gain(const Layer *layer, double hz)
{
    double db = 0;
    for (size_t i = 0; i < LAYER_FORMANTS && layer->body[i].hz > 0; i++) {
        const Formant *formant = &layer->body[i];
        const double distance = 2 * log2(hz / formant->hz) / formant->octaves;
        db += formant->db / (1 + distance * distance);
    }
    return from_db(db);
}

static void add_partial(Partials *partials, int order, double ratio, double gain)
{
    const Layer *layer = partials->layer;
    ratio *= (layer->ratio > 0 ? layer->ratio : 1) * exp2(layer->cents / 1200);
    const double hz = fabs(ratio) * partials->take->hz;
    if (hz < 1 || hz > audible_hz) {
        return;
    }
    Partial partial = {.order = order, .ratio = ratio, .gain = gain * body_gain(layer, hz)};
    if (layer->uneven_db > 0) {
        // Seeded by the order alone, so that neighbouring zones and layers agree.
        partial.gain *= order > 1 ? from_db(layer->uneven_db * scatter(1, (uint32_t)order)) : 1;
        partial.phase = scatter(2, (uint32_t)order);
    } else if (layer->comb.to > 0) {
        partial.phase = 0.25; // a pulse is a sum of cosines
    }
    partials->items[partials->count++] = partial;
}

static void list_series(Partials *partials)
{
    const Layer *layer = partials->layer;
    // Short strings are the stiffest.
    const double stiffness = layer->stiffness * exp2(fmax(-1.5, partials->take->octaves));
    for (int n = 1; n <= MAX_PARTIALS; n++) {
        const double stretch = sqrt((1 + stiffness * n * n) / (1 + stiffness));
        const double gain = pow(n, -layer->slope) * (n % 2 ? 1 : from_db(layer->even_db));
        add_partial(partials, n, n * stretch, gain);
    }
}

static void list_modes(Partials *partials)
{
    const Mode *modes = partials->layer->modes;
    for (int i = 0; i < LAYER_MODES && modes[i].ratio > 0; i++) {
        add_partial(partials, i + 1, modes[i].ratio, from_db(modes[i].db));
    }
}

static void list_sidebands(Partials *partials)
{
    for (int order = -FM_SIDEBANDS; order <= FM_SIDEBANDS; order++) {
        add_partial(partials, order, 1 + order * partials->layer->modulator, 1);
    }
}

// A plate's modes are spread evenly over frequency.
static void list_cluster(Partials *partials)
{
    const Layer *layer = partials->layer;
    for (int i = 0; i < MAX_PARTIALS; i++) {
        const double place = (i + 0.5 + scatter(partials->seed, (uint32_t)i) / 2) / MAX_PARTIALS;
        const double ratio = 1 + (layer->top - 1) * place;
        add_partial(partials, i + 1, ratio, pow(ratio, -layer->slope));
    }
}

static double comb_gain(const Partials *partials, int harmonic, double seconds, double time)
{
    const Layer *layer = partials->layer;
    const Take *take = partials->take;
    double place = glide_at(layer->comb, time);
    if (layer->swing > 0 && take->loop_cycles > 0 && !take->brief) {
        place += layer->swing * sin(2 * M_PI * seconds * take->hz / take->loop_cycles);
    }
    return sin(M_PI * harmonic * place) + comb_leak;
}

static double filter_gain(const Layer *layer, double hz, double octaves, double time)
{
    const double x = hz / (glide_at(layer->cutoff, time) * exp2(layer->follow * octaves));
    const double q = layer->resonance > 0 ? layer->resonance : M_SQRT1_2;
    const double power = (1 - x * x) * (1 - x * x) + x * x / (q * q);
    return 1 / sqrt(layer->steep ? power * (1 + x * x * x * x) : power);
}

double partial_level(const Partials *partials, const Partial *partial, double seconds)
{
    const Layer *layer = partials->layer;
    const Take *take = partials->take;
    const double time = take_recipe_time(take, seconds);
    const double hz = fabs(partial->ratio) * take->hz;
    double level = partial->gain * rise_and_decay(layer->rise, layer->decay, time);
    if (layer->damping > 0) {
        level *= exp(-time * layer->damping * hz / 1000);
    }
    if (layer->source == MODES) {
        level *= rise_and_decay(0, layer->modes[partial->order - 1].decay, time);
    }
    if (layer->source == FM) {
        level *= jn(partial->order, glide_at(layer->index, time));
    }
    if (layer->comb.to > 0) {
        level *= comb_gain(partials, partial->order, seconds, time);
    }
    if (layer->cutoff.to > 0) {
        level *= filter_gain(layer, hz, take->octaves, time);
    }
    return layer->passing ? level * take_fade(take, seconds) : level;
}

static void set_level(Partials *partials)
{
    double loudest = 0;
    for (int probe = 0; probe < PROBES; probe++) {
        const double part = probe / (PROBES - 1.0);
        double total = 0;
        for (size_t i = 0; i < partials->count; i++) {
            Partial *partial = &partials->items[i];
            const double level =
                partial_level(partials, partial, part * part * partials->take->head);
            partial->power += level * level / PROBES;
            total += level * level;
        }
        loudest = fmax(loudest, total);
    }
    const double scale = loudest > 0 ? from_db(partials->layer->db) / sqrt(loudest) : 0;
    for (size_t i = 0; i < partials->count; i++) {
        partials->items[i].gain *= scale;
        partials->items[i].power *= scale * scale;
    }
}

void partials_list(Partials *partials, const Take *take, const Layer *layer)
{
    partials->take = take;
    partials->layer = layer;
    partials->seed = take->seed * TONE_LAYERS + (uint32_t)(layer - take->tone->layers);
    partials->count = 0;
    if (take->brief && layer->passing) {
        return;
    }
    switch (layer->source) {
    case SERIES:
        list_series(partials);
        break;
    case MODES:
        list_modes(partials);
        break;
    case FM:
        list_sidebands(partials);
        break;
    case CLUSTER:
        list_cluster(partials);
        break;
    case NO_SOURCE:
        break;
    }
    set_level(partials);
}
