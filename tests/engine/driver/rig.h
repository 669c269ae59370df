// A driver on a small image that a test puts together, with a live player to send commands to.
#ifndef TESTS_DRIVER_RIG_H
#define TESTS_DRIVER_RIG_H

#include "engine/driver/deck.h"
#include "tests/support/support.h"

enum {
    RIG_IMAGE_SIZE = 1 << 16,
    RIG_MODE = 0x009CFC00, // 42048 Hz, 12 channels
    RIG_MOST_FRAMES = 240,
    MIDDLE_C = 60,
};

typedef struct Rig {
    GbsDeck deck;
    GbsDriver *driver;
    uint32_t size;
    uint8_t image[RIG_IMAGE_SIZE];
} Rig;

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define U16(value) (uint8_t)(value), (uint8_t)((uint32_t)(value) >> 8)
#define U32(value) U16(value), U16((uint32_t)(value) >> 16)

#define INSTANT_ENVELOPE ((GbsEnvelope){255, 0, 255, 0})
#define PLAIN_PSG_ENVELOPE ((GbsEnvelope){0, 0, 15, 0})

// There is one rig: each call starts it anew. `config` may be NULL for RIG_MODE.
Rig *rig_start(const GbsConfig *config);

// Each appends to the image, and returns the address.
uint32_t rig_add(Rig *rig, const uint8_t *bytes, size_t size);
uint32_t rig_add_voice(Rig *rig, uint8_t type, uint32_t data, GbsEnvelope envelope);
uint32_t rig_add_sample(Rig *rig, bool looped, uint32_t size, const uint8_t *data, size_t bytes);
uint32_t rig_add_oscillator(Rig *rig, const uint8_t *data, size_t size);
uint32_t rig_add_level(Rig *rig, int8_t level); // a looped sample that never changes
uint32_t rig_add_song(Rig *rig, uint8_t priority, uint32_t bank, uint32_t track);

// Gives a live track a voice at full volume.
void rig_set_voice(Rig *rig, uint8_t track, uint32_t voice);
void rig_send(Rig *rig, uint8_t track, const uint8_t *commands, size_t size);

// Sets the track's voice, and holds a note on it at full velocity.
void rig_hold(Rig *rig, uint8_t track, uint8_t key, uint8_t type, uint32_t data,
              GbsEnvelope envelope);

// Returns the last of the frames.
GbsFrame rig_run(Rig *rig, uint32_t frames);

// The right side of the next frames; valid until the next call.
Signal rig_record(Rig *rig, uint32_t frames);

#endif
