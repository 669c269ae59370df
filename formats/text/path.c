// Takes paths apart, and finds the file that a path from another system means.
#include "formats/text/text.h"

#include "formats/text/utf8.h"

#include <dirent.h>
#include <iconv.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *path_join(const char *folder, const char *name)
{
    const size_t length = strlen(folder);
    if (length == 0 || name[0] == '/') {
        return strdup(name);
    }
    const size_t size = length + strlen(name) + 2;
    char *path = malloc(size);
    if (path) {
        snprintf(path, size, "%s%s%s", folder, folder[length - 1] == '/' ? "" : "/", name);
    }
    return path;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_folder(const char *path)
{
    const size_t length = (size_t)(path_name(path) - path);
    if (length == 0) {
        return strdup(".");
    }
    return strndup(path, length > 1 ? length - 1 : 1);
}

char *path_real_folder(const char *path)
{
    struct stat status;
    const bool is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
    char *target = is_link ? realpath(path, NULL) : NULL;
    char *folder = path_folder(target ? target : path);
    free(target);
    return folder;
}

void path_copy_stem(char *name, size_t capacity, const char *path)
{
    const char *last = path_name(path);
    const char *dot = strrchr(last, '.');
    text_copy_name(name, capacity, last, dot && dot != last ? (size_t)(dot - last) : strlen(last));
}

static char *keep_if_present(char *path)
{
    if (path && access(path, F_OK) == 0) {
        return path;
    }
    free(path);
    return NULL;
}

// Of several matches it takes the first in byte order, whatever order the folder lists them in.
static char *find_entry(const char *folder, const char *name)
{
    char *exact = keep_if_present(path_join(folder, name));
    DIR *listing = exact ? NULL : opendir(folder[0] ? folder : ".");
    if (!listing) {
        return exact;
    }
    char best[NAME_MAX + 1] = "";
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (text_same(entry->d_name, name) && (!best[0] || strcmp(entry->d_name, best) < 0)) {
            snprintf(best, sizeof best, "%s", entry->d_name);
        }
    }
    closedir(listing);
    return best[0] ? path_join(folder, best) : NULL;
}

static char *find_part_by_part(const char *folder, const char *written)
{
    static const char separators[] = "/\\";
    char *found = strdup(strspn(written, separators) > 0 ? "/" : folder);
    const char *rest = written + strspn(written, separators);
    while (found && *rest) {
        const size_t length = strcspn(rest, separators);
        char *part = strndup(rest, length);
        char *deeper = part ? find_entry(found, part) : NULL;
        free(part);
        free(found);
        found = deeper;
        rest += length + strspn(rest + length, separators);
    }
    return found;
}

// The bytes that were read as Windows-1252 to give `written`; none if it is ASCII, or was not.
static size_t original_bytes(const char *written, char bytes[PATH_MAX])
{
    const size_t utf8_length = strlen(written);
    size_t length = 0;
    while (*written) {
        uint8_t byte = 0;
        if (length == PATH_MAX || !windows_1252_write(utf8_next(&written), &byte)) {
            return 0;
        }
        bytes[length++] = (char)byte;
    }
    return length < utf8_length ? length : 0;
}

static bool recode(const char *code_page, char *bytes, size_t size, char text[PATH_MAX])
{
    iconv_t converter = iconv_open("UTF-8", code_page);
    if ((intptr_t)converter == -1) {
        return false;
    }
    size_t room = PATH_MAX - 1;
    const bool converted = iconv(converter, &bytes, &size, &text, &room) != (size_t)-1 &&
                           iconv(converter, NULL, NULL, &text, &room) != (size_t)-1;
    *text = '\0';
    iconv_close(converter);
    return converted;
}

// A text file does not say which code page it is in, but a file that exists settles the question.
static char *find_in_other_code_pages(const char *folder, const char *written)
{
    static const char *const code_pages[] = {
        "CP1250", "CP1251", "CP932",  "CP936",  "CP949", "CP950", "CP1253", "CP1254",
        "CP1255", "CP1256", "CP1257", "CP1258", "CP874", "CP850", "CP866",  "MACINTOSH",
    };
    char bytes[PATH_MAX];
    const size_t size = original_bytes(written, bytes);
    char *found = NULL;
    for (size_t i = 0; size > 0 && !found && i < sizeof code_pages / sizeof *code_pages; i++) {
        char text[PATH_MAX];
        if (recode(code_pages[i], bytes, size, text)) {
            found = find_part_by_part(folder, text);
        }
    }
    return found;
}

char *path_find(const char *folder, const char *written)
{
    if (written[0] == '\0' || strlen(written) >= PATH_MAX) {
        return NULL;
    }
    const char *start = strcmp(folder, ".") == 0 ? "" : folder;
    char *found = keep_if_present(path_join(start, written));
    if (!found) {
        found = find_part_by_part(start, written);
    }
    return found ? found : find_in_other_code_pages(start, written);
}
