// Resamples a recording with libsoxr, keeping its loop in tune and seamless.
#include "formats/audio/recording.h"

#include <math.h>
#include <soxr.h>
#include <stdlib.h>

enum {
    // The resampler's filter reaches this many points of the lower rate to each side before it
    // falls below what 8 bits can show.
    FILTER_REACH = 48,
};

static bool convert(Recording *recording, double ratio, size_t count)
{
    float *points = count <= RECORDING_MAX_POINTS ? calloc(count, sizeof *points) : NULL;
    if (!points) {
        return false;
    }
    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_MQ, 0);
    const soxr_runtime_spec_t one_thread = soxr_runtime_spec(1);
    if (soxr_oneshot(1, ratio, 1, recording->points, recording->count, NULL, points, count, NULL,
                     NULL, &quality, &one_thread)) {
        free(points);
        return false;
    }
    free(recording->points);
    recording->points = points;
    recording->count = count;
    recording->rate *= ratio;
    return true;
}

// The ratio is bent until the loop is a whole number of points. The loop is then played on for
// a while, so that the new one is cut from a stretch that repeats exactly.
static bool convert_looped(Recording *recording, double wanted_ratio)
{
    const double length = (double)(recording->loop_end - recording->loop_start);
    const double new_length = fmax(1, round(length * wanted_ratio));
    const double ratio = new_length / length;
    const double reach = FILTER_REACH * fmax(1, ratio);
    const double new_start = ceil((double)recording->loop_start * ratio + reach);
    const double new_end = new_start + new_length;
    const size_t needed = (size_t)ceil((new_end + 2 * reach) / ratio);
    if (needed > 2 * (size_t)RECORDING_MAX_POINTS || !recording_repeat_loop(recording, needed) ||
        !convert(recording, ratio, (size_t)new_end)) {
        return false;
    }
    recording->loop_start = (size_t)new_start;
    recording->loop_end = (size_t)new_end;
    return true;
}

bool recording_resample(Recording *recording, double rate)
{
    static const double widest_ratio = 256;
    if (rate == recording->rate) {
        return true;
    }
    if (recording->pitch != 0) {
        const double octaves = log2(recording_key_60_rate(recording) / recording->rate);
        recording->root = RECORDING_ROOT_KEY - 12 * octaves;
        recording->pitch = 0;
    }
    if (recording->size != 0) {
        recording->count = recording->loop_end = recording->size;
        recording->size = 0;
    }
    const double ratio = fmin(fmax(rate / recording->rate, 1 / widest_ratio), widest_ratio);
    if (recording->looped) {
        return convert_looped(recording, ratio);
    }
    return convert(recording, ratio, (size_t)ceil((double)recording->count * ratio));
}
