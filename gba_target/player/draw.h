// Rectangles and text, on the 240 by 160 bitmap of video mode 3.
#ifndef GBA_DRAW_H
#define GBA_DRAW_H

#include <stdint.h>

// From 8-bit components.
#define COLOUR(red, green, blue) ((red) >> 3 | ((green) >> 3) << 5 | ((blue) >> 3) << 10)

enum {
    SCREEN_WIDTH = 240,
    SCREEN_HEIGHT = 160,
    CELL_WIDTH = 6, // of a letter, with the space after it
    CELL_HEIGHT = 8,
};

typedef struct Pen {
    uint16_t ink, paper;
    int scale;
} Pen;

void draw_switch_on(void);
void draw_box(int x, int y, int width, int height, uint16_t colour);

// Draws ASCII, and returns where it ends. The text must fit on the screen.
int draw_text(int x, int y, const char *text, const Pen *pen);

#endif
