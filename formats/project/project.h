// Decompilation projects, read from their sources with no build of the game.
#ifndef FORMATS_PROJECT_H
#define FORMATS_PROJECT_H

#include "formats/bank/bank_load.h"

enum {
    PROJECT_DEFAULT_MODE = 0x0094C500,
};

// `path` is the project's folder, or a folder or source file in it. Groups are named by their
// labels, such as "voicegroup007". The main group is the first one, or a voicegroup file's own.
Bank *project_load(const char *path, const BankOptions *options, Report *report);

// The folder of the project that holds `path`, to be freed; NULL if there is none.
char *project_find(const char *path);

#endif
