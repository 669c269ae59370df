// Shapes, through cairo.
#include "plugin/ui/widgets/paint.h"

#include <stddef.h>

bool is_painting(const Gui *gui, Rect rect)
{
    return gui->cairo && !rect_is_empty(rect) && rects_overlap(gui->clip, rect_inset(rect, -1, -1));
}

static double colour_part(Colour colour, int shift)
{
    return (colour >> shift & 0xFF) / 255.0;
}

void paint_colour(const Gui *gui, Colour colour)
{
    cairo_set_source_rgba(gui->cairo, colour_part(colour, 16), colour_part(colour, 8),
                          colour_part(colour, 0), 1 - colour_part(colour, 24));
}

static void trace_box(cairo_t *cairo, Rect rect, double radius)
{
    const double r = fmin(radius, fmin(rect.width, rect.height) / 2);
    if (r <= 0) {
        cairo_rectangle(cairo, rect.x, rect.y, rect.width, rect.height);
        return;
    }
    const Rect centres = rect_inset(rect, r, r);
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, rect_right(centres), centres.y, r, -M_PI_2, 0);
    cairo_arc(cairo, rect_right(centres), rect_bottom(centres), r, 0, M_PI_2);
    cairo_arc(cairo, centres.x, rect_bottom(centres), r, M_PI_2, M_PI);
    cairo_arc(cairo, centres.x, centres.y, r, M_PI, M_PI + M_PI_2);
    cairo_close_path(cairo);
}

// Edges fall between the screen's pixels, so that they stay sharp at any scale.
static Rect on_pixels(const Gui *gui, Rect rect)
{
    const double scale = gui->scale;
    const double x = round(rect.x * scale);
    const double y = round(rect.y * scale);
    return (Rect){x / scale, y / scale, (round(rect_right(rect) * scale) - x) / scale,
                  (round(rect_bottom(rect) * scale) - y) / scale};
}

void paint_box(const Gui *gui, Rect rect, double radius, Colour colour)
{
    if (is_painting(gui, rect)) {
        paint_colour(gui, colour);
        trace_box(gui->cairo, on_pixels(gui, rect), radius);
        cairo_fill(gui->cairo);
    }
}

void paint_outline(const Gui *gui, Rect rect, double radius, Colour colour)
{
    if (is_painting(gui, rect)) {
        paint_colour(gui, colour);
        trace_box(gui->cairo, rect_inset(on_pixels(gui, rect), 0.5, 0.5), radius);
        cairo_set_line_width(gui->cairo, 1);
        cairo_stroke(gui->cairo);
    }
}

void paint_dot(const Gui *gui, Point centre, double radius, Colour colour)
{
    paint_box(gui, (Rect){centre.x - radius, centre.y - radius, 2 * radius, 2 * radius}, radius,
              colour);
}

void paint_rule_across(const Gui *gui, Rect rect, double y, Colour colour)
{
    paint_box(gui, (Rect){rect.x, y, rect.width, 1}, 0, colour);
}

void paint_rule_down(const Gui *gui, Rect rect, double x, Colour colour)
{
    paint_box(gui, (Rect){x, rect.y, 1, rect.height}, 0, colour);
}

void paint_icon(const Gui *gui, Rect rect, Icon icon, Colour colour)
{
    static const struct {
        size_t count;
        Point points[7];
    } strokes[] = {
        [ICON_DOWN] = {3, {{-4, -2}, {0, 2}, {4, -2}}},
        [ICON_LEFT] = {3, {{2, -4}, {-2, 0}, {2, 4}}},
        [ICON_RIGHT] = {3, {{-2, -4}, {2, 0}, {-2, 4}}},
        [ICON_CROSS] = {5, {{-3.5, -3.5}, {3.5, 3.5}, {0, 0}, {3.5, -3.5}, {-3.5, 3.5}}},
        [ICON_FOLDER] = {7, {{-6, -5}, {-2, -5}, {0, -3}, {6, -3}, {6, 5}, {-6, 5}, {-6, -5}}},
    };
    if (!is_painting(gui, rect)) {
        return;
    }
    const Point centre = rect_centre(rect);
    for (size_t i = 0; i < strokes[icon].count; i++) {
        const Point point = strokes[icon].points[i];
        cairo_line_to(gui->cairo, centre.x + point.x, centre.y + point.y);
    }
    paint_colour(gui, colour);
    cairo_set_line_width(gui->cairo, 1.5);
    cairo_stroke(gui->cairo);
}

void paint_graph(const Gui *gui, double left, double base, Colour colour)
{
    cairo_t *cairo = gui->cairo;
    Point last;
    cairo_get_current_point(cairo, &last.x, &last.y);
    paint_colour(gui, colour);
    cairo_set_line_width(cairo, 1.5);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_BEVEL); // much cheaper than round
    cairo_stroke_preserve(cairo);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_line_to(cairo, last.x, base);
    cairo_line_to(cairo, left, base);
    paint_colour(gui, colour_faded(colour, 0.14));
    cairo_fill(cairo);
}
