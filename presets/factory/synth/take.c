// Plans one sample of a tone.
#include "presets/factory/synth/take.h"

#include <math.h>

enum {
    SHORTEST_LOOP = 96,      // points; the mixer pays for each turn of a loop
    HIGHEST_CLEAN_KEY = 115, // the keys above may alias
};

// A little over half the mix rate: what passes that folds back to above 15 kHz.
static const double alias_hz = 16500;
static const double brief_head = 0.002;
static const double brief_moment = 0.3; // of the head: where a brief take finds its waveform
static const double fade_start = 0.5;   // of the head

Take take_plan(const Tone *tone, int low, int high)
{
    Take take = {.tone = tone, .hz = tone->hz, .head = tone->head, .loop = tone->loop};
    if (tone->hz > 0) {
        take.limit_hz = tone->rate / 2;
        take.seed = (uint32_t)tone->hz;
        return take;
    }
    const double top = fmin(high, HIGHEST_CLEAN_KEY);
    const double root = (low + top) / 2;
    take.hz = key_to_hz(root);
    take.octaves = (root - (tone->keys.low + tone->keys.high) / 2.0) / 12;
    take.limit_hz = alias_hz * take.hz / key_to_hz(top);
    take.seed = (uint32_t)low;
    take.brief = low > tone->keys.high;
    const double scale = exp2(-tone->pace * take.octaves);
    take.head = take.brief ? brief_head : tone->head * scale;
    take.loop = take.brief ? 0 : tone->loop * scale;
    return take;
}

static bool has_half_ratios(const Tone *tone)
{
    for (const Layer *layer = tone->layers; layer < tone->layers + TONE_LAYERS; layer++) {
        if (!layer->passing && layer->ratio != floor(layer->ratio)) {
            return true;
        }
    }
    return false;
}

void take_set_rate(Take *take, double rate)
{
    take->rate = rate;
    if (!take->tone->one_shot) {
        const double multiple = has_half_ratios(take->tone) ? 2 : 1;
        const double seconds = fmax(take->loop, SHORTEST_LOOP / rate);
        take->loop_cycles = multiple * ceil(seconds * take->hz / multiple - 1e-6);
        take->loop_points = (size_t)lround(take->loop_cycles * rate / take->hz);
        take->rate = (double)take->loop_points * take->hz / take->loop_cycles;
    }
    take->head_points = (size_t)(take->head * take->rate + 1.001);
}

double take_recipe_time(const Take *take, double seconds)
{
    const Tone *tone = take->tone;
    if (take->brief) {
        return brief_moment * tone->head;
    }
    const double part = fmin(1, seconds / take->head);
    const double braking = tone->one_shot ? 0 : part * part * part * part * part / 5;
    return tone->head * (part - braking);
}

double take_fade(const Take *take, double seconds)
{
    const double part = (seconds / take->head - fade_start) / (1 - fade_start);
    if (part <= 0) {
        return 1;
    }
    return part < 1 ? (1 + cos(M_PI * part)) / 2 : 0;
}

double scatter(uint32_t seed, uint32_t index)
{
    uint32_t bits = seed * 0x9E3779B9U + index + 1;
    for (int round = 0; round < 3; round++) {
        bits = (bits ^ bits >> 16) * 0x45D9F3BU;
    }
    return bits / 2147483648.0 - 1;
}

double key_to_hz(double key)
{
    return 440 * exp2((key - 69) / 12);
}

double from_db(double db)
{
    return pow(10, db / 20);
}

double rise_and_decay(double rise, double decay, double time)
{
    return (rise > 0 ? 1 - exp(-time / rise) : 1) * (decay > 0 ? exp(-time / decay) : 1);
}
