// Paths, the scratch folder, and whole files.
#include "tests/support/files.h"

#include "tests/support/assertions.h"
#include "tests/support/kept_strings.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OPEN_FOLDER_LIMIT = 16,
    FIRST_READ_SIZE = 4096,
};

static const char *scratch_folder;
static pid_t scratch_owner;

static const char *path_under(const char *variable, const char *relative)
{
    const char *root = getenv(variable);
    if (!root) {
        fail_test("%s is not set: run the test with `meson test`", variable);
    }
    return formatted("%s/%s", root, relative);
}

const char *source_path(const char *relative)
{
    return path_under("GBASYNTH_SOURCE", relative);
}

const char *build_path(const char *relative)
{
    return path_under("GBASYNTH_BUILD", relative);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    remove(path);
    return 0;
}

static void remove_scratch_folder(void)
{
    if (getpid() == scratch_owner) { // a forked child inherits this handler
        nftw(scratch_folder, remove_entry, OPEN_FOLDER_LIMIT, FTW_DEPTH | FTW_PHYS);
    }
}

static void make_scratch_folder(void)
{
    const char *parent = getenv("TMPDIR");
    char *path = free_at_exit(strdup(formatted("%s/gbasynth-XXXXXX", parent ? parent : "/tmp")));
    if (!mkdtemp(path)) {
        fail_test("%s: %s", path, strerror(errno));
    }
    scratch_folder = path;
    scratch_owner = getpid();
    atexit(remove_scratch_folder);
}

const char *scratch_path(const char *relative)
{
    if (!scratch_folder) {
        make_scratch_folder();
    }
    for (const char *slash = strchr(relative, '/'); slash; slash = strchr(slash + 1, '/')) {
        const char *folder =
            formatted("%s/%.*s", scratch_folder, (int)(slash - relative), relative);
        if (mkdir(folder, S_IRWXU) != 0 && errno != EEXIST) {
            fail_test("%s: %s", folder, strerror(errno));
        }
    }
    return formatted("%s/%s", scratch_folder, relative);
}

const char *scratch_file(const char *relative, const void *bytes, size_t size)
{
    const char *path = scratch_path(relative);
    write_bytes(path, bytes, size);
    return path;
}

const char *scratch_text(const char *relative, const char *text)
{
    return scratch_file(relative, text, strlen(text));
}

static FILE *open_file(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (!file) {
        fail_test("%s: %s", path, strerror(errno));
    }
    return file;
}

void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = open_file(path, "wb");
    const bool written = size == 0 || fwrite(bytes, size, 1, file) == 1;
    if (fclose(file) != 0 || !written) {
        fail_test("%s: %s", path, strerror(errno));
    }
}

Bytes read_bytes(const char *path)
{
    FILE *file = open_file(path, "rb");
    Bytes bytes = {0};
    for (size_t capacity = FIRST_READ_SIZE;; capacity *= 2) {
        uint8_t *grown = realloc(bytes.data, capacity);
        assert_non_null(grown);
        bytes.data = grown;
        bytes.size += fread(bytes.data + bytes.size, 1, capacity - bytes.size, file);
        if (bytes.size < capacity) {
            break;
        }
    }
    bytes.data[bytes.size] = 0;
    assert_false(ferror(file));
    fclose(file);
    return bytes;
}

const char *read_text(const char *path)
{
    return free_at_exit(read_bytes(path).data);
}

bool path_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

bool files_are_equal(const char *path, const char *other)
{
    const Bytes first = read_bytes(path);
    const Bytes second = read_bytes(other);
    const bool equal =
        first.size == second.size && memcmp(first.data, second.data, first.size) == 0;
    free(first.data);
    free(second.data);
    return equal;
}

size_t count_folder_entries(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder) {
        fail_test("%s: %s", path, strerror(errno));
    }
    size_t count = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    }
    closedir(folder);
    return count;
}
