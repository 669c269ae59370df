// Streams the mixer's ring to the FIFOs. DMA runs straight through the ring, a frame behind the
// mixer, and is sent back to its start at the V-blank when it has just fetched the last byte.
#include "gba_target/sound/output.h"

#include "engine/driver/hot.h"
#include "gba_target/loops/bus.h"
#include "gba_target/registers.h"

enum {
    FIRST_DMA = 1,
    FIFO_COUNT = 2,
    DMA_BURST = 16, // bytes that a FIFO asks for at a time
    // With this much silence in a FIFO first, its requests fall 6 points before each V-blank and
    // 10 after it, which leaves time to move the DMA between them.
    LEAD_IN_BYTES = 24,
    MOST_DRIFT = 5, // points; beyond it the stream is started afresh
    POINT_TIMER = 0,
    COUNT_TIMER = 1,
};

static uint32_t fifo_count(const GbsOutput *output)
{
    return output->driver->config.mono ? 1 : FIFO_COUNT;
}

static void stop_dma(uint32_t fifo)
{
    // Switching a FIFO's DMA off just as it starts can hang a console. Without the repeat bit
    // it is safe, and a transfer that was due has time to run.
    DMA[FIRST_DMA + fifo].control = DMA_ON | DMA_FOR_FIFO | DMA_WORDS | DMA_FIXED_DESTINATION;
    (void)DMA[FIRST_DMA + fifo].control;
    (void)DMA[FIRST_DMA + fifo].control;
    DMA[FIRST_DMA + fifo].control = 0;
}

GBS_COLD static void point_dma_at(const GbsOutput *output, uint32_t start)
{
    const GbsMixer *mixer = &output->driver->mixer;
    for (uint32_t fifo = 0; fifo < fifo_count(output); fifo++) {
        volatile GbaDma *dma = &DMA[FIRST_DMA + fifo];
        if (output->streaming) {
            stop_dma(fifo);
        }
        dma->source = (fifo ? mixer->left : mixer->right) + start;
        dma->destination = &FIFO[fifo];
        dma->control = DMA_ON | DMA_FOR_FIFO | DMA_WORDS | DMA_REPEAT | DMA_FIXED_DESTINATION;
    }
}

GBS_COLD static void stop_stream(GbsOutput *output)
{
    TIMER[POINT_TIMER].control = 0;
    if (output->steered) {
        TIMER[COUNT_TIMER].control = 0;
    }
    for (uint32_t fifo = 0; fifo < FIFO_COUNT; fifo++) {
        DMA[FIRST_DMA + fifo].control = 0; // safe, with the timer stopped
    }
    SOUNDCNT_FIFOS = FIFOS_CLEAR; // and routed nowhere, so that neither holds its last level
    output->streaming = false;
}

GBS_COLD static void start_stream(GbsOutput *output)
{
    // At 132 and 264 points a frame may start inside a burst. Start at the burst, or the DMA
    // would not stop at the ring's end, and shorten the lead-in to match.
    const uint32_t early = output->ready_start % DMA_BURST;
    SOUNDCNT_FIFOS = gba_fifo_routing(output->driver->config.mono) | FIFOS_CLEAR;
    for (uint32_t fifo = 0; fifo < fifo_count(output); fifo++) {
        for (uint32_t bytes = early; bytes < LEAD_IN_BYTES; bytes += sizeof *FIFO) {
            FIFO[fifo] = 0;
        }
    }
    point_dma_at(output, output->ready_start - early);
    if (output->steered) {
        TIMER[COUNT_TIMER].count = 0;
        TIMER[COUNT_TIMER].control = TIMER_ON | TIMER_CASCADE;
        output->points_due = 0;
    }
    TIMER[POINT_TIMER].count = (uint16_t)-output->period;
    TIMER[POINT_TIMER].control = TIMER_ON;
    output->streaming = true;
}

// No whole period gives 736 points a frame. Take the longer one while the stream is ahead.
GBS_COLD static void steer(GbsOutput *output)
{
    output->points_due += output->driver->mixer.frame_points;
    const int32_t ahead = (int16_t)(TIMER[COUNT_TIMER].count - output->points_due);
    if (ahead > MOST_DRIFT || ahead < -MOST_DRIFT) {
        stop_stream(output); // the game has missed a V-blank
        return;
    }
    TIMER[POINT_TIMER].count = (uint16_t)(-output->period - (ahead >= 0));
}

static void write_psg(const GbsPsgWrites *writes)
{
    const GbsPsgWrite *const end = writes->list + writes->count;
    for (const GbsPsgWrite *write = writes->list; write != end; write++) {
        SOUND_BYTES[write->offset] = write->value;
    }
}

void gbs_output_init(GbsOutput *output, GbsDriver *driver)
{
    const uint32_t points = driver->mixer.frame_points;
    *output = (GbsOutput){
        .driver = driver,
        .period = (uint16_t)(GBS_FRAME_CYCLES / points),
        .steered = GBS_FRAME_CYCLES % points != 0,
    };
    gbs_output_stop(output);
    NR52 = NR52_ON;
    SOUNDCNT_H = SOUNDCNT_FULL_LEVELS;
    SOUNDBIAS = gba_sound_bias(driver->config.dac_bits);
    // The driver may be in mid-song, and does not know that the PSG has been wiped.
    SOUND_BYTES[GBS_NR50] = driver->port.shadow[GBS_NR50];
    driver->loaded_wave = 0;
    gbs_bus_load(&driver->mixer);
}

void gbs_output_stop(GbsOutput *output)
{
    output->ready = false;
    stop_stream(output);
    NR52 = 0; // clears every PSG register
}

void gbs_output_vblank(GbsOutput *output)
{
    if (!output->ready) {
        if (output->streaming) {
            output->late_frames++;
            stop_stream(output);
        }
        return;
    }
    if (output->streaming && output->steered) {
        steer(output);
    }
    if (!output->streaming) {
        start_stream(output);
    } else if (output->ready_start == 0) {
        point_dma_at(output, 0);
    }
    if (output->held_writes) {
        write_psg(output->held_writes);
    }
    output->ready = false;
}

bool gbs_output_mix(GbsOutput *output)
{
    if (output->ready) {
        return false;
    }
    GbsDriver *driver = output->driver;
    gbs_driver_begin_frame(driver);
    const GbsPsgWrites *writes = gbs_psg_port_take(&driver->port);
    const bool aligned = driver->config.psg_align;
    output->held_writes = aligned ? writes : NULL;
    if (!aligned) {
        write_psg(writes);
    }
    gbs_driver_mix(driver, GBS_MAX_FRAME_POINTS);
    return true;
}

void gbs_output_submit(GbsOutput *output)
{
    output->ready_start = output->driver->mixer.frame_start;
    __asm__ volatile("" ::: "memory"); // the interrupt must find the frame whole
    output->ready = true;
}
