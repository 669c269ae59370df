// Text. It may be any bytes, and never leaves its rectangle: what does not fit becomes an ellipsis.
#ifndef PLUGIN_UI_TEXT_H
#define PLUGIN_UI_TEXT_H

#include "formats/util/report.h"
#include "plugin/ui/widgets/gui.h"

#include <stddef.h>

typedef enum Font {
    FONT_BODY,
    FONT_STRONG,
    FONT_SMALL,
    FONT_TINY,
    FONT_HEADING, // of a card
    FONT_TITLE,
} Font;

typedef enum Align {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT,
    ALIGN_TAIL, // left, but it is the start that gives way, as suits a path
} Align;

typedef struct Style {
    Font font;
    Colour colour;
    Align align;
} Style;

// One line, centred in the height. Returns its width, or 0 if nothing was painted.
double paint_text(const Gui *gui, Rect rect, Style style, const char *text);
double paint_format(const Gui *gui, Rect rect, Style style, const char *format, ...) PRINTF_LIKE(4);

// As many lines as the height holds. With ALIGN_TAIL they are centred in it, else at its top.
void paint_paragraph(const Gui *gui, Rect rect, Style style, const char *text);

// The length of the text without its last character.
size_t text_without_last(const char *text, size_t length);

#endif
