// Measures of audio: level, pitch and spectrum.
#ifndef TESTS_SUPPORT_MEASURE_H
#define TESTS_SUPPORT_MEASURE_H

#include <stddef.h>

// A view of one channel. Full scale is 1.
typedef struct Signal {
    const float *samples;
    size_t count;
    double rate;
} Signal;

// From one time to another, in seconds. Fails the test if the signal does not reach that far.
Signal signal_slice(Signal signal, double from, double to);

double signal_seconds(Signal signal);
double signal_rms(Signal signal);
double signal_peak(Signal signal);

// The time of the first sample beyond the threshold; negative if there is none.
double signal_onset(Signal signal, double threshold);

// The fundamental in Hz, from 25 Hz up, of a signal with at least four periods; 0 if it has none.
// It is the rate at which the waveform repeats, so the fundamental itself may be weak or missing.
double signal_pitch(Signal signal);

// The frequency of the strongest partial between two frequencies.
double signal_strongest(Signal signal, double low_hz, double high_hz);

// The amplitude of the partial at this frequency: 1 for a full-scale sine.
double signal_level_at(Signal signal, double hz);

// The RMS of what lies between two frequencies. Both use a window with side lobes at -92 dB,
// which favours the middle of the signal.
double signal_band_rms(Signal signal, double low_hz, double high_hz);

double decibels(double ratio); // -400 for zero
double cents_between(double hz, double reference_hz);
double key_hz(double midi_key);

#endif
