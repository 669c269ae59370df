// Readies a font's sample for the GBA's mixer.
#include "formats/soundfont/polish.h"

#include <math.h>

enum {
    SEAM_NEIGHBOURS = 64,
    MEND_POINTS = 256,
    // Each turn of a loop costs the mixer time, and a longer one can come nearer to the wanted
    // rate.
    SHORTEST_LOOP = 128,
};

// How far the point at `index` of the loop is from the line through the two before it.
static float kink_at(const float *loop, size_t length, size_t index)
{
    return loop[index % length] - 2 * loop[(index + length - 1) % length] +
           loop[(index + 2 * length - 2) % length];
}

// A loop clicks if its seam is a sharper kink than any near it. The loop's end is then bent,
// gradually, until it leads into its start.
static void mend_seam(Recording *recording)
{
    static const float tolerance = 2;
    float *loop = &recording->points[recording->loop_start];
    const size_t length = recording->loop_end - recording->loop_start;
    if (length < 2 * (size_t)MEND_POINTS) {
        return; // in a loop of one or two cycles, an edge is part of the tone
    }
    float sharpest = 0;
    for (size_t i = 0; i < SEAM_NEIGHBOURS; i++) {
        sharpest = fmaxf(sharpest, fabsf(kink_at(loop, length, 2 + i)));
        sharpest = fmaxf(sharpest, fabsf(kink_at(loop, length, length - 1 - i)));
    }
    const float jump = (kink_at(loop, length, 0) - kink_at(loop, length, 1)) / 2;
    if (fabsf(jump) <= tolerance * sharpest) {
        return;
    }
    for (size_t i = 1; i <= MEND_POINTS; i++) {
        const float weight = (1 - cosf((float)M_PI * (float)i / MEND_POINTS)) / 2;
        loop[length - MEND_POINTS - 1 + i] += jump * weight;
    }
}

// Two poles, as in a SoundFont player. A loop moves on until the filter has settled.
static bool low_pass(Recording *recording, Filter filter)
{
    const double peak = pow(10, filter.resonance / 20);
    if (recording->looped) {
        static const double settling_cycles = 2;
        const size_t settling =
            (size_t)ceil(settling_cycles * peak * recording->rate / filter.cutoff);
        if (!recording_repeat_loop(recording, recording->loop_end + settling)) {
            return false;
        }
        recording->loop_start += settling;
        recording->loop_end += settling;
    }
    const double angle = 2 * M_PI * fmin(filter.cutoff / recording->rate, 0.45);
    const double damping = sin(angle) / M_SQRT2 / peak;
    const double gain = (1 - cos(angle)) / 2 / (1 + damping);
    const double feedback[2] = {2 * cos(angle) / (1 + damping), (damping - 1) / (1 + damping)};
    static const double against_denormals = 1e-20;
    double state[2] = {0};
    for (size_t i = 0; i < recording->count; i++) {
        const double in = gain * recording->points[i] + against_denormals;
        const double out = in + state[0];
        state[0] = 2 * in + state[1] + feedback[0] * out;
        state[1] = in + feedback[1] * out;
        recording->points[i] = (float)out;
    }
    return true;
}

static bool lengthen_loop(Recording *recording, double rate)
{
    const size_t length = recording->loop_end - recording->loop_start;
    const size_t turns = (size_t)ceil(SHORTEST_LOOP * recording->rate / rate / (double)length);
    if (!recording_repeat_loop(recording, recording->loop_start + turns * length)) {
        return false;
    }
    recording->loop_end = recording->count;
    return true;
}

static void drop_silent_tail(Recording *recording)
{
    const float half_step = recording_peak(recording) / 256;
    while (recording->count > 1 && fabsf(recording->points[recording->count - 1]) <= half_step) {
        recording->count--;
    }
}

bool polish(Recording *recording, double rate, Filter filter)
{
    if (recording->looped) {
        mend_seam(recording);
    } else {
        drop_silent_tail(recording);
    }
    return (filter.cutoff == 0 || low_pass(recording, filter)) &&
           (!recording->looped || lengthen_loop(recording, rate)) &&
           recording_resample(recording, rate);
}

double opening_loudness(const Recording *recording)
{
    const size_t wanted = (size_t)ceil(SHORT_NOTE_SECONDS * recording->rate);
    const size_t count = wanted < recording->count ? wanted : recording->count;
    double energy = 0;
    for (size_t i = 0; i < count; i++) {
        energy += recording->points[i] * recording->points[i];
    }
    return sqrt(energy / (double)(recording->looped ? count : wanted));
}
