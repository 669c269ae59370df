// Reads files, refusing whatever could block or never end.
#include "formats/util/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    HEAD_SIZE = 16384, // enough to get past a long opening comment
    MEGABYTE = 1 << 20,
};

// Opens a regular file or a folder. Returns -1 on failure.
static int open_input(const char *path, struct stat *status, Report *report)
{
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (descriptor < 0) {
        report_system_error(report, path, "open", errno);
        return -1;
    }
    if (fstat(descriptor, status) == 0 && (S_ISREG(status->st_mode) || S_ISDIR(status->st_mode))) {
        return descriptor;
    }
    close(descriptor);
    report_fail(report, "%s: not a regular file (pipes and devices cannot be read)", path);
    return -1;
}

// Returns how many bytes there were, up to `size`, or -1.
static ssize_t read_up_to(int descriptor, uint8_t *bytes, size_t size)
{
    size_t done = 0;
    while (done < size) {
        const ssize_t count = read(descriptor, bytes + done, size - done);
        if (count == 0) {
            break;
        }
        if (count > 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            return -1;
        }
    }
    return (ssize_t)done;
}

bool file_kind(const char *path, FileKind *kind, Report *report)
{
    struct stat status;
    const int descriptor = open_input(path, &status, report);
    if (descriptor < 0) {
        return false;
    }
    if (S_ISDIR(status.st_mode)) {
        close(descriptor);
        *kind = FILE_FOLDER;
        return true;
    }
    uint8_t head[HEAD_SIZE];
    const ssize_t size = read_up_to(descriptor, head, sizeof head);
    const int error_number = errno;
    close(descriptor);
    if (size < 0) {
        return report_system_error(report, path, "read", error_number);
    }
    if (size == 0) {
        return report_fail(report, "%s: the file is empty", path);
    }
    *kind = file_kind_of(head, (size_t)size);
    return true;
}

static bool refuse_size(const char *path, size_t limit, Report *report)
{
    if (limit >= MEGABYTE) {
        return report_fail(report, "%s: larger than the limit of %zu MB", path, limit / MEGABYTE);
    }
    return report_fail(report, "%s: larger than the limit of %zu bytes", path, limit);
}

static bool read_content(int descriptor, const char *path, size_t size, Buffer *content,
                         Report *report)
{
    uint8_t *room = buffer_reserve(content, size);
    if (!room) {
        return report_out_of_memory(report, path);
    }
    const ssize_t count = read_up_to(descriptor, room, size);
    if (count < 0) {
        return report_system_error(report, path, "read", errno);
    }
    content->size += (size_t)count;
    return true;
}

bool file_read(const char *path, size_t limit, Buffer *content, Report *report)
{
    struct stat status;
    const int descriptor = open_input(path, &status, report);
    if (descriptor < 0) {
        return false;
    }
    if (limit > BUFFER_LIMIT) {
        limit = BUFFER_LIMIT;
    }
    bool done = false;
    if (S_ISDIR(status.st_mode)) {
        report_fail(report, "%s: a folder, where a file is needed", path);
    } else if ((uint64_t)status.st_size > limit) {
        refuse_size(path, limit, report);
    } else {
        done = read_content(descriptor, path, (size_t)status.st_size, content, report);
    }
    close(descriptor);
    return done;
}
