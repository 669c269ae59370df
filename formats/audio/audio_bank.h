// Sound files as banks, with no bank file to describe them.
#ifndef FORMATS_AUDIO_BANK_H
#define FORMATS_AUDIO_BANK_H

#include "formats/bank/bank_load.h"

enum {
    DRUM_RELEASE = 255, // the slowest: a drum outlasts its key
};

// One instrument, which every program and every channel plays.
Bank *audio_file_load(const char *path, Report *report);

// The files are programs 0, 1, 2 and so on, and also a drum kit from key 36 up.
Bank *audio_files_load(const char *folder, char *const *paths, size_t count, Report *report);

// The envelope of a sample voice that says nothing of its own.
extern const GbsEnvelope default_sample_envelope;

#endif
