// The folder of WAV files that goes with a written bank file.
#ifndef GBABANK_SAMPLE_FILES_H
#define GBABANK_SAMPLE_FILES_H

#include "formats/gbabank/names.h"

enum {
    SAMPLE_PATH_SIZE = 2 * BANK_NAME_SIZE + 16,
};

typedef struct SampleFiles {
    Report *report;
    char folder_name[BANK_NAME_SIZE + 8];
    char *folder;
    bool made_folder;
    bool failed;
    NameSet names;
    HashIndex places; // in `files`, by a key of the caller's
    struct SampleFile *files;
    size_t count, capacity;
} SampleFiles;

// A failure of this or of any later call sets `failed`, and the report's error.
void sample_files_open(SampleFiles *files, const char *bank_path, Report *report);

// Both give the file's path from the bank file's folder, valid until the next call.
const char *sample_files_find(const SampleFiles *files, uint64_t key); // or NULL
const char *sample_files_add(SampleFiles *files, uint64_t key, const char *name,
                             const GbsSample *sample, const int8_t *points);

// Unless they are to be kept, removes the files and the folder that were made.
void sample_files_close(SampleFiles *files, bool keep);

#endif
