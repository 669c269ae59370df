// Plays MIDI files and live messages on a plain bank, and shows which notes sound in each frame.
#ifndef TESTS_MIDI_PERFORMANCE_H
#define TESTS_MIDI_PERFORMANCE_H

#include "formats/midi/interpreter.h"
#include "formats/song/song.h"
#include "tests/support/support.h"

// The bank: every voice is the same held sample with no release, and tells by its attack which
// it is. Program n has the attack 255 - n, up to PLAIN_PROGRAMS.
enum {
    PLAIN_PROGRAMS = 8,
    CHIP_SELECT = 100,
    CHIP_ATTACK = 200, // of program 0 there
    DRUM_ATTACK = 100,
};

typedef struct Performance {
    GbsDeck deck;
    Song song;
    MidiInterpreter midi;
    bool live;
    uint32_t frame; // the next
    Report report;
    char warnings[REPORT_SIZE];
} Performance;

Bank *plain_bank(void);

// There is one performance: each of these starts it anew.
Performance *perform_live(MidiReading reading);
Performance *perform_file(const char *path);
Performance *perform_score(Score *score);

// The message that refuses a file.
const char *performance_refusal(const char *path);

#define send_midi(performance, time, ...)                                                          \
    midi_receive(&(performance)->midi, time, (const uint8_t[]){__VA_ARGS__},                       \
                 sizeof((const uint8_t[]){__VA_ARGS__}))

void performance_run(Performance *performance, uint32_t frames);

// The sounding note that was played with this key, or NULL.
const GbsNote *performance_note(const Performance *performance, int key);

// Runs until that key sounds, or no longer does, and returns the time of that frame in seconds.
double performance_await(Performance *performance, int key, bool sounding);

#endif
