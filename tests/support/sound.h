// Sound files, through libsndfile. Not built with -Dengine_only=true.
#ifndef TESTS_SUPPORT_SOUND_H
#define TESTS_SUPPORT_SOUND_H

#include "tests/support/measure.h"

typedef struct Sound {
    Signal left;
    Signal right; // the same as `left` in a mono file
    int channels;
    int format; // SF_FORMAT_*
    float *memory;
} Sound;

Sound sound_read(const char *path);
void sound_free(Sound *sound);

#endif
