// The file browser's behaviour: choosing a bank to load, or a name to save one under.
#ifndef PLUGIN_UI_BROWSER_H
#define PLUGIN_UI_BROWSER_H

#include "plugin/ui/folder.h"
#include "plugin/ui/session.h"
#include "plugin/ui/widgets/list.h"

typedef enum BrowserPurpose {
    BROWSER_CLOSED,
    BROWSER_LOAD,
    BROWSER_SAVE,
} BrowserPurpose;

// All zero is closed.
typedef struct Browser {
    BrowserPurpose purpose;
    Folder folder;
    Scroll scroll;
    char name[LINK_PATH_SIZE]; // as picked or typed
    bool would_replace;        // the user has been told so, and may now confirm it
    Report problem;
} Browser;

// Starts beside the loaded bank, or else where it last was.
void browser_open(Browser *browser, BrowserPurpose purpose, const Session *session);

// Goes to a folder, named as for folder_resolve.
void browser_enter(Browser *browser, const char *name);

// Call it whenever `name` has changed.
void browser_renamed(Browser *browser);

// Enters the folder, or loads or saves the file, that `name` means. With no name, it loads the
// folder itself, as a game project.
void browser_accept(Browser *browser, Session *session);

#endif
