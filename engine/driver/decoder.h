// Samples that the inner loops cannot read directly: reversed ones and compressed ones.
#ifndef GBS_DECODER_H
#define GBS_DECODER_H

#include "engine/driver/channel.h"

// gbs_channel_mix, for a channel whose source is GBS_SOURCE_DECODED.
bool gbs_decoder_mix(GbsMixer *mixer, GbsSampleChannel *channel, uint32_t from, uint32_t count);

void gbs_decode_block(const uint8_t *block, int8_t points[GBS_PACKED_BLOCK_POINTS]);

#endif
