// Converts any bytes as a module, then plays what comes of it.
#include "tests/fuzz/fuzz.h"

#include "engine/driver/deck.h"
#include "formats/mod/mod.h"

#include <stdlib.h>

enum {
    FRAMES = 120,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static GbsDeck deck;
    Song song;
    Report report = {0};
    if (!mod_convert(&song, "fuzz.mod", data, size, &report)) {
        return 0;
    }
    const Settings chosen = settings_none();
    const GbsConfig config = settings_to_config(&song.bank->settings, &chosen);
    gbs_deck_init(&deck, &config, bank_image(song.bank));
    if (!gbs_player_start(&deck.driver, &deck.player, song.header)) {
        abort(); // whatever converts must play
    }
    for (int frame = 0; frame < FRAMES; frame++) {
        gbs_deck_run_frame(&deck);
    }
    bank_free(song.bank);
    return 0;
}
