// Reads a module tick by tick, and says what each channel should sound. It makes no sound itself.
#ifndef GBS_MOD_REPLAYER_H
#define GBS_MOD_REPLAYER_H

#include "engine/driver/mod/format.h"

typedef struct GbsModReplayer {
    GbsModSong song;
} GbsModReplayer;

#endif
