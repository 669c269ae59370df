// Writes the commands of one track of a song that runs at one tick a frame.
#ifndef FORMATS_MIDI_TRACK_WRITER_H
#define FORMATS_MIDI_TRACK_WRITER_H

#include "formats/bank/bank.h"

// A zeroed one is ready.
typedef struct TrackWriter {
    Buffer commands;
    uint64_t frame;
    size_t bytes_in_frame;
    bool loops;
    size_t loop_offset;
} TrackWriter;

void track_writer_put(TrackWriter *track, uint64_t frame, const uint8_t *commands, size_t size);

// The loop starts here, and this counts as the end of a pass.
void track_writer_start_loop(TrackWriter *track, uint64_t frame);

// The loop lasts until `frame` and a part of one more, in 65536ths.
void track_writer_end_loop(TrackWriter *track, uint64_t frame, uint16_t part);

// The track keeps its notes until they have died away, as a live track does.
void track_writer_end(TrackWriter *track, uint64_t frame);

// Appends the ended track to the bank's image, and returns its address.
uint32_t track_writer_store(const TrackWriter *track, Bank *bank);

#endif
