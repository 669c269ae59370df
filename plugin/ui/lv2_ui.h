// An instance of the LV2 UI: what a host's handle points to.
#ifndef PLUGIN_UI_LV2_UI_H
#define PLUGIN_UI_LV2_UI_H

#include "plugin/ui/editor.h"
#include "plugin/ui/window.h"

typedef struct Ui {
    Editor *editor;
    UiWindow window;
    bool present; // it has ticked since it was last hidden
    bool hidden;
} Ui;

#endif
