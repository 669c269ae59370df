// One run through the library's commands, written once for the GBA and the PC.
#ifndef TESTS_EXAMPLES_SCRIPT_H
#define TESTS_EXAMPLES_SCRIPT_H

#include <gbasynth.h>

enum {
    SCRIPT_FRAMES = 200,
    SCRIPT_MIX_RATE = 31536,
    SCRIPT_IMAGE_AT = 0x20000,      // in the cartridge
    SCRIPT_RESULTS_AT = 0x0203F000, // the GBA's ScriptResults
};

typedef struct ScriptResults {
    uint32_t frames[SCRIPT_FRAMES]; // a hash of the points, the hooks' calls and the answers
    uint32_t hash;
    uint32_t syncs, refusals;
    // On the GBA only.
    uint32_t late_frames[2]; // before and after a frame that is left out on purpose
    uint32_t iwram_bytes;
    uint32_t busy_hardware[2]; // before and after gbasynth_stop_output
    uint32_t finished;
} ScriptResults;

GbasynthOptions script_options(ScriptResults *results);

// Call them before and after each frame is mixed.
void script_give_commands(Gbasynth *synth, uint32_t frame, ScriptResults *results);
void script_note_answers(const Gbasynth *synth, uint32_t frame, ScriptResults *results);

#endif
