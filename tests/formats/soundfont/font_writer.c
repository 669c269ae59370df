// Writes small SoundFonts.
#include "tests/formats/soundfont/font_writer.h"

#include "tests/support/support.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>

typedef struct Parts {
    Buffer points;
    Buffer tables[TABLE_COUNT];
} Parts;

static void put_name(Buffer *table, const char *name)
{
    buffer_put(table, name, strlen(name));
    buffer_extend(table, FONT_NAME_SIZE - strlen(name));
}

static void put_pair(Buffer *table, size_t first, int second)
{
    buffer_put_u16(table, (uint16_t)first);
    buffer_put_u16(table, (uint16_t)second);
}

static void put_points(Buffer *points, const TestSample *sample)
{
    short *sine = free_at_exit(calloc((size_t)sample->count, sizeof *sine));
    assert_non_null(sine);
    for (int i = 0; i < sample->count; i++) {
        sine[i] = (short)lround(16000 * sin(2 * M_PI * sample->hz * i / sample->rate));
    }
    if (!sample->compressed) {
        buffer_put(points, sine, (size_t)sample->count * sizeof *sine);
        return;
    }
    SF_INFO info = {
        .samplerate = sample->rate, .channels = 1, .format = SF_FORMAT_OGG | SF_FORMAT_VORBIS};
    SNDFILE *file = sf_open(scratch_path("sample.ogg"), SFM_WRITE, &info);
    assert_int_equal(sf_write_short(file, sine, sample->count), sample->count);
    sf_close(file);
    const Bytes ogg = read_bytes(scratch_path("sample.ogg"));
    buffer_put(points, free_at_exit(ogg.data), ogg.size);
}

static void put_sample(Parts *parts, const TestSample *sample)
{
    Buffer *table = &parts->tables[TABLE_SAMPLES];
    const size_t unit = sample->compressed ? 1 : 2;
    const uint32_t start = (uint32_t)(parts->points.size / unit);
    put_points(&parts->points, sample);
    const uint32_t loop_origin = sample->compressed ? 0 : start;
    put_name(table, formatted("Sine %.0f", sample->hz));
    buffer_put_u32(table, start);
    buffer_put_u32(table, (uint32_t)(parts->points.size / unit));
    buffer_put_u32(table, loop_origin + (uint32_t)sample->loop_start);
    buffer_put_u32(table, loop_origin + (uint32_t)sample->loop_end);
    buffer_put_u32(table, (uint32_t)sample->rate);
    buffer_put_u8(table, (uint8_t)sample->root);
    buffer_put_u8(table, (uint8_t)sample->correction);
    put_pair(table, 0, sample->compressed ? 0x11 : 1);
}

// `tables` are a level's zones, modulators and generators.
static void put_zone(Buffer tables[3], const TestGenerator *generators, Generator target, int index)
{
    put_pair(&tables[0], tables[2].size / 4, (int)(tables[1].size / 10));
    for (; generators->generator || generators->value; generators++) {
        put_pair(&tables[2], generators->generator, generators->value);
    }
    if (index >= 0) {
        put_pair(&tables[2], target, index);
    }
}

// The closing record of each table is written as a preset without a name.
static void put_preset(Parts *parts, const TestPreset *preset, int index)
{
    Buffer *tables = parts->tables;
    put_name(&tables[TABLE_PRESETS], preset->name ? preset->name : "EOP");
    put_pair(&tables[TABLE_PRESETS], (size_t)preset->program, preset->bank);
    buffer_put_u16(&tables[TABLE_PRESETS], (uint16_t)index);
    buffer_extend(&tables[TABLE_PRESETS], 12);
    put_zone(&tables[TABLE_PRESET_ZONES], preset->generators, GEN_INSTRUMENT, index);

    put_name(&tables[TABLE_INSTRUMENTS], "Instrument");
    buffer_put_u16(&tables[TABLE_INSTRUMENTS], (uint16_t)(tables[TABLE_INSTRUMENT_ZONES].size / 4));
    for (const TestZone *zone = preset->zones; zone == preset->zones || zone->sample; zone++) {
        put_zone(&tables[TABLE_INSTRUMENT_ZONES], zone->generators, GEN_SAMPLE, zone->sample - 1);
        if (zone->modulator[0]) {
            Buffer *modulators = &tables[TABLE_INSTRUMENT_MODULATORS];
            put_pair(modulators, (size_t)zone->modulator[0], zone->modulator[1]);
            buffer_put_u16(modulators, (uint16_t)zone->modulator[2]);
            put_pair(modulators, 0, 0);
        }
    }
}

static void put_chunk(Buffer *parent, const char *id, Buffer *content)
{
    buffer_put(parent, id, 4);
    buffer_put_u32(parent, (uint32_t)content->size);
    buffer_put(parent, content->bytes, content->size);
    buffer_free(content);
}

const char *write_font(const TestFont *font)
{
    static const char ids[TABLE_COUNT][5] = {"phdr", "pbag", "pmod", "pgen", "inst",
                                             "ibag", "imod", "igen", "shdr"};
    Parts parts = {0};
    for (const TestSample *sample = font->samples; sample->rate; sample++) {
        put_sample(&parts, sample);
    }
    buffer_extend(&parts.tables[TABLE_SAMPLES], 46);
    for (int i = 0; i == 0 || font->presets[i - 1].name; i++) {
        put_preset(&parts, &font->presets[i], i);
    }
    Buffer body = {0};
    Buffer list = {0};
    buffer_put(&body, "sfbk", 4);
    buffer_put(&list, "sdta", 4);
    put_chunk(&list, "smpl", &parts.points);
    put_chunk(&body, "LIST", &list);
    list = (Buffer){0};
    buffer_put(&list, "pdta", 4);
    for (size_t i = 0; i < TABLE_COUNT; i++) {
        put_chunk(&list, ids[i], &parts.tables[i]);
    }
    put_chunk(&body, "LIST", &list);
    Buffer file = {0};
    put_chunk(&file, "RIFF", &body);
    return scratch_file("test.sf2", free_at_exit(file.bytes), file.size);
}
