// Writes small MIDI files. Times are in ticks from the start, and may come in any order; events
// at one tick keep the order in which they were added. Channels count from 0.
#ifndef TESTS_SUPPORT_MIDI_WRITER_H
#define TESTS_SUPPORT_MIDI_WRITER_H

#include <stddef.h>
#include <stdint.h>

enum {
    SCORE_QUARTER = 480, // ticks, unless `division` is set
    SCORE_SECOND = 960,  // at that division and the default tempo
};

// A zeroed Score is ready. It is saved in format 0 with one track, and in format 1 with more.
typedef struct Score {
    uint16_t division;
    uint16_t format;
    uint16_t track; // where the next events go
    struct ScoreEvent *events;
    size_t count;
} Score;

void score_note(Score *score, uint32_t tick, uint32_t length, int channel, int key, int velocity);
void score_program(Score *score, uint32_t tick, int channel, int program);
void score_control(Score *score, uint32_t tick, int channel, int controller, int value);
void score_bend(Score *score, uint32_t tick, int channel, int bend); // -8192 to 8191
void score_tempo(Score *score, uint32_t tick, double beats_per_minute);
void score_marker(Score *score, uint32_t tick, const char *text);
void score_meta(Score *score, uint32_t tick, int type, const void *bytes, size_t size);
void score_raw(Score *score, uint32_t tick, const void *bytes, size_t size);
void score_end(Score *score, uint32_t tick); // the track lasts at least until then

// Writes scratch_path(relative) and returns that. Frees and zeroes the score.
const char *score_save(Score *score, const char *relative);

#endif
