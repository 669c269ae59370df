// mid2agb's options, and where a project keeps them.
#ifndef FORMATS_MID2AGB_OPTIONS_H
#define FORMATS_MID2AGB_OPTIONS_H

#include "formats/bank/bank.h"

enum {
    MID2AGB_FULL_VOLUME = 127,
    MID2AGB_NO_REVERB = -1,
};

typedef struct Mid2agbOptions {
    int volume;
    int reverb;
    int priority;
    bool exact_lengths;
    bool fine_clock;                 // 48 ticks a quarter note, in place of 24
    char voicegroup[BANK_NAME_SIZE]; // as bank_find_group takes it; empty if none is given
} Mid2agbOptions;

// Reads text such as "-E -R50 -G137". What it leaves out gets its default.
bool mid2agb_parse_options(Mid2agbOptions *options, const char *text, const char *source,
                           Report *report);

// A song's line in its project's list of songs.
typedef struct SongListing {
    char *options;            // to be freed; NULL if the song is not listed
    char source[REPORT_SIZE]; // "FILE:LINE", or the list that lacks it; empty if there is no list
} SongListing;

// Looks in the midi.cfg beside the file, or else in an older project's songs.mk.
bool song_list_find(SongListing *listing, const char *midi_path, Report *report);

#endif
