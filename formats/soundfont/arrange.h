// Lays a font's presets out as the groups of a bank.
#ifndef SOUNDFONT_ARRANGE_H
#define SOUNDFONT_ARRANGE_H

#include "formats/soundfont/preset.h"

// The presets are in order of bank and program, and each has a voice.
void presets_arrange(const Preset *presets, size_t count, Bank *bank);

#endif
