// Plays a module through the driver, and through libopenmpt.
#include "tests/formats/mod/playback.h"

#include "engine/driver/deck.h"

#include <libopenmpt/libopenmpt.h>

static const double frame_seconds = (double)GBS_FRAME_CYCLES / GBS_CPU_HZ;

static void fail_on_warning(void *context, const char *message)
{
    (void)context;
    fail_test("warning: %s", message);
}

Song convert_cleanly(Bytes file)
{
    Song song;
    Report report = {.on_warning = fail_on_warning};
    if (!mod_convert(&song, "test.mod", file.data, file.size, &report)) {
        fail_test("%s", report.error);
    }
    return song;
}

GbsConfig comparison_config(const Song *song)
{
    Settings chosen = settings_none();
    chosen.values[SETTING_MIX_RATE] = 42048;
    return settings_to_config(&song->bank->settings, &chosen);
}

static Playback make_room(size_t capacity, double rate)
{
    float *memory = calloc(2 * capacity, sizeof *memory);
    assert_non_null(memory);
    return (Playback){
        .left = {memory, 0, rate}, .right = {memory + capacity, 0, rate}, .memory = memory};
}

Playback play_song(const Song *song, const GbsConfig *config, double most_seconds)
{
    static GbsDeck deck;
    gbs_deck_init(&deck, config, bank_image(song->bank));
    assert_true(gbs_player_start(&deck.driver, &deck.player, song->header));
    const size_t points = gbs_rates[config->rate].points;
    const size_t capacity = (size_t)(most_seconds / frame_seconds + 1) * points;
    Playback playback = make_room(capacity, (double)points / frame_seconds);
    size_t count = 0;
    while (deck.player.state == GBS_PLAYER_PLAYING && gbs_player_loops(&deck.player) == 0) {
        if (count == capacity) { // only the length is still wanted
            GbsConfig quick = *config;
            quick.rate = 0;
            quick.channels = 1;
            gbs_driver_configure(&deck.driver, &quick);
            count++;
        }
        gbs_deck_run_frame(&deck);
        const GbsFrame frame = gbs_driver_frame(&deck.driver);
        for (size_t i = 0; i < points && count < capacity; i++, count++) {
            playback.memory[count] = (float)frame.left[i] / 128;
            playback.memory[capacity + count] = (float)frame.right[i] / 128;
            playback.left.count = playback.right.count = count + 1;
            playback.clamped_points = deck.driver.mixer.overflows;
        }
        playback.seconds += frame_seconds;
    }
    playback.seconds -= frame_seconds / 2; // the pass ends somewhere inside its last frame
    return playback;
}

Playback play_reference(Bytes file, bool mono, double most_seconds)
{
    openmpt_module *module = openmpt_module_create_from_memory2(
        file.data, file.size, openmpt_log_func_silent, NULL, NULL, NULL, NULL, NULL, NULL);
    assert_non_null(module);
    openmpt_module_set_render_param(module, OPENMPT_MODULE_RENDER_INTERPOLATIONFILTER_LENGTH, 2);
    openmpt_module_set_render_param(module, OPENMPT_MODULE_RENDER_VOLUMERAMPING_STRENGTH, 0);
    const size_t capacity = (size_t)(most_seconds * REFERENCE_RATE);
    Playback playback = make_room(capacity, REFERENCE_RATE);
    float *left = playback.memory;
    playback.left.count =
        mono ? openmpt_module_read_float_mono(module, REFERENCE_RATE, capacity, left)
             : openmpt_module_read_float_stereo(module, REFERENCE_RATE, capacity, left,
                                                left + capacity);
    playback.right.count = playback.left.count;
    playback.seconds = openmpt_module_get_duration_seconds(module);
    openmpt_module_destroy(module);
    return playback;
}
