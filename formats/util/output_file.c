// Writes output beside its place, and renames it once it is whole.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for O_TMPFILE
#include "formats/util/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    MAX_NAME_TRIES = 1000,
    NEW_FILE_MODE = 0666,
};

static const char own_descriptors[] = "/proc/self/fd";

// `name` in the folder that holds `path`. To be freed.
static char *beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    const int length = slash && name[0] != '/' ? (int)(slash - path) + 1 : 0;
    char *joined = NULL;
    return asprintf(&joined, "%.*s%s", length, path, name) < 0 ? NULL : joined;
}

// The descriptor that a path such as /dev/fd/1 stands for, or -1.
static int named_descriptor(const char *path)
{
    static const char *const folders[] = {"/dev/fd", own_descriptors};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        const size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) != 0 || path[length] != '/') {
            continue;
        }
        char *end = NULL;
        const long number = strtol(path + length + 1, &end, 10);
        if (end > path + length + 1 && *end == '\0' && number >= 0 && number <= INT_MAX) {
            return (int)number;
        }
    }
    return -1;
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
static char *follow_links(const char *path)
{
    char *current = strdup(path);
    for (int i = 0; current && i < MAX_LINKS; i++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0 || named_descriptor(current) >= 0) {
            return current;
        }
        link[length] = '\0';
        char *next = beside(current, link);
        free(current);
        current = next;
    }
    errno = current ? ELOOP : ENOMEM;
    free(current);
    return NULL;
}

// Gives the open file a name, or creates a named file if none is open.
static bool take_temporary_name(OutputFile *file)
{
    char source[sizeof own_descriptors + 16];
    snprintf(source, sizeof source, "%s/%d", own_descriptors, file->descriptor);
    for (int attempt = 0; attempt < MAX_NAME_TRIES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".gbasynth-%ld-%d.tmp", (long)getpid(), attempt);
        char *path = beside(file->target, name);
        if (!path) {
            return false;
        }
        int result = 0;
        if (file->descriptor >= 0) {
            result = linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW);
        } else {
            result = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
            file->descriptor = result;
        }
        if (result >= 0) {
            file->temporary = path;
            return true;
        }
        free(path);
        if (errno != EEXIST) {
            return false;
        }
    }
    return false;
}

static bool open_beside_target(OutputFile *file)
{
#ifdef O_TMPFILE
    char *folder = beside(file->target, ".");
    if (folder && access(own_descriptors, X_OK) == 0) {
        file->descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, NEW_FILE_MODE);
    }
    free(folder);
#endif
    return file->descriptor >= 0 || take_temporary_name(file);
}

// Leaves the cause of a failure in errno.
static bool open_descriptor(OutputFile *file)
{
    file->target = follow_links(file->path);
    if (!file->target) {
        return false;
    }
    struct stat old;
    const bool exists = stat(file->target, &old) == 0;
    const int inherited = named_descriptor(file->target);
    if (inherited >= 0 || (exists && !S_ISREG(old.st_mode))) {
        free(file->target);
        file->target = NULL;
        file->descriptor = inherited >= 0 ? fcntl(inherited, F_DUPFD_CLOEXEC, 0)
                                          : open(file->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        return file->descriptor >= 0;
    }
    if (!exists) {
        return errno == ENOENT && file->path[0] != '\0' && open_beside_target(file);
    }
    // A rename would go over a read-only file without a word.
    if (access(file->target, W_OK) != 0 || !open_beside_target(file)) {
        return false;
    }
    (void)fchmod(file->descriptor, old.st_mode & ACCESSPERMS); // FAT has no modes
    return true;
}

static bool fail_and_discard(OutputFile *file, Report *report)
{
    report_system_error(report, file->path, "write", errno);
    output_file_discard(file);
    return false;
}

bool output_file_open(OutputFile *file, const char *path, Report *report)
{
    *file = (OutputFile){.descriptor = -1, .path = strdup(path)};
    if (!file->path) {
        return report_out_of_memory(report, path);
    }
    return open_descriptor(file) || fail_and_discard(file, report);
}

// Returns 0, or the cause of the failure.
static int write_all(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t count = write(descriptor, bytes, size);
        if (count > 0) {
            bytes += count;
            size -= (size_t)count;
        } else if (count == 0) {
            return ENOSPC;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

bool output_file_write(OutputFile *file, const void *bytes, size_t size, Report *report)
{
    // The signals are held back for this thread alone: a plugin may not touch its host's handlers.
    sigset_t fatal;
    sigset_t before;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    const int error_number = write_all(file->descriptor, bytes, size);
    if (error_number == EPIPE || error_number == EFBIG) {
        sigtimedwait(&fatal, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error_number == 0 || report_system_error(report, file->path, "write", error_number);
}

static bool replace_target(OutputFile *file)
{
    // The old file goes only once the new one is safe. Some file systems cannot sync.
    const bool replaces = access(file->target, F_OK) == 0;
    if (replaces && fsync(file->descriptor) != 0 && errno != EINVAL) {
        return false;
    }
    if (!file->temporary && !take_temporary_name(file)) {
        return false;
    }
    const int closed = close(file->descriptor);
    file->descriptor = -1;
    if (closed != 0 || rename(file->temporary, file->target) != 0) {
        return false;
    }
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool output_file_commit(OutputFile *file, Report *report)
{
    if (file->target && !replace_target(file)) {
        return fail_and_discard(file, report);
    }
    output_file_discard(file);
    return true;
}

void output_file_discard(OutputFile *file)
{
    if (!file->path) {
        return;
    }
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
    if (file->temporary) {
        unlink(file->temporary);
    }
    free(file->path);
    free(file->target);
    free(file->temporary);
    *file = (OutputFile){.descriptor = -1};
}

bool output_file_save(const char *path, const void *bytes, size_t size, Report *report)
{
    OutputFile file;
    if (!output_file_open(&file, path, report)) {
        return false;
    }
    if (output_file_write(&file, bytes, size, report)) {
        return output_file_commit(&file, report);
    }
    output_file_discard(&file);
    return false;
}

bool is_same_file(const char *path, const char *other)
{
    struct stat first;
    struct stat second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
