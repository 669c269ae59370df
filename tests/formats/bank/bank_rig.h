// Loads and plays banks for the tests of their readers and their writer.
#ifndef TESTS_BANK_RIG_H
#define TESTS_BANK_RIG_H

#include "formats/bank/bank_load.h"
#include "tests/support/support.h"

typedef struct Heard {
    Signal left, right; // the mixer's points, so without the PSG
} Heard;

// A note at full volume. It is heard for half a second more than it is held.
typedef struct TestNote {
    int select, program, key;
    double seconds;
} TestNote;

// A bank stays valid until the next one is loaded, or the program ends.
const Bank *load_bank(const char *path);
const Bank *load_bank_with(const char *path, BankOptions options);
const Bank *load_text(const char *text); // as test.gbabank in the scratch folder

const char *load_error(const char *path);
const char *text_error(const char *text);
const char *last_warnings(void); // of the last load, a line each

typedef struct StoredVoice {
    uint32_t address;
    GbsVoice voice;
    GbsVoiceExtension extension;
} StoredVoice;

StoredVoice program_voice(const Bank *bank, int select, int program);
StoredVoice member_voice(const Bank *bank, int select, int program, int key);
GbsSample sample_of(const Bank *bank, StoredVoice stored);
const int8_t *points_of(const Bank *bank, StoredVoice stored);

Heard hear_note(const char *bank_path, TestNote note);
Heard hear_song(const char *bank_path, const char *song_path, double seconds);

// The CRC-32 of a song's trace.
uint32_t trace_digest(const char *bank_path, const char *voicegroup, const char *song_path,
                      int frames);

// A WAV file of a sine. With a `root` it has a `smpl` chunk, and with a `loop_end` a loop.
typedef struct TestWav {
    int rate, count, channels;
    double hz, level;
    int root;
    double root_cents;
    int loop_start, loop_end, loop_type;
} TestWav;

const char *write_wav(const char *relative, TestWav wav);

#endif
