// The player's letters: printable ASCII, five dots wide.
#ifndef GBA_FONT_H
#define GBA_FONT_H

// Six characters, '#' for ink, of row 0-7 of a letter from ' ' to '~'.
const char *font_row(char letter, int row);

#endif
