// The Monitor view's graphs: the scope, and the GBA load over the last seconds.
#include "plugin/ui/views/views.h"

#include "engine/cost/cost.h"

#include <stdlib.h>

enum {
    SHOWN_POINTS = LINK_SCOPE_POINTS * 2 / 3, // the rest is where the trigger is sought
    MOST_ZOOM = 16,
};

// The steepest rise through zero, which holds a steady note still.
static int trigger_point(const MonitorReport *report)
{
    int best = 0;
    int steepest = 0;
    for (int i = 0; i < LINK_SCOPE_POINTS - SHOWN_POINTS; i++) {
        const int now = report->scope[i][0] + report->scope[i][1];
        const int next = report->scope[i + 1][0] + report->scope[i + 1][1];
        if (now <= 0 && next > 0 && next - now > steepest) {
            steepest = next - now;
            best = i;
        }
    }
    return best;
}

static int zoom_for(const MonitorReport *report)
{
    int peak = 0;
    for (int i = 0; i < LINK_SCOPE_POINTS; i++) {
        peak = (int)fmax(peak, fmax(abs(report->scope[i][0]), abs(report->scope[i][1])));
    }
    int zoom = 1;
    while (peak > 0 && zoom < MOST_ZOOM && 2 * zoom * peak <= INT16_MAX) {
        zoom *= 2;
    }
    return zoom;
}

void scope_card(Editor *editor, Rect rect)
{
    Gui *gui = &editor->gui;
    const MonitorReport *report = &editor->session.activity.latest;
    gui_hint(gui, rect, "The instrument's output: left in green, and right behind it in blue.");
    if (!is_painting(gui, rect)) {
        return;
    }
    const int first = trigger_point(report);
    const int zoom = zoom_for(report);
    Rect inside = card(gui, rect);
    paint_format(gui, card_heading(gui, &inside, "Scope"),
                 (Style){FONT_SMALL, COLOUR_MUTED, ALIGN_RIGHT}, "%.0f ms, height ×%d",
                 1000.0 * SHOWN_POINTS / (report->scope_hz > 0 ? report->scope_hz : LINK_SCOPE_HZ),
                 zoom);
    const Rect graph = well(gui, inside);
    const double middle = floor(rect_centre(graph).y) + 0.5;
    paint_rule_across(gui, graph, floor(middle), COLOUR_LINE);

    // Round joins would cost several times as much, thirty times a second.
    cairo_save(gui->cairo);
    cairo_set_line_join(gui->cairo, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_antialias(gui->cairo, CAIRO_ANTIALIAS_FAST);
    cairo_set_line_width(gui->cairo, 1.25);
    for (int side = 1; side >= 0; side--) {
        for (int i = 0; i < SHOWN_POINTS; i++) {
            cairo_line_to(gui->cairo, graph.x + graph.width * i / (SHOWN_POINTS - 1),
                          middle -
                              graph.height / 2 * zoom * report->scope[first + i][side] / INT16_MAX);
        }
        paint_colour(gui, side == 0 ? COLOUR_SAMPLE : colour_faded(COLOUR_PSG, 0.55));
        cairo_stroke(gui->cairo);
    }
    cairo_restore(gui->cairo);
}

void load_card(Editor *editor, Rect rect)
{
    Gui *gui = &editor->gui;
    const Activity *activity = &editor->session.activity;
    gui_hint(gui, rect,
             "The driver's share of each frame on the cartridge. A game has the rest; beyond 228 "
             "scanlines the GBA cannot keep up.");
    if (!is_painting(gui, rect)) {
        return;
    }
    Rect inside = card(gui, rect);
    const double peak = activity->peak_scanlines;
    paint_format(gui, card_heading(gui, &inside, "GBA load"),
                 (Style){FONT_SMALL, COLOUR_MUTED, ALIGN_RIGHT},
                 "Last %d s. Peak %.0f scanlines, %.0f %%", HISTORY_SECONDS, peak,
                 100 * peak / GBS_FRAME_SCANLINES);
    Rect graph = well(gui, inside);
    const Rect scale = cut_left(&graph, 22, SPACE_TIGHT);
    double highest = 0;
    for (int i = 0; i < HISTORY_SIZE; i++) {
        highest = fmax(highest, activity->history[i]);
    }
    const double top = fmax(GBS_FRAME_SCANLINES, highest);
    for (int lines = 0; lines <= GBS_FRAME_SCANLINES; lines += GBS_FRAME_SCANLINES / 2) {
        const double y = floor(rect_bottom(graph) - graph.height * lines / top);
        paint_rule_across(gui, graph, y,
                          lines == GBS_FRAME_SCANLINES ? colour_faded(COLOUR_ERROR, 0.5)
                                                       : COLOUR_LINE);
        paint_format(gui, (Rect){scale.x, y - LINE_HEIGHT / 2.0, scale.width, LINE_HEIGHT},
                     (Style){FONT_TINY, COLOUR_FAINT, ALIGN_RIGHT}, "%d", lines);
    }
    for (int i = 0; i < HISTORY_SIZE; i++) {
        cairo_line_to(gui->cairo, graph.x + graph.width * i / (HISTORY_SIZE - 1),
                      rect_bottom(graph) - graph.height * activity->history[i] / top);
    }
    paint_graph(gui, graph.x, rect_bottom(graph), load_colour(highest));
}
