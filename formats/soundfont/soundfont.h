// SoundFont 2 and 3, as a bank of key splits and drum kits.
#ifndef FORMATS_SOUNDFONT_H
#define FORMATS_SOUNDFONT_H

#include "formats/bank/bank_load.h"

// A group for each of the font's banks. The samples are made for `options->mix_rate`.
Bank *soundfont_load(const char *path, const BankOptions *options, Report *report);

#endif
