// How long a project of a real game's size takes to load, and a full cartridge to scan.
#include "tests/formats/project/projects.h"

#include "formats/rom/rom.h"
#include "tests/bench/figures.h"

#include <string.h>
#include <time.h>

enum {
    SAMPLES = 500,
    SAMPLE_POINTS = 16000,
    GROUPS = 200,
    ROM_SIZE = 32 << 20,
    RUNS = 9,
};

typedef Bank *Loader(const char *path, const BankOptions *options, Report *report);

static void put_text(Buffer *text, const char *line)
{
    buffer_put(text, line, strlen(line));
}

static void write_samples(Random *random)
{
    Buffer list = {0};
    for (int i = 0; i < SAMPLES; i++) {
        uint8_t points[SAMPLE_POINTS];
        random_fill(random, points, sizeof points);
        Buffer file = {0};
        wav_start(&file);
        wav_format(&file, 1, 1, 13379, 8);
        wav_chunk(&file, "data", points, sizeof points);
        project_bytes(formatted("sound/direct_sound_samples/%d.wav", i), &file);
        put_text(&list, formatted("\t.align 2\nDirectSoundWaveData_%d::\n"
                                  "\t.incbin \"sound/direct_sound_samples/%d.bin\"\n\n",
                                  i, i));
    }
    project_bytes("sound/direct_sound_data.inc", &list);
}

// Every fourth voice is unlike any other; the rest are the filler, as most of a game's are.
static void write_groups(Random *random)
{
    Buffer list = {0};
    for (int group = 0; group < GROUPS; group++) {
        Buffer text = {0};
        put_text(&text, formatted("voice_group song%d\n", group));
        for (int voice = 0; voice < BANK_PROGRAMS; voice += 4) {
            put_text(
                &text,
                formatted("\tvoice_directsound 60, 0, DirectSoundWaveData_%u, 255, %u, 0, 165\n",
                          random_below(random, SAMPLES), random_below(random, 256)));
            for (int i = 0; i < 3; i++) {
                put_text(&text, "\tvoice_square_1 60, 0, 0, 2, 0, 0, 15, 0\n");
            }
        }
        project_bytes(formatted("sound/voicegroups/song%d.inc", group), &text);
        put_text(&list, formatted(".include \"sound/voicegroups/song%d.inc\"\n", group));
    }
    project_bytes("sound/voice_groups.inc", &list);
}

// The reference songs, then noise in which every fourth word is a pointer.
static const char *write_rom(Random *random)
{
    const Bytes songs = read_bytes(source_path("tests/reference/songs.bin"));
    Buffer rom = {0};
    buffer_put(&rom, songs.data, songs.size);
    buffer_align(&rom, 4);
    while (rom.size < ROM_SIZE) {
        buffer_put_u32(&rom, rom.size % 16 == 0
                                 ? GBS_IMAGE_BASE + 4 * random_below(random, ROM_SIZE / 4)
                                 : random_next(random));
    }
    free(songs.data);
    project_bytes("game.gba", &rom);
    return project_path("game.gba");
}

static double median_milliseconds(Loader *load, const char *path)
{
    double times[RUNS];
    for (int run = 0; run < RUNS; run++) {
        Report report = {0};
        const clock_t start = clock();
        Bank *bank = load(path, &(BankOptions){0}, &report);
        times[run] = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
        if (!bank) {
            fail_test("%s", report.error);
        }
        bank_free(bank);
    }
    return quantile(times, RUNS, 0.5);
}

int main(void)
{
    Random random = {1};
    project_begin("");
    write_samples(&random);
    write_groups(&random);
    print_at_most("Load 500 samples and 200 voicegroups",
                  median_milliseconds(project_load, project_path("")), "ms", 100);
    print_at_most("Read and scan a 32 MB ROM", median_milliseconds(rom_load, write_rom(&random)),
                  "ms", 500);
    return 0;
}
