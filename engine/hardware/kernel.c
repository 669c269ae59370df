// The resampler's kernel: the step response of its low-pass and its DC blocker.
#include "engine/hardware/resampler.h"

#include <math.h>
#include <string.h>

enum {
    BANDS = GBS_LOW_PASS_LENGTH / 2,
    CLEAN_FROM_RATE = 46000,
};

// A low-pass is given by its gain at each multiple of a 40th of the sample rate. The gains near
// the edge are minimax solutions, for the least gain from half the sample rate upwards.

// Within 0.02 dB up to 0.375 of the rate, which is 18 kHz at 48 kHz; stops 91 dB.
static const double clean_gains[BANDS] = {
    1, 1, 1, 1, 1,         1,         1,         1,         1,         1,
    1, 1, 1, 1, 0.9993177, 1.0021965, 0.9685991, 0.6579671, 0.2149964, 0.0205710,
};

// Within 0.07 dB up to 0.408 of the rate, which is 18 kHz at 44.1 kHz; stops 83 dB.
static const double wide_gains[BANDS] = {
    1, 1, 1,         1,         1,         1,         1,         1,         1,         1,
    1, 1, 1.0069768, 0.9918962, 1.0075880, 0.9928493, 1.0080812, 0.8274426, 0.3314808, 0.0382908,
};

// The impulse response is a sum of cosines, so its integral is a ramp and a sum of sines.
static double low_pass_step(const double *gains, double time)
{
    if (time >= GBS_LOW_PASS_LENGTH) {
        return 1;
    }
    const double angle = 2 * M_PI * (time - GBS_RESAMPLER_DELAY) / GBS_LOW_PASS_LENGTH;
    const double twice_cosine = 2 * cos(angle);
    double sine = sin(angle);
    double previous_sine = 0;
    double sum = time / GBS_LOW_PASS_LENGTH;
    for (int band = 1; band < BANDS; band++) {
        sum += gains[band] * sine / (M_PI * band);
        const double next_sine = twice_cosine * sine - previous_sine;
        previous_sine = sine;
        sine = next_sine;
    }
    return sum;
}

static void fill_phase(float *taps, const double *gains, double fraction, double feedback)
{
    const double pole = pow(feedback, 1.0 / GBS_LANES);
    const double scale = GBS_OUTPUT_FULL_SCALE / GBS_DAC_FULL_SCALE * (1 + pole) / 2;
    double history[GBS_LANES + GBS_KERNEL_TAPS] = {0};
    double *response = &history[GBS_LANES];
    double previous_step = 0;
    for (int tap = 0; tap < GBS_KERNEL_TAPS; tap++) {
        const double step = low_pass_step(gains, tap + 1 - fraction);
        response[tap] = pole * response[tap - 1] + step - previous_step;
        previous_step = step;
        taps[tap] = (float)(scale * (response[tap] - feedback * response[tap - GBS_LANES]));
    }
}

void gbs_kernel_init(GbsKernel *kernel, uint32_t sample_rate)
{
    const double *gains = sample_rate >= CLEAN_FROM_RATE ? clean_gains : wide_gains;
    memset(kernel->phases, 0, sizeof kernel->phases);
    kernel->sample_rate = sample_rate;
    kernel->feedback = (float)exp(-2 * M_PI * GBS_DC_BLOCKER_HZ * GBS_LANES / sample_rate);
    for (int phase = 0; phase <= GBS_PHASES; phase++) {
        fill_phase(&kernel->phases[phase * GBS_KERNEL_REACH + GBS_LANES], gains,
                   (double)phase / GBS_PHASES, kernel->feedback);
    }
}
