// Lets libsndfile read bytes in memory.
#include "formats/audio/memory_file.h"

#include <string.h>

static sf_count_t get_length(void *context)
{
    return (sf_count_t)((MemoryFile *)context)->size;
}

static sf_count_t tell(void *context)
{
    return (sf_count_t)((MemoryFile *)context)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void *context)
{
    sf_count_t origin = whence == SEEK_CUR ? tell(context) : 0;
    origin = whence == SEEK_END ? get_length(context) : origin;
    if (offset < -origin || offset > INT64_MAX - origin) {
        return -1;
    }
    ((MemoryFile *)context)->position = (size_t)(origin + offset);
    return origin + offset;
}

static sf_count_t read_bytes(void *target, sf_count_t count, void *context)
{
    MemoryFile *file = context;
    if (count <= 0 || file->position >= file->size) {
        return 0;
    }
    const size_t left = file->size - file->position;
    const size_t size = (size_t)count < left ? (size_t)count : left;
    memcpy(target, file->bytes + file->position, size);
    file->position += size;
    return (sf_count_t)size;
}

SNDFILE *memory_file_open(MemoryFile *file, SF_INFO *info)
{
    SF_VIRTUAL_IO io = {.get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = tell};
    *info = (SF_INFO){0};
    return sf_open_virtual(&io, SFM_READ, info, file);
}
