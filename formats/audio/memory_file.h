// Lets libsndfile read bytes in memory.
#ifndef FORMATS_MEMORY_FILE_H
#define FORMATS_MEMORY_FILE_H

#include <sndfile.h>
#include <stdint.h>

typedef struct MemoryFile {
    const uint8_t *bytes;
    size_t size;
    size_t position;
} MemoryFile;

// `file` must outlive the result. NULL if libsndfile does not know the bytes.
SNDFILE *memory_file_open(MemoryFile *file, SF_INFO *info);

#endif
