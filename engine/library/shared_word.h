// A word that one side of the library writes and the other reads.
#ifndef GBS_SHARED_WORD_H
#define GBS_SHARED_WORD_H

#include "engine/include/gbasynth.h"

#include <stdatomic.h>

typedef _Atomic uint32_t GbsSharedWord;

// A reader that sees a stored value also sees all that the writer did before storing it.
// The GBA has one core and no barrier instruction: there, only the compiler has to be held back.

static inline uint32_t gbs_shared_load(const GbsSharedWord *word)
{
    const uint32_t value =
        atomic_load_explicit(word, GBASYNTH_ON_GBA ? memory_order_relaxed : memory_order_acquire);
    atomic_signal_fence(memory_order_acquire);
    return value;
}

static inline void gbs_shared_store(GbsSharedWord *word, uint32_t value)
{
    atomic_signal_fence(memory_order_release);
    atomic_store_explicit(word, value,
                          GBASYNTH_ON_GBA ? memory_order_relaxed : memory_order_release);
}

#endif
