// What the factory bank holds.
#include "presets/factory/factory.h"
#include "tests/presets/audition.h"

#include <math.h>
#include <string.h>

enum {
    SIZE_LIMIT = 1000000,
};

typedef void SampleCheck(const GbsSample *sample, const int8_t *points, const char *name);

static size_t check_voice(uint32_t address, SampleCheck *check, const char *name)
{
    const GbsImage image = bank_image(factory());
    GbsVoice voice;
    GbsVoiceExtension extension;
    GbsSample sample;
    assert_true(bank_read_voice(factory(), address, &voice, &extension));
    if (voice.type != GBS_VOICE_SAMPLE) {
        return 0;
    }
    assert_true(gbs_sample_read(&image, voice.data, &sample));
    const void *points = gbs_image_at(&image, voice.data + GBS_SAMPLE_HEADER_SIZE, sample.size + 1);
    assert_non_null(points);
    check(&sample, points, name);
    return 1;
}

static size_t check_program(int select, int program, SampleCheck *check)
{
    const GbsImage image = bank_image(factory());
    const char *name = program_name(select, program);
    GbsVoice voice;
    assert_true(gbs_voice_read(&image, program_voice(select, program), &voice));
    if (!gbs_voice_has_members(&voice)) {
        return check_voice(program_voice(select, program), check, name);
    }
    size_t count = 0;
    uint32_t previous = 0;
    for (int key = 0; key < GBS_KEY_COUNT; key++) {
        const uint32_t member = gbs_voice_member(&image, &voice, (uint8_t)key);
        if (member != previous) {
            count += check_voice(member, check, formatted("%s, key %d", name, key));
        }
        previous = member;
    }
    return count;
}

static void check_every_sample(SampleCheck *check)
{
    for (int program = 0; program < BANK_PROGRAMS; program++) {
        assert_true(check_program(0, program, check) > 0);
    }
    assert_true(check_program(BANK_SELECT_DRUMS, 0, check) > LAST_DRUM - FIRST_DRUM);
}

static int bend_at(const int8_t *loop, uint32_t length, uint32_t index)
{
    return abs(loop[(index + length - 1) % length] - 2 * loop[index] + loop[(index + 1) % length]);
}

// A click is a corner, so the two points at the seam may bend no more than the rest of the loop
// does. Rounding alone can bend a straight line by 2.
static void check_seam(const GbsSample *sample, const int8_t *points, const char *name)
{
    if (!sample->looped) {
        return;
    }
    const int8_t *loop = points + sample->loop_start;
    const uint32_t length = sample->size - sample->loop_start;
    assert_int_equal(loop[length], loop[0]);
    int sharpest = 0;
    for (uint32_t i = 1; i + 1 < length; i++) {
        sharpest = (int)fmax(sharpest, bend_at(loop, length, i));
    }
    const double seam = fmax(bend_at(loop, length, 0), bend_at(loop, length, length - 1));
    if (seam > sharpest * 1.1 + 2) {
        fail_test("%s: the seam bends by %g, the rest by %d", name, seam, sharpest);
    }
}

static void check_ends(const GbsSample *sample, const int8_t *points, const char *name)
{
    if (points[0] != 0 || (!sample->looped && abs(points[sample->size - 1]) > 1)) {
        fail_test("%s starts at %d and ends at %d", name, points[0], points[sample->size - 1]);
    }
}

static void loops_do_not_click(void **state)
{
    (void)state;
    check_every_sample(check_seam);
}

static void samples_start_and_end_at_rest(void **state)
{
    (void)state;
    check_every_sample(check_ends);
}

static void it_fits_in_a_megabyte(void **state)
{
    (void)state;
    assert_in_range(factory()->image.size, 1, SIZE_LIMIT);
}

static void every_program_has_a_name_of_its_own(void **state)
{
    (void)state;
    for (int program = 0; program < BANK_PROGRAMS; program++) {
        assert_non_null(program_name(0, program));
        for (int other = 0; other < program; other++) {
            assert_string_not_equal(program_name(0, program), program_name(0, other));
        }
    }
    static const char *const first_of_family[] = {
        "Acoustic Grand Piano", "Celesta", "Drawbar Organ",     "Acoustic Guitar (nylon)",
        "Acoustic Bass",        "Violin",  "String Ensemble 1", "Trumpet",
        "Soprano Sax",          "Piccolo", "Lead 1 (square)",   "Pad 1 (new age)",
        "FX 1 (rain)",          "Sitar",   "Tinkle Bell",       "Guitar Fret Noise",
    };
    for (int family = 0; family < (int)COUNT_OF(first_of_family); family++) {
        assert_string_equal(program_name(0, 8 * family), first_of_family[family]);
    }
}

static void unknown_banks_fall_back_on_bank_0(void **state)
{
    (void)state;
    assert_int_equal(program_voice(8, 25), program_voice(0, 25));
    assert_int_equal(program_voice(121, 0), program_voice(0, 0));
    assert_int_equal(program_voice(FACTORY_SELECT_CHIP, 127), program_voice(0, 127));
    assert_string_equal(program_name(FACTORY_SELECT_CHIP, 0), "Square 1 12.5%");
    assert_string_equal(program_name(BANK_SELECT_DRUMS, 25), "Standard Kit");
}

static void the_builder_gives_the_same_bank_every_time(void **state)
{
    (void)state;
    const char *built = read_text(build_path("presets/factory/factory_data.c"));
    const Run run =
        run_program(ARGV(build_path("presets/factory/build_factory_bank")), RUN_SECONDS);
    assert_status(run, 0);
    assert_true(strcmp(run.out, built) == 0);
}

static void the_manual_names_every_chip_voice(void **state)
{
    (void)state;
    const char *manual = read_text(source_path("docs/factory-bank.md"));
    for (int program = 0; program < BANK_PROGRAMS; program++) {
        if (program_voice(FACTORY_SELECT_CHIP, program) != program_voice(0, program)) {
            const char *name = program_name(FACTORY_SELECT_CHIP, program);
            assert_contains(manual, formatted("| %d | %s |", program, name));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_do_not_click),
        cmocka_unit_test(samples_start_and_end_at_rest),
        cmocka_unit_test(it_fits_in_a_megabyte),
        cmocka_unit_test(every_program_has_a_name_of_its_own),
        cmocka_unit_test(unknown_banks_fall_back_on_bank_0),
        cmocka_unit_test(the_builder_gives_the_same_bank_every_time),
        cmocka_unit_test(the_manual_names_every_chip_voice),
    };
    return cmocka_run_group_tests(tests, factory_open, factory_close);
}
