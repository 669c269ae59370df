// Every reference case, on one cartridge, plays on the GBA just as on the PC.
#include "tests/gba_target/rig.h"
#include "tests/support/reference.h"
#include "tests/support/support.h"

#include <string.h>

// `adjust` returns false to leave a case out.
static void check_cases(bool (*adjust)(PackSong *song, size_t index))
{
    PackSong songs[REFERENCE_CASES];
    uint32_t frames[REFERENCE_CASES];
    uint32_t count = 0;
    for (size_t i = 0; i < REFERENCE_CASES; i++) {
        songs[count] = rig_case(reference_cases()[i].name);
        frames[count] = reference_cases()[i].frames;
        count += adjust(&songs[count], i);
    }
    assert_true(count > 0);
    Rig rig = rig_build(songs, count);
    for (uint32_t i = 0; i < count; i++) {
        const Outcome outcome = rig_check(&rig, i, frames[i]);
        assert_identical(&outcome, songs[i].title);
        assert_int_equal(outcome.measured.frames, frames[i]);
    }
    rig_free(&rig);
}

static bool as_recorded(PackSong *song, size_t index)
{
    (void)song, (void)index;
    return true;
}

static bool with_our_settings(PackSong *song, size_t index)
{
    song->config.mixer = index % 2 ? GBS_MIXER_CLAMP : GBS_MIXER_SOFT;
    song->config.mono = index % 3 == 0;
    song->config.interpolate = index % 4 < 2;
    song->config.psg_align = index % 5 != 0;
    song->config.crush_bits = index % 7 == 0 ? 4 : 8;
    song->config.steal = index % 4 == 1 ? GBS_STEAL_SHORTEST : GBS_STEAL_SAPPY;
    return strstr(song->title, "random") || strstr(song->title, "sample-") ||
           strstr(song->title, "overflow");
}

static void every_case_is_identical(void **state)
{
    (void)state;
    check_cases(as_recorded);
}

static void cases_are_identical_with_the_settings_that_the_original_lacks(void **state)
{
    (void)state;
    check_cases(with_our_settings);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_is_identical),
        cmocka_unit_test(cases_are_identical_with_the_settings_that_the_original_lacks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
