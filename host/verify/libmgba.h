// libmgba, loaded on first use: it brings some 170 other libraries, which take long to start.
#ifndef HOST_VERIFY_LIBMGBA_H
#define HOST_VERIFY_LIBMGBA_H

// This one must come first: it sets the layout of mGBA's structs.
#include <mgba/flags.h>

#include <mgba-util/vfs.h>
#include <mgba/core/blip_buf.h>
#include <mgba/core/core.h>
#include <mgba/core/log.h>
#include <mgba/gba/core.h>

#include "formats/util/report.h"

#define LIBMGBA_FUNCTIONS(X)                                                                       \
    X(GBACoreCreate)                                                                               \
    X(mCoreInitConfig)                                                                             \
    X(mCoreConfigDeinit)                                                                           \
    X(mLogSetDefaultLogger)                                                                        \
    X(VFileMemChunk)                                                                               \
    X(blip_set_rates)                                                                              \
    X(blip_read_samples)

typedef struct Libmgba {
// NOLINTNEXTLINE(bugprone-macro-parentheses): it names a member
#define X(name) __typeof__(name) *name;
    LIBMGBA_FUNCTIONS(X)
#undef X
} Libmgba;

// NULL if it is not installed.
const Libmgba *libmgba_load(Report *report);

#endif
