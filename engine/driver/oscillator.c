// Computes oscillators point by point. Nothing is band-limited: the aliasing is the sound.
#include "engine/driver/oscillator.h"

#include "engine/driver/hot.h"
#include "engine/driver/numbers.h"

// Offsets in an oscillator's data.
enum {
    FAMILY,
    KIND,
    PARAMETERS,
    PULSE_DUTY = PARAMETERS,
    PULSE_SPEED,
    PULSE_DEPTH,
    PULSE_OFFSET,
    PULSE_SIZE,
    NOISE_SHORT = PARAMETERS,
    NOISE_FIXED,
    NOISE_SIZE,
    TABLE_COUNT = PARAMETERS,
    TABLE_FRAMES,
    TABLES,
};

enum {
    PHASE_SHIFT = 3, // a cycle is 2^32 of phase, and 64 points of 2^23
    SQUARE_LEVEL = 64,
    LONG_NOISE_TAP = 1,
    SHORT_NOISE_TAP = 6,
    NOISE_TOP_BIT = 14,
    FASTEST_NOISE = 16 * GBS_ONE_POINT, // bounds the work for each point
};

// 127 sin(2 pi i / 256)
static const int8_t sine[GBS_WAVETABLE_POINTS] = {
    0,    3,    6,    9,    12,   16,   19,   22,   25,   28,   31,   34,   37,   40,   43,   46,
    49,   51,   54,   57,   60,   63,   65,   68,   71,   73,   76,   78,   81,   83,   85,   88,
    90,   92,   94,   96,   98,   100,  102,  104,  106,  107,  109,  111,  112,  113,  115,  116,
    117,  118,  120,  121,  122,  122,  123,  124,  125,  125,  126,  126,  126,  127,  127,  127,
    127,  127,  127,  127,  126,  126,  126,  125,  125,  124,  123,  122,  122,  121,  120,  118,
    117,  116,  115,  113,  112,  111,  109,  107,  106,  104,  102,  100,  98,   96,   94,   92,
    90,   88,   85,   83,   81,   78,   76,   73,   71,   68,   65,   63,   60,   57,   54,   51,
    49,   46,   43,   40,   37,   34,   31,   28,   25,   22,   19,   16,   12,   9,    6,    3,
    0,    -3,   -6,   -9,   -12,  -16,  -19,  -22,  -25,  -28,  -31,  -34,  -37,  -40,  -43,  -46,
    -49,  -51,  -54,  -57,  -60,  -63,  -65,  -68,  -71,  -73,  -76,  -78,  -81,  -83,  -85,  -88,
    -90,  -92,  -94,  -96,  -98,  -100, -102, -104, -106, -107, -109, -111, -112, -113, -115, -116,
    -117, -118, -120, -121, -122, -122, -123, -124, -125, -125, -126, -126, -126, -127, -127, -127,
    -127, -127, -127, -127, -126, -126, -126, -125, -125, -124, -123, -122, -122, -121, -120, -118,
    -117, -116, -115, -113, -112, -111, -109, -107, -106, -104, -102, -100, -98,  -96,  -94,  -92,
    -90,  -88,  -85,  -83,  -81,  -78,  -76,  -73,  -71,  -68,  -65,  -63,  -60,  -57,  -54,  -51,
    -49,  -46,  -43,  -40,  -37,  -34,  -31,  -28,  -25,  -22,  -19,  -16,  -12,  -9,   -6,   -3};

int32_t gbs_sine(uint8_t phase)
{
    return sine[phase];
}

static const uint8_t *data_of(const GbsSampleChannel *channel)
{
    return (const uint8_t *)channel->cursor.points;
}

static uint32_t declared_size(const uint8_t *data, uint32_t room)
{
    const bool chip = data[FAMILY] == GBS_OSCILLATOR_CHIP;
    if (!chip && (data[FAMILY] != GBS_OSCILLATOR_CAMELOT || data[KIND] > GBS_OSCILLATOR_TRIANGLE)) {
        return 0;
    }
    switch (data[KIND]) {
    case GBS_OSCILLATOR_PULSE:
        return PULSE_SIZE;
    case GBS_OSCILLATOR_SAW:
    case GBS_OSCILLATOR_TRIANGLE:
    case GBS_OSCILLATOR_SINE:
        return PARAMETERS;
    case GBS_OSCILLATOR_NOISE:
        return NOISE_SIZE;
    case GBS_OSCILLATOR_WAVETABLE:
        if (room < TABLES || data[TABLE_COUNT] == 0 || data[TABLE_COUNT] > GBS_WAVETABLE_MAX) {
            return 0;
        }
        return TABLES + (uint32_t)data[TABLE_COUNT] * GBS_WAVETABLE_POINTS;
    default:
        return 0;
    }
}

uint32_t gbs_oscillator_size(const GbsImage *image, uint32_t address)
{
    const uint8_t *data = gbs_image_at(image, address, PARAMETERS);
    const uint32_t room = gbs_image_room(image, address);
    const uint32_t size = data ? declared_size(data, room) : 0;
    return size <= room ? size : 0;
}

GbsOscillatorKind gbs_oscillator_kind(const GbsSampleChannel *channel)
{
    return data_of(channel)[KIND];
}

void gbs_oscillator_start(GbsSampleChannel *channel)
{
    const bool noise = data_of(channel)[KIND] == GBS_OSCILLATOR_NOISE;
    channel->oscillator = (GbsOscillator){.memory = noise ? 1 : 0};
}

bool gbs_oscillator_ignores_key(const GbsSampleChannel *channel)
{
    const uint8_t *data = data_of(channel);
    return data[KIND] == GBS_OSCILLATOR_NOISE && data[NOISE_FIXED];
}

static void sweep_duty(const GbsConfig *config, GbsOscillator *oscillator, const uint8_t *data)
{
    static const uint8_t psg_duties[4] = {32, 64, 128, 192};
    const uint32_t base = config->overridden[GBS_OVERRIDE_DUTY]
                              ? psg_duties[config->overrides[GBS_OVERRIDE_DUTY]]
                              : data[PULSE_DUTY];
    oscillator->frames = (uint8_t)(oscillator->frames + data[PULSE_SPEED]);
    const uint32_t place = (uint8_t)(oscillator->frames + data[PULSE_OFFSET]);
    const uint32_t folded = place > 127 ? 255 - place : place;
    oscillator->shape = (uint8_t)(base + (folded * data[PULSE_DEPTH] >> 8));
}

static void pick_table(GbsOscillator *oscillator, const uint8_t *data)
{
    if (oscillator->shape + 1 >= data[TABLE_COUNT]) {
        return;
    }
    if (oscillator->frames && oscillator->frames >= data[TABLE_FRAMES]) {
        oscillator->shape++;
        oscillator->frames = 0;
    }
    oscillator->frames++;
}

void gbs_oscillator_begin_frame(const GbsConfig *config, GbsSampleChannel *channel)
{
    const uint8_t *data = data_of(channel);
    if (data[KIND] == GBS_OSCILLATOR_PULSE) {
        sweep_duty(config, &channel->oscillator, data);
    } else if (data[KIND] == GBS_OSCILLATOR_WAVETABLE) {
        pick_table(&channel->oscillator, data);
    }
}

// A stretch of points to fill.
typedef struct Run {
    int8_t *point;
    const int8_t *end;
    uint32_t phase;
    uint32_t step;
} Run;

// In 256ths of a cycle.
static int32_t next_phase(Run *run)
{
    const uint32_t phase = run->phase;
    run->phase += run->step;
    return (int32_t)(phase >> 24);
}

static void render_pulse(Run run, int32_t duty)
{
    while (run.point != run.end) {
        *run.point++ = next_phase(&run) < duty ? SQUARE_LEVEL : -SQUARE_LEVEL;
    }
}

static void render_saw(Run run)
{
    while (run.point != run.end) {
        *run.point++ = (int8_t)next_phase(&run);
    }
}

// A ramp with a step halfway, through a one-pole low-pass, at half gain.
static void render_camelot_saw(Run run, GbsOscillator *oscillator)
{
    int32_t filtered = oscillator->memory;
    while (run.point != run.end) {
        const int32_t phase = next_phase(&run);
        filtered = phase - 112 - ((2 * phase & 0xFF) >> 3) + (filtered >> 1);
        *run.point++ = (int8_t)(filtered >> 1);
    }
    oscillator->memory = (int16_t)filtered;
}

static void render_triangle(Run run)
{
    const uint32_t quarter_cycle = 1u << 30;
    for (uint32_t phase = run.phase + quarter_cycle; run.point != run.end; phase += run.step) {
        const int32_t place = (int32_t)(phase >> 23);
        *run.point++ = (int8_t)(place < 256 ? place - 128 : 383 - place);
    }
}

static void render_table(Run run, const int8_t *table)
{
    while (run.point != run.end) {
        *run.point++ = table[next_phase(&run)];
    }
}

// A 15-bit shift register, whose second tap sets the length: 32767 steps, or 93.
GBS_COLD static void render_noise(Run run, GbsSampleChannel *channel)
{
    const uint32_t tap = data_of(channel)[NOISE_SHORT] ? SHORT_NOISE_TAP : LONG_NOISE_TAP;
    const uint32_t step = gbs_min(channel->cursor.step, FASTEST_NOISE);
    uint32_t bits = (uint16_t)channel->oscillator.memory;
    uint32_t clock = channel->cursor.fraction;
    while (run.point != run.end) {
        *run.point++ = bits & 1 ? SQUARE_LEVEL : -SQUARE_LEVEL;
        for (clock += step; clock >= GBS_ONE_POINT; clock -= GBS_ONE_POINT) {
            bits = bits >> 1 | ((bits ^ bits >> tap) & 1) << NOISE_TOP_BIT;
        }
    }
    channel->oscillator.memory = (int16_t)bits;
    channel->cursor.fraction = clock;
}

GBS_HOT void gbs_oscillator_render(GbsSampleChannel *channel, int8_t *points, uint32_t count)
{
    const uint8_t *data = data_of(channel);
    GbsOscillator *oscillator = &channel->oscillator;
    Run run = {.phase = oscillator->phase, .step = channel->cursor.step << PHASE_SHIFT};
    run.point = points;
    run.end = points + count;
    oscillator->phase += run.step * count;
    switch (data[KIND]) {
    case GBS_OSCILLATOR_PULSE:
        render_pulse(run, oscillator->shape);
        break;
    case GBS_OSCILLATOR_SAW:
        if (data[FAMILY] == GBS_OSCILLATOR_CAMELOT) {
            render_camelot_saw(run, oscillator);
        } else {
            render_saw(run);
        }
        break;
    case GBS_OSCILLATOR_TRIANGLE:
        render_triangle(run);
        break;
    case GBS_OSCILLATOR_SINE:
        render_table(run, sine);
        break;
    case GBS_OSCILLATOR_NOISE:
        render_noise(run, channel);
        break;
    default:
        render_table(run,
                     channel->cursor.points + TABLES + oscillator->shape * GBS_WAVETABLE_POINTS);
        break;
    }
}
