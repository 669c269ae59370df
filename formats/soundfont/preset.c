// Makes voices of the layers that lead on a preset's keys.
#include "formats/soundfont/preset.h"

#include "formats/soundfont/shape.h"

#include <math.h>
#include <string.h>

enum {
    LOOP_THEN_PLAY_ON = 3,
};

static bool make_voice(const Stack *stack, int key, SampleMaker *maker, PresetVoice *result,
                       Report *report)
{
    static const double most_from_other_layers = 3;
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
        .extension.pan = (int8_t)fmin(round(stack->pan / stack->power * 128), INT8_MAX),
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
    Stack stacks[GBS_KEY_COUNT];
    if (!stack_layers(stacks, layers, maker, preset->loses, report)) {
        return false;
    }
    size_t capacity = 0;
    for (int key = 0; key < GBS_KEY_COUNT; key++) {
        if (!stacks[key].lead) {
            continue;
        }
        PresetVoice *voices = array_grow(preset->voices, &capacity, preset->count, sizeof *voices);
        if (!voices) {
            return report_out_of_memory(report, maker->font->path);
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
