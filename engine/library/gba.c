// The GBA's output: the driver's frames to the FIFOs and the sound registers.
#include "engine/library/synth.h"

#include "gba_target/loops/bus_size.h"

size_t gbs_platform_bus_size(uint32_t frame_points)
{
    return GBS_ARM_BUS_SIZE(frame_points);
}

void gbs_platform_init(Gbasynth *synth, uint32_t sample_rate)
{
    (void)synth; // the hardware is left alone until gbasynth_start_output
    (void)sample_rate;
}

uint32_t gbs_platform_late_frames(const Gbasynth *synth)
{
    return synth->platform.earlier_late_frames + synth->platform.output.late_frames;
}

void gbs_platform_follow_machine(Gbasynth *synth)
{
    gbasynth_start_output(synth);
}

uint8_t gbasynth_variable(const Gbasynth *synth, uint8_t index)
{
    return *(const volatile uint8_t *)&synth->driver.memory[index];
}

// `started` keeps an interrupt away from an output that is half set up.
void gbasynth_start_output(Gbasynth *synth)
{
    synth->platform.started = false;
    synth->platform.earlier_late_frames = gbs_platform_late_frames(synth);
    gbs_output_init(&synth->platform.output, &synth->driver);
    synth->platform.started = true;
}

void gbasynth_stop_output(Gbasynth *synth)
{
    if (synth->platform.started) {
        synth->platform.started = false;
        gbs_output_stop(&synth->platform.output);
    }
}

void gbasynth_vblank(Gbasynth *synth)
{
    if (synth->platform.started) {
        gbs_output_vblank(&synth->platform.output);
    }
}

void gbasynth_mix_frame(Gbasynth *synth)
{
    GbsPlatform *platform = &synth->platform;
    if (!platform->started || platform->mixing || platform->output.ready) {
        return;
    }
    platform->mixing = true;
    gbs_synth_before_frame(synth);
    gbs_output_mix(&platform->output);
    gbs_synth_after_frame(synth);
    gbs_output_submit(&platform->output);
    platform->mixing = false;
}
