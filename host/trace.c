// `gbasynth trace`: prints what the driver computes, a line for each frame.
#include "host/cli.h"

#include "engine/driver/deck.h"
#include "engine/trace/trace.h"
#include "formats/util/output_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_FRAMES = SONG_MAX_SECONDS * 60,
};

typedef struct Tracer {
    GbsDeck deck;
    GbsTrace trace;
    OutputFile pcm;
} Tracer;

static bool print_frames(Tracer *tracer, long frames, Report *report)
{
    GbsTrace *trace = &tracer->trace;
    for (long frame = 0; frame < frames && !ferror(stdout); frame++) {
        const GbsPsgWrites *writes = gbs_deck_run_frame(&tracer->deck);
        gbs_trace_frame(trace, gbs_driver_frame(&tracer->deck.driver), writes);
        fputs(trace->line, stdout);
        if (tracer->pcm.path &&
            !output_file_write(&tracer->pcm, trace->points, trace->point_bytes, report)) {
            return false;
        }
    }
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           report_system_error(report, "standard output", "write", errno);
}

static bool trace_song(Call *call, const Song *song, long frames, const char *pcm_path)
{
    Report *report = &call->report;
    Tracer *tracer = calloc(1, sizeof *tracer);
    if (!tracer) {
        return report_out_of_memory(report, call->inputs[0]);
    }
    const bool traced = song_start(song, call->inputs[0], &call->song, &tracer->deck, report) &&
                        (!pcm_path || (cli_check_output(call, song->bank, pcm_path) &&
                                       output_file_open(&tracer->pcm, pcm_path, report))) &&
                        print_frames(tracer, frames, report) &&
                        (!pcm_path || output_file_commit(&tracer->pcm, report));
    output_file_discard(&tracer->pcm);
    free(tracer);
    return traced;
}

ExitStatus trace_main(int argc, char **argv)
{
    long frames = -1;
    const char *pcm_path = NULL;
    const Flag flags[] = {
        {"frames", FLAG_INTEGER, &frames, "N", "How many frames; a second has 59.73", 0,
         MAX_FRAMES},
        {"pcm", FLAG_TEXT, &pcm_path, "FILE", "Save the mixer's output: signed 8-bit, left first",
         0, 0},
        {0},
    };
    const Usage usage = {
        .name = "trace",
        .synopsis = "SONG --frames N [OPTIONS]",
        .summary =
            "Prints a checksum of the mixer's output, and the PSG registers, for each frame.",
        .fewest_inputs = 1,
        .most_inputs = 1,
        .flags = flags,
        .takes_song_flags = true,
    };
    Call call;
    if (!cli_parse(&call, &usage, argc, argv)) {
        return call.status;
    }
    if (frames < 0) {
        return cli_bad_call(&usage, "--frames is needed");
    }
    Song song;
    const bool traced = song_load(&song, call.inputs[0], &call.song, &call.report) &&
                        trace_song(&call, &song, frames, pcm_path);
    song_free(&song);
    return traced ? EXIT_OK : cli_fail(&call.report);
}
