// Turns tones into 8-bit samples in a bank.
#ifndef FACTORY_SAMPLER_H
#define FACTORY_SAMPLER_H

#include "formats/bank/bank_build.h"
#include "formats/util/hash_index.h"
#include "presets/factory/synth/take.h"

enum {
    MIDDLE_C = 60, // the key at which a sample has its own pitch
};

typedef struct Sampler {
    Bank *bank;
    HashIndex made; // the addresses of what is already in the bank
} Sampler;

// The address of the take's sample, which is made and named on first use. It is scaled so that,
// under this envelope, it has the bank's common loudness.
uint32_t sampler_sample(Sampler *sampler, Take take, GbsEnvelope envelope, const char *name);

// The address of a key map with these voice indexes.
uint32_t sampler_key_map(Sampler *sampler, const uint8_t indexes[GBS_KEY_COUNT]);

#endif
