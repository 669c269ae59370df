// Chooses the layer that carries each key: the loud one that lasts and has the key's own pitch,
// and not a click, a breath or a fifth. The tables do not tell, so the samples are auditioned.
#include "formats/soundfont/stack.h"

#include "formats/soundfont/polish.h"
#include "formats/soundfont/shape.h"

#include <math.h>
#include <string.h>

enum {
    WIDEST_PAN = 500,
    AUDITION_UNIT = UINT16_MAX,
    COMPARED_POINTS = 2048,
};

typedef struct Audition {
    uint16_t loudness;
    uint16_t tonality; // how well it repeats at the period of the key
} Audition;

static int velocity_miss(const Layer *layer)
{
    if (CHOSEN_VELOCITY < layer->low_velocity) {
        return layer->low_velocity - CHOSEN_VELOCITY;
    }
    return CHOSEN_VELOCITY > layer->high_velocity ? CHOSEN_VELOCITY - layer->high_velocity : 0;
}

static double likeness_after(const Recording *recording, size_t period)
{
    const size_t start = recording->count / 3;
    double product = 0;
    double energy = 1e-12;
    for (size_t i = start; i < start + COMPARED_POINTS && i + period < recording->count; i++) {
        const double now = recording->points[i];
        const double later = recording->points[i + period];
        product += now * later;
        energy += (now * now + later * later) / 2;
    }
    return fmax(0, product / energy);
}

// A tone an octave up repeats at the period too, but also at half of it.
static double tonality(const Recording *recording, size_t period)
{
    return likeness_after(recording, period) * (1 - likeness_after(recording, period / 2) / 2);
}

static bool audition(SampleMaker *maker, const Layer *layer, const FontSample *sample, int key,
                     Audition *heard, Report *report)
{
    const double speed = exp2(shape_cents(layer, sample, key) / 1200);
    const size_t enough = (size_t)ceil(SHORT_NOTE_SECONDS * sample->rate);
    const size_t period =
        (size_t)lround(fmin(sample->rate * speed / key_frequency(key), (double)enough));
    const bool looped = layer->values[GEN_LOOP_MODE] & 1;
    const uint64_t request = (uint64_t)period << 32 | layer->sample << 1 | looped;
    uint32_t packed = 0;
    if (hash_index_find(&maker->auditions, request, &packed)) {
        memcpy(heard, &packed, sizeof *heard);
        return true;
    }
    Recording recording;
    if (!sample_maker_spend(maker, sample, enough, report) ||
        !font_read_points(maker->font, sample, enough, &recording, report)) {
        return false;
    }
    recording.looped = looped;
    heard->loudness = (uint16_t)(AUDITION_UNIT * fmin(1, opening_loudness(&recording)));
    heard->tonality = (uint16_t)(AUDITION_UNIT * tonality(&recording, period));
    recording_free(&recording);
    memcpy(&packed, heard, sizeof packed);
    return hash_index_set(&maker->auditions, request, packed) ||
           report_out_of_memory(report, maker->font->path);
}

static void count_layer(Stack stacks[GBS_KEY_COUNT], const Layer *layer, bool loses[LOSS_COUNT])
{
    const int miss = velocity_miss(layer);
    for (int key = layer->low_key; key <= layer->high_key; key++) {
        Stack *stack = &stacks[key];
        loses[LOSS_VELOCITY_LAYERS] |= stack->count > 0 && miss != stack->miss;
        if (stack->count == 0 || miss < stack->miss) {
            *stack = (Stack){.miss = miss};
        }
        stack->count += miss == stack->miss;
    }
}

// The most layers, itself included, that it sounds with on any key; 0 if it is never chosen.
static size_t crowd_of(const Stack stacks[GBS_KEY_COUNT], const Layer *layer)
{
    size_t crowd = 0;
    for (int key = layer->low_key; key <= layer->high_key; key++) {
        if (stacks[key].miss == velocity_miss(layer) && stacks[key].count > crowd) {
            crowd = stacks[key].count;
        }
    }
    return crowd;
}

static void add_layer(Stack stacks[GBS_KEY_COUNT], const Layer *layer, int typical_key,
                      Audition heard)
{
    static const double worth_of_noise = 0.3;
    const double level = shape_gain(layer) * shape_presence(layer, typical_key) *
                         filter_passes(shape_cutoff(layer, typical_key), typical_key) *
                         heard.loudness / AUDITION_UNIT;
    const double power = level * level + 1e-20;
    const double score = level * (worth_of_noise + (double)heard.tonality / AUDITION_UNIT);
    const double pan = fmin(fmax((double)layer->values[GEN_PAN] / WIDEST_PAN, -1), 1);
    for (int key = layer->low_key; key <= layer->high_key; key++) {
        Stack *stack = &stacks[key];
        if (stack->miss != velocity_miss(layer)) {
            continue;
        }
        stack->power += power;
        stack->pan += power * pan;
        if (!stack->lead || score > stack->lead_score) {
            stack->lead = layer;
            stack->lead_score = score;
            stack->lead_power = power;
        }
    }
}

bool stack_layers(Stack stacks[GBS_KEY_COUNT], const Layers *layers, SampleMaker *maker,
                  bool loses[LOSS_COUNT], Report *report)
{
    memset(stacks, 0, GBS_KEY_COUNT * sizeof *stacks);
    FontSample sample;
    for (size_t i = 0; i < layers->count; i++) {
        if (font_sample(maker->font, layers->items[i].sample, &sample)) {
            count_layer(stacks, &layers->items[i], loses);
        } else {
            loses[LOSS_MISSING_SAMPLE] = true;
        }
    }
    for (size_t i = 0; i < layers->count; i++) {
        const Layer *layer = &layers->items[i];
        const size_t crowd = crowd_of(stacks, layer);
        if (crowd == 0 || !font_sample(maker->font, layer->sample, &sample)) {
            continue;
        }
        const int key = layer_typical_key(layer, &sample);
        Audition heard = {.loudness = AUDITION_UNIT};
        if (crowd > 1 && !audition(maker, layer, &sample, key, &heard, report)) {
            return false;
        }
        loses[LOSS_STACKED_LAYERS] |= crowd > 1;
        add_layer(stacks, layer, key, heard);
    }
    return true;
}
