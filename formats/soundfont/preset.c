// Chooses one layer for each key of a preset, and makes it a voice.
#include "formats/soundfont/preset.h"

#include "formats/soundfont/shape.h"

#include <math.h>
#include <string.h>

enum {
    LOOP_THEN_PLAY_ON = 3,
    WIDEST_PAN = 500,
};

// The layers that sound on one key.
typedef struct Stack {
    int miss; // how far their velocities are from the chosen one
    const Layer *lead;
    double lead_score, lead_power;
    double power; // of them all
    double pan;   // the sum of their pans, weighted by power
} Stack;

static int velocity_miss(const Layer *layer)
{
    if (CHOSEN_VELOCITY < layer->low_velocity) {
        return layer->low_velocity - CHOSEN_VELOCITY;
    }
    return CHOSEN_VELOCITY > layer->high_velocity ? CHOSEN_VELOCITY - layer->high_velocity : 0;
}

// The layer that carries the note is the one that lasts, in tune; not a click, a breath or a fifth.
static double tone_score(const Layer *layer, const FontSample *sample, double power)
{
    static const double long_enough = 0.3;
    const double seconds = (double)(sample->end - sample->start) / sample->rate;
    const bool lasts = layer->values[GEN_LOOP_MODE] & 1 || sample->compressed;
    const int32_t transposed = layer->values[GEN_COARSE_TUNE];
    const double detuned = fabs((double)layer->values[GEN_FINE_TUNE]) / 100;
    return power * (lasts ? 1 : fmin(1, seconds / long_enough)) * (transposed % 12 ? 0.25 : 1) *
           (transposed ? 0.7 : 1) * (layer->values[GEN_SCALE_TUNING] == 100 ? 1 : 0.25) /
           (1 + detuned);
}

static void stack_layer(Preset *preset, Stack stacks[GBS_KEY_COUNT], const Layer *layer,
                        const FontSample *sample)
{
    const double level =
        shape_gain(layer) * shape_presence(layer, layer_typical_key(layer, sample));
    const double power = level * level + 1e-12;
    const double score = tone_score(layer, sample, power);
    const double pan = fmin(fmax(layer->values[GEN_PAN], -WIDEST_PAN), WIDEST_PAN);
    const int miss = velocity_miss(layer);
    for (int key = layer->low_key; key <= layer->high_key; key++) {
        Stack *stack = &stacks[key];
        preset->loses[LOSS_VELOCITY_LAYERS] |= stack->lead && miss != stack->miss;
        preset->loses[LOSS_STACKED_LAYERS] |= stack->lead && miss == 0 && stack->miss == 0;
        if (!stack->lead || miss < stack->miss) {
            *stack = (Stack){.miss = miss};
        } else if (miss > stack->miss) {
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

static bool make_voice(const Stack *stack, int key, SampleMaker *maker, PresetVoice *result,
                       Report *report)
{
    static const double most_from_other_layers = 2;
    const Layer *layer = stack->lead;
    FontSample sample;
    MadeSample made;
    if (!font_sample(maker->font, layer->sample, &sample) ||
        !sample_maker_get(maker, layer, &sample, &made, report)) {
        return false;
    }
    // An envelope may follow the key, but not so closely as to need a voice for each.
    const int envelope_key = (key / 12) * 12 + 6;
    const double gain =
        shape_gain(layer) * fmin(sqrt(stack->power / stack->lead_power), most_from_other_layers);
    *result = (PresetVoice){
        .low_key = key,
        .high_key = key,
        .voice = {.key = RECORDING_ROOT_KEY,
                  .data = made.address,
                  .envelope = shape_envelope(layer, envelope_key)},
        .extension.pan =
            (int8_t)fmin(round(stack->pan / stack->power * 128 / WIDEST_PAN), INT8_MAX),
        .gain = gain * made.gain,
        .loudness = gain * made.loudness * shape_presence(layer, envelope_key),
    };
    const double cents = shape_cents(layer, &sample, key) +
                         shape_motion(layer, envelope_key, &result->extension) - made.cents -
                         100 * (key - RECORDING_ROOT_KEY);
    result->extension.tune =
        (int16_t)fmin(fmax(round(cents * GBS_SEMITONE / 100), -INT16_MAX), INT16_MAX);
    return true;
}

static void note_losses(Preset *preset, const Layer *layer)
{
    preset->loses[LOSS_FILTER_SWEEP] |= shape_filter_moves(layer);
    preset->loses[LOSS_EXCLUSIVE_CLASS] |= layer->values[GEN_EXCLUSIVE_CLASS] != 0;
    preset->loses[LOSS_RELEASE_TAIL] |= layer->values[GEN_LOOP_MODE] == LOOP_THEN_PLAY_ON;
}

static bool continues(const PresetVoice *run, const PresetVoice *next)
{
    return run->high_key + 1 == next->low_key && run->voice.data == next->voice.data &&
           run->voice.key_map == next->voice.key_map && // the envelope's four bytes
           memcmp(&run->extension, &next->extension, sizeof run->extension) == 0 &&
           run->gain == next->gain;
}

bool preset_convert(Preset *preset, const Layers *layers, SampleMaker *maker, Report *report)
{
    Stack stacks[GBS_KEY_COUNT] = {{0}};
    for (size_t i = 0; i < layers->count; i++) {
        FontSample sample;
        if (font_sample(maker->font, layers->items[i].sample, &sample)) {
            stack_layer(preset, stacks, &layers->items[i], &sample);
        } else {
            preset->loses[LOSS_MISSING_SAMPLE] = true;
        }
    }
    size_t capacity = 0;
    for (int key = 0; key < GBS_KEY_COUNT; key++) {
        if (!stacks[key].lead) {
            continue;
        }
        PresetVoice *voices = array_grow(preset->voices, &capacity, preset->count, sizeof *voices);
        if (!voices) {
            return report_fail(report, "%s: out of memory", maker->font->path);
        }
        preset->voices = voices;
        PresetVoice *next = &voices[preset->count];
        if (!make_voice(&stacks[key], key, maker, next, report)) {
            return false;
        }
        note_losses(preset, stacks[key].lead);
        if (preset->count > 0 && continues(next - 1, next)) {
            next[-1].high_key = key;
        } else {
            preset->count++;
        }
    }
    return true;
}
