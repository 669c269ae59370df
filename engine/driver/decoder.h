// Samples that the inner loops cannot read directly: reversed ones and compressed ones.
#ifndef GBS_DECODER_H
#define GBS_DECODER_H

#include "engine/driver/channel.h"

// Resamples up to `count` points, and advances the cursor, whose position counts from the end of
// a reversed sample. Returns how many it made: after the last of them, the position may be `size`.
uint32_t gbs_decoder_render(GbsSampleChannel *channel, bool interpolate, int8_t *points,
                            uint32_t count);

void gbs_decode_block(const uint8_t *block, int8_t points[GBS_PACKED_BLOCK_POINTS]);

#endif
