// The parts of `gbasynth info`.
#ifndef HOST_INFO_H
#define HOST_INFO_H

#include "host/cli.h"

// Each describes the call's input on standard output.
bool info_song(Call *call);
bool info_bank(Call *call);

// A line with a heading in the margin.
void info_line(const char *heading, const char *format, ...) PRINTF_LIKE(2);

// The settings that are set, as the flags that would set them.
void info_settings(const Settings *settings);

#endif
