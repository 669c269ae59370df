// The built editor as a host finds it in the bundle, opened through suil on the private screen.
#ifndef TESTS_PLUGIN_UI_SUIL_PANE_H
#define TESTS_PLUGIN_UI_SUIL_PANE_H

#include "tests/plugin/ui/rig.h"
#include "tests/plugin/ui/screen.h"

#include <suil/suil.h>

typedef struct SuilPane {
    SuilHost *host;
    SuilInstance *instance;
    Window parent; // or None
    Window window;
    int asked_width, asked_height; // through ui:resize
    bool finished;                 // its idle function has said so
} SuilPane;

// Embedded in a window of the test's, or else shown through ui:showInterface.
// The pane's `own` is its SuilPane.
Pane *suil_pane_open(Rig *rig, bool embedded, float scale);

#endif
