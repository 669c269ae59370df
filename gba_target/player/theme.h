// The screen's colours and margins.
#ifndef GBA_THEME_H
#define GBA_THEME_H

#include "gba_target/player/draw.h"

enum {
    PAPER = COLOUR(16, 16, 32),
    PANEL = COLOUR(40, 40, 64),
    BRIGHT = COLOUR(240, 240, 248),
    DIM = COLOUR(144, 144, 176),
    TEAL = COLOUR(72, 216, 192),
    AMBER = COLOUR(248, 184, 72),
    RED = COLOUR(248, 88, 88),
};

enum {
    MARGIN = 8,
    INNER_WIDTH = SCREEN_WIDTH - 2 * MARGIN,
};

#endif
