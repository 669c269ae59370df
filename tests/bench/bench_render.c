// The CPU time and memory of a whole `gbasynth render`, beside FluidSynth's on the same song.
#include "formats/midi/smf.h"
#include "tests/bench/figures.h"
#include "tests/support/support.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    ROUNDS = 3,
    OUR_RUNS_A_ROUND = 3,
    REPEATS = 10, // in the long song
    COULD_NOT_START = 127,
};

static const char song[] = "/usr/share/games/openttd/baseset/openmsx/keep_on_rolling.mid";
static const char soundfont[] = "/usr/share/sounds/sf2/TimGM6mb.sf2";

typedef struct Costs {
    double seconds[ROUNDS * OUR_RUNS_A_ROUND];
    double megabytes[ROUNDS * OUR_RUNS_A_ROUND];
    size_t count;
} Costs;

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

static _Noreturn void execute_quietly(const char *const argv[])
{
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    execvp(argv[0], (char *const *)argv);
    _exit(COULD_NOT_START);
}

// Each run writes a new file, so that none pays for removing the last one's.
static void measure(Costs *costs, const char *const argv[], const char *output)
{
    const pid_t child = fork();
    if (child == 0) {
        execute_quietly(argv);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0 ||
        unlink(output) != 0) {
        fail_test("%s is missing, or it failed", argv[0]);
    }
    costs->seconds[costs->count] = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
    costs->megabytes[costs->count++] = (double)usage.ru_maxrss * 1024 / 1e6;
}

static double median_seconds(Costs *costs)
{
    return quantile(costs->seconds, costs->count, 0.5);
}

static double peak_megabytes(Costs *costs)
{
    return quantile(costs->megabytes, costs->count, 1);
}

static void copy_event(Score *score, uint32_t start, const Smf *smf, const SmfEvent *event)
{
    const uint32_t tick = start + event->tick;
    if (event->status == SMF_META) {
        const SmfPayload payload = smf_payload(smf, event);
        score_meta(score, tick, event->data[0], payload.bytes, payload.size);
    } else if (event->status < SMF_SYSEX) {
        const uint8_t bytes[] = {event->status, event->data[0], event->data[1]};
        const bool one_data_byte = event->status >= 0xC0 && event->status < 0xE0;
        score_raw(score, tick, bytes, one_data_byte ? 2 : 3);
    }
}

static const char *write_long_song(void)
{
    const Bytes file = read_bytes(song);
    Report report = {0};
    Smf smf;
    assert_true(smf_parse(&smf, song, file.data, file.size, &report));
    uint32_t length = 0;
    for (size_t i = 0; i < smf.track_count; i++) {
        length = smf.tracks[i].end_tick > length ? (uint32_t)smf.tracks[i].end_tick : length;
    }
    Score score = {.division = smf.division};
    for (; score.track < smf.track_count; score.track++) {
        const SmfTrack *track = &smf.tracks[score.track];
        for (size_t i = 0; i < REPEATS * track->count; i++) {
            copy_event(&score, (uint32_t)(i / track->count) * length, &smf,
                       &smf.events[track->first + i % track->count]);
        }
        score_end(&score, REPEATS * length);
    }
    score.track--;
    const char *path = score_save(&score, "long.mid");
    smf_free(&smf);
    free(file.data);
    return path;
}

static void measure_render(Costs *costs, const char *input, const char *output)
{
    measure(costs,
            ARGV(gbasynth_path(), "render", input, "-o", output, "--mix-rate", "13379",
                 "--channels", "12", "--reverb", "50"),
            output);
}

int main(void)
{
    if (!path_exists(song) || !path_exists(soundfont)) {
        fail_test("install openttd-openmsx, timgm6mb-soundfont and fluidsynth");
    }
    const char *long_song = write_long_song();
    const char *out = scratch_path("out.wav");
    Costs fluidsynth = {0};
    Costs ours = {0};
    Costs longer = {0};
    Costs factory = {0};
    for (int round = 0; round < ROUNDS; round++) {
        measure(&fluidsynth,
                ARGV("fluidsynth", "-ni", "-r", "48000", "-R", "0", "-C", "0", "-F", out, soundfont,
                     song),
                out);
        for (int run = 0; run < OUR_RUNS_A_ROUND; run++) {
            measure_render(&ours, song, out);
            measure(&factory, ARGV(gbasynth_path(), "render", song, "-o", out), out);
        }
        measure_render(&longer, long_song, out);
    }

    printf("keep_on_rolling.mid to a 48 kHz WAV; CPU time of the whole process\n");
    print_figure("FluidSynth", median_seconds(&fluidsynth), "s");
    print_figure("gbasynth at 13379 Hz, 12 channels, reverb 50", median_seconds(&ours), "s");
    print_at_least("  as fast as FluidSynth", median_seconds(&fluidsynth) / median_seconds(&ours),
                   "times", 20);
    print_at_most("  peak memory", peak_megabytes(&ours), "MB", 20);
    print_at_most("  ten times the song takes", median_seconds(&longer) / median_seconds(&ours),
                  "times", 11);
    print_at_most("  and its peak memory grows", peak_megabytes(&longer) / peak_megabytes(&ours),
                  "times", 1.5);
    print_figure("gbasynth with the factory bank's settings", median_seconds(&factory), "s");
    return 0;
}
