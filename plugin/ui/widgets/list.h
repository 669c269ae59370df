// A list that scrolls by whole rows, in one column or several.
#ifndef PLUGIN_UI_LIST_H
#define PLUGIN_UI_LIST_H

#include "plugin/ui/widgets/gui.h"

enum {
    LIST_ROW_HEIGHT = 26,
};

typedef struct Scroll {
    int row;     // the first in view
    int columns; // that it was counted in
    int reveal;  // one more than an item to bring into view; 0 for none
} Scroll;

typedef struct List {
    Rect area;
    int rows, columns; // in view
    int first, end;    // the items in view
} List;

// Handles the wheel and the scroll bar. The caller then describes the items that are in view.
List list_begin(Gui *gui, const char *name, Rect rect, int count, int columns, Scroll *scroll);

Rect list_item_rect(const List *list, int index);

// A row that can be picked, with its highlight. The caller paints what it holds.
Touch list_row(Gui *gui, WidgetId id, Rect rect, bool selected);

#endif
