// Output that appears whole or not at all: it is written beside its place, then renamed.
#ifndef FORMATS_OUTPUT_FILE_H
#define FORMATS_OUTPUT_FILE_H

#include "formats/util/report.h"

#include <stddef.h>

typedef struct OutputFile {
    int descriptor;
    char *path;      // as given; NULL once it is closed
    char *target;    // what the commit replaces; NULL for a device, a pipe or an inherited file
    char *temporary; // NULL while it has no name, or where there is no target
} OutputFile;

// Follows a symbolic link, and keeps the mode of a file that it replaces. Where the file system
// allows it the file has no name until the commit, so that even SIGKILL leaves nothing behind.
bool output_file_open(OutputFile *file, const char *path, Report *report);

// A closed pipe and a file size limit are errors like any other, not signals.
bool output_file_write(OutputFile *file, const void *bytes, size_t size, Report *report);

// Each of these closes the file. Discarding a closed or zeroed OutputFile does nothing.
bool output_file_commit(OutputFile *file, Report *report);
void output_file_discard(OutputFile *file);

// Open, write and commit.
bool output_file_save(const char *path, const void *bytes, size_t size, Report *report);

// Whether both paths exist and lead to the same file.
bool is_same_file(const char *path, const char *other);

#endif
