// The driver against the recordings of the original.
#include "engine/driver/deck.h"
#include "engine/trace/trace.h"
#include "tests/support/reference.h"
#include "tests/support/support.h"

#include <string.h>

// With `random`, each frame is mixed in pieces.
static uint32_t digest_of(const ReferenceCase *song, GbsImage image, Random *random)
{
    static GbsDeck deck;
    static GbsTrace trace;
    const GbsConfig config = gbs_config_from_mode(song->mode);
    memset(&trace, 0, sizeof trace);
    gbs_deck_init(&deck, &config, image);
    assert_true(gbs_player_start(&deck.driver, &deck.player, GBS_IMAGE_BASE + song->offset));
    uint32_t digest = 0;
    for (uint32_t frame = 0; frame < song->frames; frame++) {
        gbs_driver_begin_frame(&deck.driver);
        for (uint32_t until = 0; until < GBS_MAX_FRAME_POINTS;) {
            until += random ? random_below(random, 150) : GBS_MAX_FRAME_POINTS;
            gbs_driver_mix(&deck.driver, until);
        }
        gbs_trace_frame(&trace, gbs_driver_frame(&deck.driver),
                        gbs_psg_port_take(&deck.driver.port));
        digest = gbs_crc32(digest, trace.line, strlen(trace.line));
    }
    return digest;
}

static void check_every_case(Random *random)
{
    Bytes songs = read_bytes(source_path("tests/reference/songs.bin"));
    const ReferenceCase *cases = reference_cases();
    for (size_t i = 0; i < REFERENCE_CASES; i++) {
        if (digest_of(&cases[i], (GbsImage){songs.data, (uint32_t)songs.size}, random) !=
            cases[i].digest) {
            fail_test("%s differs from its recording", cases[i].name);
        }
    }
    free(songs.data);
}

static void every_case_equals_its_recording(void **state)
{
    (void)state;
    check_every_case(NULL);
}

static void frames_mixed_in_pieces_equal_the_recordings_too(void **state)
{
    (void)state;
    check_every_case(&(Random){1});
}

static void the_checksum_is_zlibs(void **state)
{
    (void)state;
    assert_int_equal(gbs_crc32(gbs_crc32(0, "1234", 4), "56789", 5), 0xCBF43926);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_equals_its_recording),
        cmocka_unit_test(frames_mixed_in_pieces_equal_the_recordings_too),
        cmocka_unit_test(the_checksum_is_zlibs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
