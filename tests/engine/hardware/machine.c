// A console with a deck, and recordings of it.
#include "tests/engine/hardware/machine.h"

#include "tests/support/reference.h"

#include <string.h>

enum {
    SAMPLE_AT = 2 * GBS_VOICE_SIZE,
    POINTS_AT = SAMPLE_AT + GBS_SAMPLE_HEADER_SIZE,
    POINTS = 64,
    LIVE_IMAGE_SIZE = POINTS_AT + POINTS + 1,
};

static Machine *machine_new(const GbsConfig *config, Bytes image, uint32_t sample_rate)
{
    Machine *machine = malloc(sizeof *machine);
    assert_non_null(machine);
    machine->image = image;
    gbs_deck_init(&machine->deck, config, (GbsImage){image.data, (uint32_t)image.size});
    gbs_console_init(&machine->console, &machine->deck.driver, sample_rate);
    return machine;
}

Machine *machine_live(const GbsConfig *config, uint32_t sample_rate)
{
    static const uint8_t headers[POINTS_AT] = {
        GBS_VOICE_SAMPLE,
        60,
        0,
        0,
        SAMPLE_AT,
        0,
        0,
        8,
        255,
        0,
        255,
        0, //
        GBS_VOICE_SQUARE_2,
        60,
        0,
        0,
        2,
        0,
        0,
        0,
        0,
        0,
        15,
        0, //
        0,
        0,
        0,
        GBS_SAMPLE_LOOPED,
        0x20,
        0xA1,
        0x05,
        0x01,
        0,
        0,
        0,
        0,
        POINTS,
        0,
        0,
        0,
    };
    const Bytes image = {malloc(LIVE_IMAGE_SIZE), LIVE_IMAGE_SIZE};
    assert_non_null(image.data);
    memcpy(image.data, headers, sizeof headers);
    for (int i = 0; i <= POINTS; i++) {
        image.data[POINTS_AT + i] = (uint8_t)(i % POINTS < POINTS / 2 ? 100 : -100);
    }
    Machine *machine = machine_new(config, image, sample_rate);
    gbs_player_start_live(&machine->deck.player);
    return machine;
}

Machine *machine_with_song(const char *reference_case, uint32_t sample_rate)
{
    const ReferenceCase *song = reference_cases();
    for (int passed = 1; strcmp(song->name, reference_case) != 0; passed++, song++) {
        assert_true(passed < REFERENCE_CASES);
    }
    const GbsConfig config = gbs_config_from_mode(song->mode);
    Machine *machine =
        machine_new(&config, read_bytes(source_path("tests/reference/songs.bin")), sample_rate);
    assert_true(gbs_player_start(&machine->deck.driver, &machine->deck.player,
                                 GBS_IMAGE_BASE + song->offset));
    return machine;
}

void machine_free(Machine *machine)
{
    free(machine->image.data);
    free(machine);
}

static void command(Machine *machine, uint8_t track, const uint8_t *bytes, uint32_t size)
{
    gbs_player_command(&machine->deck.driver, &machine->deck.player, track, bytes, size);
    if (machine->console.immediate) {
        gbs_console_sound_now(&machine->console);
    }
}

void machine_note_on(Machine *machine, uint8_t track, LiveVoice voice, uint8_t key)
{
    const uint8_t bytes[] = {
        GBS_CMD_EXTENDED,
        GBS_XCMD_VOICE_AT,
        (uint8_t)(voice * GBS_VOICE_SIZE),
        0,
        0,
        8, //
        GBS_CMD_VOLUME,
        127,
        GBS_CMD_NOTE,
        key,
        127,
    };
    command(machine, track, bytes, sizeof bytes);
}

void machine_note_off(Machine *machine, uint8_t track, uint8_t key)
{
    const uint8_t bytes[] = {GBS_CMD_RELEASE, key};
    command(machine, track, bytes, sizeof bytes);
}

Take take_new(uint32_t count, uint32_t rate)
{
    float *samples = malloc(2 * sizeof *samples * count);
    assert_non_null(samples);
    memset(samples, 0xFF, 2 * sizeof *samples * count); // not numbers, until they are rendered
    return (Take){{samples, samples + count}, count, rate};
}

void take_free(Take take)
{
    free(take.samples.left);
}

Signal take_left(Take take)
{
    return (Signal){take.samples.left, take.count, take.rate};
}

GbsStereo take_from(Take take, uint32_t sample)
{
    return (GbsStereo){take.samples.left + sample, take.samples.right + sample};
}

void assert_takes_equal(Take take, Take other)
{
    assert_int_equal(take.count, other.count);
    for (uint32_t i = 0; i < take.count; i++) {
        if (take.samples.left[i] != other.samples.left[i] ||
            take.samples.right[i] != other.samples.right[i]) {
            fail_test("the takes differ at sample %u", i);
        }
    }
}

Take machine_take(Machine *machine, double seconds)
{
    const uint32_t rate = machine->console.kernel.sample_rate;
    const Take take = take_new((uint32_t)(seconds * rate), rate);
    gbs_console_render(&machine->console, take.samples, NULL, take.count);
    return take;
}
