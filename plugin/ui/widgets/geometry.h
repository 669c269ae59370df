// Rectangles, and laying out by cutting pieces off them. Lengths are pixels at a scale of 1.
#ifndef PLUGIN_UI_GEOMETRY_H
#define PLUGIN_UI_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

typedef struct Point {
    double x, y;
} Point;

typedef struct Rect {
    double x, y, width, height;
} Rect;

static inline double limited(double value, double lowest, double highest)
{
    return fmax(lowest, fmin(value, highest));
}

static inline double rect_right(Rect rect)
{
    return rect.x + rect.width;
}

static inline double rect_bottom(Rect rect)
{
    return rect.y + rect.height;
}

static inline Point rect_centre(Rect rect)
{
    return (Point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static inline bool rect_is_empty(Rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

static inline bool rect_contains(Rect rect, Point point)
{
    return point.x >= rect.x && point.x < rect_right(rect) && point.y >= rect.y &&
           point.y < rect_bottom(rect);
}

static inline bool rects_overlap(Rect a, Rect b)
{
    return a.x < rect_right(b) && b.x < rect_right(a) && a.y < rect_bottom(b) &&
           b.y < rect_bottom(a);
}

static inline Rect rect_inset(Rect rect, double across, double down)
{
    return (Rect){rect.x + across, rect.y + down, rect.width - 2 * across, rect.height - 2 * down};
}

static inline Rect rect_scaled(Rect rect, double scale)
{
    return (Rect){rect.x * scale, rect.y * scale, rect.width * scale, rect.height * scale};
}

static inline Rect rect_centred(Rect rect, double width, double height)
{
    return (Rect){rect.x + round((rect.width - width) / 2),
                  rect.y + round((rect.height - height) / 2), width, height};
}

// Each cut takes a piece off one side, and `gap` more, and leaves the rest in `rect`.
static inline Rect cut_left(Rect *rect, double width, double gap)
{
    const Rect piece = {rect->x, rect->y, round(width), rect->height};
    rect->x += piece.width + gap;
    rect->width -= piece.width + gap;
    return piece;
}

static inline Rect cut_right(Rect *rect, double width, double gap)
{
    rect->width -= round(width) + gap;
    return (Rect){rect_right(*rect) + gap, rect->y, round(width), rect->height};
}

static inline Rect cut_top(Rect *rect, double height, double gap)
{
    const Rect piece = {rect->x, rect->y, rect->width, round(height)};
    rect->y += piece.height + gap;
    rect->height -= piece.height + gap;
    return piece;
}

static inline Rect cut_bottom(Rect *rect, double height, double gap)
{
    rect->height -= round(height) + gap;
    return (Rect){rect->x, rect_bottom(*rect) + gap, rect->width, round(height)};
}

// One of `count` equal columns or rows, with its edges on whole pixels.
static inline Rect rect_column(Rect rect, int index, int count, double gap)
{
    const double pitch = (rect.width + gap) / count;
    const double from = round(pitch * index);
    return (Rect){rect.x + from, rect.y, round(pitch * (index + 1)) - gap - from, rect.height};
}

static inline Rect rect_row(Rect rect, int index, int count, double gap)
{
    const Rect turned = rect_column((Rect){rect.y, 0, rect.height, 0}, index, count, gap);
    return (Rect){rect.x, turned.x, rect.width, turned.width};
}

#endif
