// Chooses how loud a module plays. With 8 bits to mix into, every unused decibel is heard as noise,
// and modules differ widely in how much of their channels' range they use at once.
#include "formats/mod/module.h"

#include "engine/driver/deck.h"

#include <stdlib.h>

enum {
    TRIAL_MODE = 0x0092F000, // 7884 Hz
    FULL_SEPARATION = 100,
    FULL_LEVEL = 255,
    FULL_SCALE = 127,
    // The trial is coarser than the real mix, and misses a few of its peaks.
    TARGET_PEAK = 124,
    // In frames times channels: ten minutes of eight channels.
    MOST_WORK = 10 * 60 * 60 * 8,
};

// Before the rounding to 8 bits, in 256ths of a point.
static int32_t frame_peak(const GbsDeck *deck)
{
    int32_t peak = 0;
    for (uint32_t i = 0; i < deck->driver.mixer.frame_points; i++) {
        const int32_t left = abs(deck->bus.left[i]);
        const int32_t right = abs(deck->bus.right[i]);
        peak = left > peak ? left : peak;
        peak = right > peak ? right : peak;
    }
    return peak;
}

bool module_choose_level(Bank *bank, uint32_t header)
{
    GbsDeck *deck = malloc(sizeof *deck);
    if (!deck) {
        return false;
    }
    uint8_t *block = bank->image.bytes + (header - GBS_IMAGE_BASE);
    block[GBS_MOD_AT_LEVEL] = FULL_LEVEL;
    // A narrower image only shares each side's sum with the other, so it peaks no higher.
    GbsConfig config = gbs_config_from_mode(TRIAL_MODE);
    config.channels = block[GBS_MOD_AT_CHANNELS];
    config.mixer = GBS_MIXER_CLAMP;
    config.separation = FULL_SEPARATION;
    gbs_deck_init(deck, &config, bank_image(bank));
    gbs_player_start(&deck->driver, &deck->player, header);

    int32_t peak = 0;
    for (uint32_t work = 0; work < MOST_WORK && deck->player.state == GBS_PLAYER_PLAYING &&
                            gbs_player_loops(&deck->player) == 0;
         work += config.channels) {
        gbs_deck_run_frame(deck);
        const int32_t now = frame_peak(deck);
        peak = now > peak ? now : peak;
    }
    // One sample alone never clamps, and keeps the full level.
    if (peak > (FULL_SCALE + 1) * FULL_LEVEL) {
        block[GBS_MOD_AT_LEVEL] = (uint8_t)(FULL_LEVEL * TARGET_PEAK * 256 / peak);
    }
    free(deck);
    return true;
}
