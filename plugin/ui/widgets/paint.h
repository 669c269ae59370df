// Shapes. Each does nothing in a pass that does not paint, or outside the part being painted.
#ifndef PLUGIN_UI_PAINT_H
#define PLUGIN_UI_PAINT_H

#include "plugin/ui/widgets/gui.h"

typedef enum Icon {
    ICON_DOWN,
    ICON_LEFT,
    ICON_RIGHT,
    ICON_CROSS,
    ICON_FOLDER,
} Icon;

// Whether anything in the rectangle would show. If so, `gui->cairo` may be used directly.
bool is_painting(const Gui *gui, Rect rect);

void paint_colour(const Gui *gui, Colour colour);
void paint_box(const Gui *gui, Rect rect, double radius, Colour colour);
void paint_outline(const Gui *gui, Rect rect, double radius, Colour colour);
void paint_dot(const Gui *gui, Point centre, double radius, Colour colour);
void paint_icon(const Gui *gui, Rect rect, Icon icon, Colour colour);

// Rules one pixel thick, across a rectangle at a height or down it at a place.
void paint_rule_across(const Gui *gui, Rect rect, double y, Colour colour);
void paint_rule_down(const Gui *gui, Rect rect, double x, Colour colour);

// Strokes cairo's path, which began at `left`, and shades between it and the height `base`.
void paint_graph(const Gui *gui, double left, double base, Colour colour);

#endif
