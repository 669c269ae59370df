// Runs the script on the GBA, mixing in the main loop, with the state in EWRAM.
#include "gba_target/registers.h"
#include "gba_target/runtime/runtime.h"
#include "tests/examples/script.h"

enum {
    IWRAM = 0x03000000,
    CARTRIDGE = 0x08000000,
    IMAGE_ROOM = 0x10000,
};

extern uint8_t gba_bss_end[]; // from the linker script

GBA_IN_EWRAM static uint8_t memory[GBASYNTH_GBA_MEMORY_SIZE];
static uint8_t scratch[GBASYNTH_GBA_SCRATCH_SIZE(SCRIPT_MIX_RATE)];
static Gbasynth *synth;

static void on_vblank(void)
{
    gbasynth_vblank(synth);
}

static uint32_t busy_hardware(void)
{
    return (TIMER[0].control & TIMER_ON) | ((DMA[1].control | DMA[2].control) & DMA_ON);
}

static void mix_frames(int count)
{
    for (int i = 0; i < count; i++) {
        gba_wait_for_vblank();
        gbasynth_mix_frame(synth);
    }
}

int main(void)
{
    ScriptResults *results = (ScriptResults *)GBA_AT(ScriptResults, SCRIPT_RESULTS_AT);
    GbasynthOptions options = script_options(results);
    options.scratch = scratch;
    options.scratch_size = sizeof scratch;
    if (gbasynth_init(&synth, memory, sizeof memory, &options) != GBASYNTH_OK ||
        gbasynth_load(synth, (const void *)GBA_AT(uint8_t, CARTRIDGE + SCRIPT_IMAGE_AT),
                      IMAGE_ROOM) != GBASYNTH_OK) {
        return 1;
    }
    gbasynth_start_output(synth);
    gba_on_vblank(on_vblank);
    for (uint32_t frame = 0; frame < SCRIPT_FRAMES; frame++) {
        script_give_commands(synth, frame, results);
        mix_frames(1);
        script_note_answers(synth, frame, results);
        for (size_t i = 0; i < sizeof scratch; i += 2) { // the game may use it between frames
            scratch[i] = (uint8_t)frame;
        }
    }
    results->late_frames[0] = gbasynth_count(synth, GBASYNTH_COUNT_LATE_FRAMES);
    gba_wait_for_vblank();
    mix_frames(3);
    results->late_frames[1] = gbasynth_count(synth, GBASYNTH_COUNT_LATE_FRAMES);

    results->busy_hardware[0] = busy_hardware();
    gbasynth_stop_output(synth);
    mix_frames(2);
    results->busy_hardware[1] = busy_hardware();
    results->iwram_bytes = (uintptr_t)gba_bss_end - IWRAM;
    results->finished = 1;
    for (;;) {
        gba_wait_for_vblank();
    }
}
