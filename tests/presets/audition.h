// Plays single notes of the factory bank through the driver.
#ifndef TESTS_PRESETS_AUDITION_H
#define TESTS_PRESETS_AUDITION_H

#include "formats/bank/bank.h"
#include "tests/support/support.h"

enum {
    LAST_PITCHED_PROGRAM = 114,
    FIRST_DRUM = 35,
    LAST_DRUM = 81,
};

typedef struct Note {
    int select;
    int program;
    int key;
    double held;    // seconds until its release
    double seconds; // to record, at most 6
    int after_key;  // if not 0, a short note on this key comes first, and is not recorded
} Note;

// A cmocka group's set-up and tear-down.
int factory_open(void **state);
int factory_close(void **state);

const Bank *factory(void);
uint32_t program_voice(int select, int program);
const char *program_name(int select, int program);

// The left side at full volume, in the centre; valid until the next note. `play_note` gives the
// mixer's points, and `hear_note` the console's output, which includes the PSG.
Signal play_note(Note note);
Signal hear_note(Note note);

// Whether the last note had freed its channel by the end of the recording.
bool note_has_ended(void);

// The RMS of the loudest fifth of a second, in dB.
double loudest_moment(Signal signal);

#endif
