// Plays songs to compare them, and builds small ones.
#include "tests/formats/image/playing.h"

#include "engine/driver/deck.h"
#include "engine/trace/trace.h"

#include <string.h>

static uint32_t digest_of(const PackSong *song, uint32_t frames, bool is_full)
{
    static GbsDeck deck;
    GbsTrace trace = {0};
    gbs_deck_init(&deck, &song->config, song->image);
    assert_true(gbs_player_start(&deck.driver, &deck.player, song->header));
    uint32_t digest = 0;
    for (uint32_t frame = 0; frame < frames; frame++) {
        const GbsPsgWrites *writes = gbs_deck_run_frame(&deck);
        gbs_trace_frame(&trace, gbs_driver_frame(&deck.driver), writes);
        digest = gbs_crc32(digest, trace.line, strlen(trace.line));
        if (is_full) {
            const uint32_t loops = gbs_player_loops(&deck.player);
            digest = gbs_crc32(digest, writes->list, writes->count * sizeof *writes->list);
            digest = gbs_crc32(digest, &loops, sizeof loops);
        }
    }
    return digest;
}

uint32_t trace_digest(const PackSong *song, uint32_t frames)
{
    return digest_of(song, frames, false);
}

uint32_t full_digest(const PackSong *song, uint32_t frames)
{
    return digest_of(song, frames, true);
}

Buffer pack_songs(const PackSong *songs, size_t count)
{
    Buffer packed = {0};
    const char *warnings = "";
    Report report = listening_report(&warnings);
    if (!image_pack(songs, count, GBS_IMAGE_BASE, &packed, &report)) {
        fail_test("%s", report.error);
    }
    assert_string_equal(warnings, "");
    return packed;
}

PackSong packed_song(const Buffer *packed, uint32_t number)
{
    const GbsImage image = {packed->bytes, (uint32_t)packed->size};
    GbsCatalog catalog;
    GbsCatalogSong song;
    assert_int_equal(gbs_catalog_open(&catalog, &image, GBS_IMAGE_BASE), GBS_CATALOG_OK);
    assert_true(gbs_catalog_song(&catalog, number, &song));
    return (PackSong){"packed", song.title, image, song.header, song.config};
}

size_t assert_packs_exactly(const PackSong *song, uint32_t frames)
{
    Buffer packed = pack_songs(song, 1);
    const PackSong moved = packed_song(&packed, 0);
    if (full_digest(&moved, frames) != full_digest(song, frames)) {
        fail_test("%s plays differently once it is packed", song->title);
    }
    const size_t size = packed.size;
    buffer_free(&packed);
    return size;
}

uint32_t next_address(Bank *bank)
{
    return bank_add_bytes(bank, "", 0);
}

uint32_t add_noise_sample(Bank *bank, uint64_t seed, uint32_t size)
{
    Random random = {seed};
    const GbsSample sample = {.looped = true, .pitch = 9000 * 1024, .size = size};
    const uint32_t address = bank_add_sample(bank, &sample, "", 0);
    uint8_t *points = buffer_extend(&bank->image, size + 1);
    assert_non_null(points);
    random_fill(&random, points, size + 1);
    return address;
}

GbsVoice sample_voice(uint32_t sample)
{
    return (GbsVoice){.key = 60, .data = sample, .envelope = {.attack = 255, .sustain = 255}};
}

PackSong one_track_song(Bank *bank, uint32_t voices, uint32_t track)
{
    const uint32_t header = ADD_BYTES(bank, 1, 0, 0, 0, POINTER(voices), POINTER(track));
    return (PackSong){"song", "song", bank_image(bank), header,
                      gbs_config_from_mode(GBS_DEFAULT_MODE)};
}

static void collect(void *context, const char *message)
{
    const char **warnings = context;
    *warnings = formatted("%s%s\n", *warnings, message);
}

Report listening_report(const char **warnings)
{
    *warnings = "";
    return (Report){.on_warning = collect, .context = warnings};
}
