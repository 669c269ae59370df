// Builds the rig's image, and runs its driver.
#include "tests/engine/driver/rig.h"

#include <string.h>

Rig *rig_start(const GbsConfig *config)
{
    static Rig rig;
    const GbsConfig usual = gbs_config_from_mode(RIG_MODE);
    memset(&rig, 0, sizeof rig);
    rig.driver = &rig.deck.driver;
    gbs_deck_init(&rig.deck, config ? config : &usual, (GbsImage){rig.image, RIG_IMAGE_SIZE});
    gbs_player_start_live(&rig.deck.player);
    return &rig;
}

uint32_t rig_add(Rig *rig, const uint8_t *bytes, size_t size)
{
    const uint32_t address = GBS_IMAGE_BASE + rig->size;
    assert_true(size <= RIG_IMAGE_SIZE - rig->size);
    memcpy(rig->image + rig->size, bytes, size);
    rig->size += (uint32_t)size;
    return address;
}

uint32_t rig_add_voice(Rig *rig, uint8_t type, uint32_t data, GbsEnvelope envelope)
{
    return rig_add(rig, BYTES(type, MIDDLE_C, 0, 0, U32(data), envelope.attack, envelope.decay,
                              envelope.sustain, envelope.release));
}

static uint32_t add_header(Rig *rig, bool looped, uint32_t pitch, uint32_t size)
{
    return rig_add(rig,
                   BYTES(0, 0, 0, looped ? GBS_SAMPLE_LOOPED : 0, U32(pitch), U32(0), U32(size)));
}

// Key 60 plays it at half the mix rate.
uint32_t rig_add_sample(Rig *rig, bool looped, uint32_t size, const uint8_t *data, size_t bytes)
{
    const uint32_t address =
        add_header(rig, looped, 512u * gbs_rates[rig->driver->config.rate].hz, size);
    rig_add(rig, data, bytes);
    return address;
}

uint32_t rig_add_oscillator(Rig *rig, const uint8_t *data, size_t size)
{
    const uint32_t address = add_header(rig, true, GBS_OSCILLATOR_PITCH, 0);
    rig_add(rig, data, size);
    return address;
}

uint32_t rig_add_level(Rig *rig, int8_t level)
{
    return rig_add_sample(rig, true, 1, BYTES((uint8_t)level, (uint8_t)level));
}

uint32_t rig_add_song(Rig *rig, uint8_t priority, uint32_t bank, uint32_t track)
{
    return rig_add(rig, BYTES(1, 0, priority, 0, U32(bank), U32(track)));
}

void rig_send(Rig *rig, uint8_t track, const uint8_t *commands, size_t size)
{
    gbs_player_command(rig->driver, &rig->deck.player, track, commands, (uint32_t)size);
}

void rig_set_voice(Rig *rig, uint8_t track, uint32_t voice)
{
    rig_send(rig, track,
             BYTES(GBS_CMD_EXTENDED, GBS_XCMD_VOICE_AT, U32(voice), GBS_CMD_VOLUME, 127));
}

void rig_hold(Rig *rig, uint8_t track, uint8_t key, uint8_t type, uint32_t data,
              GbsEnvelope envelope)
{
    rig_set_voice(rig, track, rig_add_voice(rig, type, data, envelope));
    rig_send(rig, track, BYTES(GBS_CMD_NOTE, key, 127));
}

GbsFrame rig_run(Rig *rig, uint32_t frames)
{
    for (uint32_t i = 0; i < frames; i++) {
        gbs_deck_run_frame(&rig->deck);
    }
    return gbs_driver_frame(rig->driver);
}

Signal rig_record(Rig *rig, uint32_t frames)
{
    static float samples[RIG_MOST_FRAMES * GBS_MAX_FRAME_POINTS];
    assert_true(frames <= RIG_MOST_FRAMES);
    size_t count = 0;
    for (uint32_t i = 0; i < frames; i++) {
        const GbsFrame frame = rig_run(rig, 1);
        for (uint32_t point = 0; point < frame.points; point++) {
            samples[count++] = (float)frame.right[point] / 128;
        }
    }
    return (Signal){samples, count,
                    rig->driver->mixer.frame_points * (double)GBS_CPU_HZ / GBS_FRAME_CYCLES};
}
