// Reads a sound file into one signal for each side.
#include "tests/support/sound.h"

#include "tests/support/assertions.h"

#include <sndfile.h>

enum {
    BLOCK_SAMPLES = 4096,
};

Sound sound_read(const char *path)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    if (!file) {
        fail_test("%s: %s", path, sf_strerror(NULL));
    }
    const size_t count = (size_t)info.frames;
    const size_t channels = (size_t)info.channels;
    float *left = calloc(2 * count + 1, sizeof *left);
    assert_non_null(left);
    float *right = left + count;

    float block[BLOCK_SAMPLES];
    for (size_t done = 0; done < count;) {
        const size_t got = (size_t)sf_readf_float(file, block, BLOCK_SAMPLES / info.channels);
        if (got == 0 || got > count - done) {
            fail_test("%s: its length is not what its header says", path);
        }
        for (size_t i = 0; i < got; i++, done++) {
            left[done] = block[i * channels];
            right[done] = block[i * channels + (channels > 1)];
        }
    }
    sf_close(file);
    return (Sound){
        .left = {left, count, info.samplerate},
        .right = {right, count, info.samplerate},
        .channels = info.channels,
        .format = info.format,
        .memory = left,
    };
}

void sound_free(Sound *sound)
{
    free(sound->memory);
    *sound = (Sound){0};
}
