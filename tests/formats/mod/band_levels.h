// How far apart two renderings sound: their third-octave levels, window by window.
#ifndef TESTS_BAND_LEVELS_H
#define TESTS_BAND_LEVELS_H

#include "tests/support/measure.h"

// The mean absolute difference in dB, over the bands from 200 Hz to 4 kHz and windows of 0.2 s,
// after matching the gain. The two may have different rates. A level more than 60 dB below the
// reference's overall level counts as that much, since silence has no level to compare.
double mean_band_difference(Signal signal, Signal reference);

#endif
