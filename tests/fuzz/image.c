// Any bytes as an image. The song's header is at its start, and its last bytes are the settings.
#include "engine/driver/deck.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

enum {
    FRAMES = 24,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static GbsDeck deck;
    GbsConfig config;
    if (size < sizeof config) {
        return 0;
    }
    memcpy(&config, data + size - sizeof config, sizeof config);
    gbs_deck_init(&deck, &config, (GbsImage){data, (uint32_t)size});
    gbs_player_start(&deck.driver, &deck.player, GBS_IMAGE_BASE);
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        gbs_driver_begin_frame(&deck.driver);
        gbs_driver_mix(&deck.driver, frame * 7);
        gbs_driver_sound_now(&deck.driver);
        gbs_driver_mix(&deck.driver, GBS_MAX_FRAME_POINTS);
        gbs_psg_port_take(&deck.driver.port);
    }
    return 0;
}
