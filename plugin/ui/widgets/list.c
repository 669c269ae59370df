// Scrolling, and the rows' highlights.
#include "plugin/ui/widgets/list.h"

#include "plugin/ui/widgets/paint.h"

enum {
    BAR_WIDTH = 12,
    SHORTEST_THUMB = 24,
    ROWS_A_NOTCH = 3,
    SCROLL_BAR_INDEX = -1, // among the list's items
};

static void scroll_bar(Gui *gui, const char *name, Rect bar, int rows, int hidden, Scroll *scroll)
{
    const Touch touch = gui_touch(gui, (WidgetId){name, SCROLL_BAR_INDEX}, bar);
    const double length = fmax(SHORTEST_THUMB, bar.height * rows / (rows + hidden));
    const double travel = bar.height - length;
    const Rect thumb = {bar.x, bar.y + travel * scroll->row / hidden, bar.width, length};
    if (touch.pressed) {
        gui->drag = rect_contains(thumb, gui->pointer) ? gui->pointer.y - thumb.y : length / 2;
    }
    if (touch.pressed || touch.dragged) {
        scroll->row =
            (int)lround(limited((gui->pointer.y - gui->drag - bar.y) / travel, 0, 1) * hidden);
    }
    paint_box(gui, rect_inset(thumb, 4, 0), 2,
              touch.hovered || touch.held ? COLOUR_MUTED : COLOUR_HOVER);
}

List list_begin(Gui *gui, const char *name, Rect rect, int count, int columns, Scroll *scroll)
{
    const int rows = (int)fmax(1, rect.height / LIST_ROW_HEIGHT);
    const int hidden = (int)fmax(0, ceil((double)count / columns) - rows);
    scroll->row = scroll->row * scroll->columns / columns;
    scroll->columns = columns;
    if (gui->event.kind == EVENT_WHEEL && !gui->blocked && rect_contains(rect, gui->pointer)) {
        scroll->row -= ROWS_A_NOTCH * gui->event.wheel;
    }
    if (scroll->reveal > 0 && scroll->reveal <= count) {
        const int row = (scroll->reveal - 1) / columns;
        if (row < scroll->row || row >= scroll->row + rows) {
            scroll->row = row - rows / 2;
        }
        scroll->reveal = 0;
    }
    scroll->row = (int)limited(scroll->row, 0, hidden);
    if (hidden > 0) {
        scroll_bar(gui, name, cut_right(&rect, BAR_WIDTH, 0), rows, hidden, scroll);
    }
    const int first = scroll->row * columns;
    return (List){rect, rows, columns, first, (int)fmin(count, first + rows * columns)};
}

Rect list_item_rect(const List *list, int index)
{
    const int place = index - list->first;
    const Rect row = rect_row(list->area, place / list->columns, list->rows, 0);
    return rect_column(row, place % list->columns, list->columns, 4);
}

Touch list_row(Gui *gui, WidgetId id, Rect rect, bool selected)
{
    const Touch touch = gui_touch(gui, id, rect);
    if (selected || touch.hovered) {
        paint_box(gui, rect_inset(rect, 0, 1), RADIUS_CONTROL,
                  selected ? COLOUR_SELECTED : COLOUR_LINE);
    }
    return touch;
}
