// Writes pixels to video memory.
#include "gba_target/player/draw.h"

#include "gba_target/player/font.h"
#include "gba_target/registers.h"

#define PIXELS GBA_AT(uint16_t, 0x06000000)

enum {
    MODE_3_WITH_ITS_LAYER = 0x0403,
};

void draw_switch_on(void)
{
    DISPCNT = MODE_3_WITH_ITS_LAYER;
}

void draw_box(int x, int y, int width, int height, uint16_t colour)
{
    for (int row = y; row < y + height; row++) {
        volatile uint16_t *pixel = &PIXELS[row * SCREEN_WIDTH + x];
        for (volatile const uint16_t *end = pixel + width; pixel < end; pixel++) {
            *pixel = colour;
        }
    }
}

static void draw_letter(int x, int y, char letter, const Pen *pen)
{
    volatile uint16_t *line = &PIXELS[y * SCREEN_WIDTH + x];
    for (int row = 0; row < CELL_HEIGHT; row++) {
        const char *dots = font_row(letter, row);
        for (int repeat = 0; repeat < pen->scale; repeat++, line += SCREEN_WIDTH) {
            volatile uint16_t *pixel = line;
            for (int column = 0; column < CELL_WIDTH; column++) {
                const uint16_t colour = dots[column] == '#' ? pen->ink : pen->paper;
                for (int i = 0; i < pen->scale; i++) {
                    *pixel++ = colour;
                }
            }
        }
    }
}

int draw_text(int x, int y, const char *text, const Pen *pen)
{
    for (; *text; text++, x += CELL_WIDTH * pen->scale) {
        draw_letter(x, y, *text, pen);
    }
    return x;
}
