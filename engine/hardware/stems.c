// Mixes each track's sample channels into its own FIFO frame.
#include "engine/hardware/stems.h"

#include <stdlib.h>
#include <string.h>

enum {
    REVERB_DIVISOR = 512,
    ECHO_LIMIT = 1 << 22,                 // keeps the reverb's product within 32 bits
    FAINTEST_ECHO = GBS_POINT_LEVEL / 16, // the mix's own reverb has ended long before
};

void gbs_stems_reset(GbsStems *stems, uint32_t count)
{
    stems->count = count < GBS_MAX_TRACKS ? count : GBS_MAX_TRACKS;
    memset(&stems->mixer, 0, sizeof stems->mixer);
    memset(stems->list, 0, stems->count * sizeof *stems->list);
}

void gbs_stems_begin_frame(GbsStems *stems, const GbsDriver *driver)
{
    const bool rate_changed = stems->mixer.frame_points != driver->mixer.frame_points;
    stems->mixer.frame_points = driver->mixer.frame_points;
    for (uint32_t i = 0; i < stems->count; i++) {
        GbsStem *stem = &stems->list[i];
        const bool was_awake = stem->outlet.fifo_frames != 0;
        gbs_outlet_begin_frame(&stem->outlet, driver->mixer.frame_points);
        if (was_awake && (rate_changed || stem->outlet.fifo_frames == 0)) {
            memset(stem->echoes, 0, sizeof stem->echoes);
        }
    }
}

static GbsPcBus *newest_points(GbsStem *stem)
{
    return &stem->outlet.frames[stem->outlet.newest].points;
}

// Returns whether anything is left of the reverb.
static bool start_from_reverb(GbsStem *stem, const GbsMixer *mixer, uint32_t from, uint32_t count)
{
    GbsPcBus *bus = newest_points(stem);
    const int32_t *oldest = &stem->echoes[mixer->frame_start];
    const int32_t *older = &stem->echoes[mixer->next_start];
    const int32_t amount = mixer->reverb;
    int32_t loudness = 0;
    for (size_t i = from; i < (size_t)from + count; i++) {
        const int32_t echo = (oldest[i] + older[i]) * amount / REVERB_DIVISOR;
        bus->left[i] = bus->right[i] = abs(echo) < FAINTEST_ECHO ? 0 : echo;
        loudness |= bus->left[i];
    }
    return loudness != 0;
}

static void add_channels(GbsStems *stems, const GbsDriver *driver, uint32_t from, uint32_t count)
{
    stems->mixer.kind = driver->mixer.kind;
    stems->mixer.interpolate = driver->mixer.interpolate;
    stems->mixer.mono = driver->mixer.mono;
    for (uint32_t i = 0; i < driver->channel_capacity; i++) {
        const GbsNote *note = &driver->channels[i].note;
        if (note->phase <= GBS_PHASE_NEW || note->stem >= stems->count) {
            continue;
        }
        GbsStem *stem = &stems->list[note->stem];
        GbsSampleChannel copy = driver->channels[i];
        stems->mixer.bus = newest_points(stem);
        gbs_channel_mix(&stems->mixer, &copy, from, count);
        gbs_outlet_wake(&stem->outlet, gbs_rates[driver->config.rate].ring_frames);
    }
}

// Turns each stem down by as much as the soft mixer's curve turns down their sum.
static void soften(int32_t *const *sides, uint32_t side_count, uint32_t from, uint32_t count)
{
    const float knee = 2 * GBS_DAC_FULL_SCALE;
    for (uint32_t point = from; point < from + count; point++) {
        int32_t sum = 0;
        for (uint32_t i = 0; i < side_count; i++) {
            sum += sides[i][point];
        }
        const float gain = knee / (knee + (float)abs(sum));
        for (uint32_t i = 0; i < side_count; i++) {
            sides[i][point] = (int32_t)((float)sides[i][point] * gain);
        }
    }
}

static void feed_reverb(GbsStem *stem, const GbsMixer *mixer, uint32_t from, uint32_t count)
{
    const GbsPcBus *bus = newest_points(stem);
    int32_t *echoes = &stem->echoes[mixer->frame_start];
    for (size_t i = from; i < (size_t)from + count; i++) {
        const int32_t sum = bus->left[i] + bus->right[i];
        const int32_t capped = sum > ECHO_LIMIT ? ECHO_LIMIT : sum;
        echoes[i] = capped < -ECHO_LIMIT ? -ECHO_LIMIT : capped;
    }
}

static void finish_stems(GbsStems *stems, const GbsMixer *mixer, uint32_t from, uint32_t count)
{
    GbsStem *awake[GBS_MAX_TRACKS];
    int32_t *lefts[GBS_MAX_TRACKS];
    int32_t *rights[GBS_MAX_TRACKS];
    uint32_t awake_count = 0;
    for (uint32_t i = 0; i < stems->count; i++) {
        GbsStem *stem = &stems->list[i];
        if (stem->outlet.fifo_frames == 0) {
            continue;
        }
        GbsPcBus *bus = newest_points(stem);
        if (mixer->mono) {
            memcpy(&bus->left[from], &bus->right[from], count * sizeof *bus->left);
        }
        lefts[awake_count] = bus->left;
        rights[awake_count] = bus->right;
        awake[awake_count++] = stem;
    }
    if (mixer->kind == GBS_MIXER_SOFT) {
        soften(lefts, awake_count, from, count);
        soften(rights, awake_count, from, count);
    }
    for (uint32_t i = 0; i < awake_count; i++) {
        feed_reverb(awake[i], mixer, from, count);
    }
}

void gbs_stems_mix(void *context, const GbsDriver *driver, uint32_t from, uint32_t count)
{
    GbsStems *stems = context;
    for (uint32_t i = 0; i < stems->count; i++) {
        GbsStem *stem = &stems->list[i];
        if (stem->outlet.fifo_frames != 0 && start_from_reverb(stem, &driver->mixer, from, count)) {
            gbs_outlet_wake(&stem->outlet, gbs_rates[driver->config.rate].ring_frames);
        }
    }
    add_channels(stems, driver, from, count);
    finish_stems(stems, &driver->mixer, from, count);
}
