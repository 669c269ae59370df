// The editor's colours and spacing. Violet is what the user has set, green and blue are sound.
#ifndef PLUGIN_UI_THEME_H
#define PLUGIN_UI_THEME_H

#include <stdint.h>

// 0xTTRRGGBB, where TT is the transparency.
typedef uint32_t Colour;

enum {
    COLOUR_WINDOW = 0x15141D,
    COLOUR_CARD = 0x1F1E2B,
    COLOUR_WELL = 0x121119,
    COLOUR_LINE = 0x2D2B3E,
    COLOUR_CONTROL = 0x302E43,
    COLOUR_HOVER = 0x3D3A55,
    COLOUR_TEXT = 0xECEAF6,
    COLOUR_MUTED = 0xA5A2BD,
    COLOUR_FAINT = 0x75728F,
    COLOUR_ACCENT = 0xA493FF,
    COLOUR_ACCENT_FILL = 0x6753DC,
    COLOUR_ACCENT_HOVER = 0x7865EA,
    COLOUR_SELECTED = 0x383163,
    COLOUR_SAMPLE = 0x6FE0B3,
    COLOUR_PSG = 0x72C2FF,
    COLOUR_WARNING = 0xF6BB5E,
    COLOUR_ERROR = 0xFF7A85,
    COLOUR_WHITE_KEY = 0xD9D7E6,
    COLOUR_BLACK_KEY = 0x1A1924,
};

enum {
    SPACE_TIGHT = 6,
    SPACE = 12,
    SPACE_WIDE = 16,
    CONTROL_HEIGHT = 28,
    LINE_HEIGHT = 16,
    RADIUS_CONTROL = 5,
    RADIUS_CARD = 8,
};

static inline Colour colour_faded(Colour colour, double opacity)
{
    return (colour & 0xFFFFFFU) | (uint32_t)((1 - opacity) * 255) << 24;
}

#endif
