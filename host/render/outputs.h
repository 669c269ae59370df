// The files of one render: the mix, and a stem for each track. All appear, or none.
#ifndef HOST_RENDER_OUTPUTS_H
#define HOST_RENDER_OUTPUTS_H

#include "host/audio_file.h"
#include "host/cli.h"

// A zeroed one is closed.
typedef struct Outputs {
    AudioFile mix; // closed if only stems were asked for
    AudioFile stems[GBS_MAX_TRACKS];
    size_t stem_count;
    char *new_folder; // the deepest that was made for the stems
    size_t new_folder_count;
} Outputs;

// Either path may be NULL.
bool outputs_open(Outputs *outputs, Call *call, const Song *song, const char *mix_path,
                  const char *stem_folder, const AudioFormat *format);
bool outputs_commit(Outputs *outputs, Report *report);

// Removes whatever was not committed.
void outputs_close(Outputs *outputs);

#endif
