// The resampler's hot loop with AVX2. It rounds exactly as the plain one does, so it fuses nothing.
#include "engine/hardware/resampler.h"

#include "engine/driver/loops/cpu.h"

#if GBS_MAY_HAVE_AVX2
#include <immintrin.h>

GBS_AVX2 static inline void add_scaled(float *sums, __m256 taps, __m256 size)
{
    _mm256_storeu_ps(sums, _mm256_add_ps(_mm256_loadu_ps(sums), _mm256_mul_ps(taps, size)));
}

GBS_AVX2 void gbs_window_add_avx2(GbsWindow *window, const GbsKernel *kernel, uint64_t origin,
                                  const GbsSteps *steps)
{
    const GbsStep *end = steps->list + steps->count;
    for (const GbsStep *step = steps->list; step != end; step++) {
        const GbsPlacement place = gbs_kernel_place(kernel, origin, step->cycle);
        const __m256 blend = _mm256_set1_ps(place.blend);
        const __m256 left_size = _mm256_cvtepi32_ps(_mm256_set1_epi32(step->left));
        const __m256 right_size = _mm256_cvtepi32_ps(_mm256_set1_epi32(step->right));
        float *left = &window->left[place.index];
        float *right = &window->right[place.index];
#pragma GCC unroll 8
        for (int i = 0; i < GBS_KERNEL_REACH; i += GBS_LANES) {
            const __m256 near = _mm256_loadu_ps(&place.near[i]);
            const __m256 slope = _mm256_sub_ps(_mm256_loadu_ps(&place.far[i]), near);
            const __m256 taps = _mm256_add_ps(near, _mm256_mul_ps(slope, blend));
            add_scaled(&left[i], taps, left_size);
            add_scaled(&right[i], taps, right_size);
        }
    }
}
#endif
