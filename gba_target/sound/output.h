// Plays a driver on the GBA: its ring through the FIFOs, and its PSG writes into the registers.
// It owns the sound registers, DMA 1 and 2, timer 0, and at 43959 Hz timer 1 as well.
#ifndef GBS_OUTPUT_H
#define GBS_OUTPUT_H

#include "engine/driver/driver.h"

typedef struct GbsOutput {
    GbsDriver *driver;
    const GbsPsgWrites *held_writes; // with psg_align, those of the frame that waits
    uint32_t late_frames;            // V-blanks at which the sound broke off for want of a frame
    uint16_t period;                 // whole cycles of a point
    uint16_t points_due;             // what timer 1 should read at the next V-blank
    uint16_t ready_start;            // where in the ring the frame that waits is
    bool steered;                    // the period is not whole, so it is corrected every frame
    bool streaming;
    volatile bool ready; // a frame waits for the next V-blank
} GbsOutput;

// Resets the sound hardware for the driver's settings. Call it again when those change.
void gbs_output_init(GbsOutput *output, GbsDriver *driver);

// Silences the hardware, and stops the DMA channels and timers.
void gbs_output_stop(GbsOutput *output);

// Starts the frame that waits. Call it first thing in every V-blank interrupt, within three
// scanlines. It may interrupt the functions below. With no frame, the samples fall silent.
void gbs_output_vblank(GbsOutput *output);

// Runs the driver for a frame, which gbs_driver_frame then holds. Returns false, and does
// nothing, while the previous one still waits. Call it once between V-blanks, then submit.
bool gbs_output_mix(GbsOutput *output);

// Lets the next V-blank start the frame that was just mixed.
void gbs_output_submit(GbsOutput *output);

#endif
