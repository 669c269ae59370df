// Finds the file that a path from a host stands for.
#include "plugin/bank_path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_LINKS = 16,
    // Ardour's last link lies in PROJECT/externals; other hosts use up to PROJECT/a/b/c.
    MOST_FOLDERS_UP = 4,
};

static bool join(char joined[PATH_MAX], const char *folder, const char *name)
{
    return snprintf(joined, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
}

static bool cut_last_part(char *path)
{
    char *slash = strrchr(path, '/');
    if (slash) {
        *slash = '\0';
    }
    return slash != NULL;
}

// Replaces a link's path with its target's. Returns false if it is not a link.
static bool follow_link(char path[PATH_MAX])
{
    char target[PATH_MAX];
    const ssize_t length = readlink(path, target, sizeof target - 1);
    if (length <= 0) {
        return false;
    }
    target[length] = '\0';

    char written[PATH_MAX];
    char folder[PATH_MAX];
    memcpy(written, path, strlen(path) + 1);
    if (target[0] != '/' && cut_last_part(written) && realpath(written, folder)) {
        // The link's own folder may not last, so the path must not lead through it.
        const char *rest = target;
        for (; strncmp(rest, "../", 3) == 0; rest += 3) {
            cut_last_part(folder);
        }
        return join(path, folder, rest);
    }
    memcpy(path, target, (size_t)length + 1);
    return true;
}

// Tries each ending of `missing`, the longest first, in the folders that hold `link`.
static bool find_near_link(const char *link, const char *missing, char found[PATH_MAX])
{
    for (const char *slash = strchr(missing, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%s", link);
        for (int up = 0; up < MOST_FOLDERS_UP && cut_last_part(folder) && folder[0]; up++) {
            char candidate[PATH_MAX];
            if (slash[1] && join(candidate, folder, slash + 1) && realpath(candidate, found)) {
                return true;
            }
        }
    }
    return false;
}

bool bank_path_resolve(const char *path, char resolved[PATH_MAX])
{
    if (realpath(path, resolved)) {
        return false;
    }
    char target[PATH_MAX];
    snprintf(target, sizeof target, "%s", path);
    int links = 0;
    while (links < MOST_LINKS && follow_link(target)) {
        links++;
    }
    if (links > 0 && find_near_link(path, target, resolved)) {
        return true;
    }
    memcpy(resolved, target, strlen(target) + 1);
    return false;
}
