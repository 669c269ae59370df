// Music on a PC, with an effect over it whenever Enter is pressed; Ctrl-D fades out and quits.
// The sound goes to the standard output: ./example songs.bin | aplay -f dat
#include "songs.h"

#include <gbasynth.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    BLOCK = 256,
    LARGEST_IMAGE = 32 << 20,
};

static const GbasynthEffect laser = {
    .wave = GBASYNTH_PULSE,
    .duty = 64,
    .volume = 160,
    .frequency = 2400,
    .sweep = -4000,
    .length = 400,
    .fade = 200,
};

static uint8_t image[LARGEST_IMAGE];
static atomic_bool finished;

// In a real game, this is the audio library's callback.
static void *audio_thread(void *synth)
{
    int16_t pairs[2 * BLOCK];
    while (!finished) {
        gbasynth_render_s16(synth, pairs, BLOCK);
        if (fwrite(pairs, sizeof pairs, 1, stdout) != 1) {
            exit(EXIT_FAILURE);
        }
    }
    return NULL;
}

static void check(GbasynthStatus status)
{
    if (status != GBASYNTH_OK) {
        fprintf(stderr, "example: %s\n", gbasynth_status_text(status));
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) {
        fprintf(stderr, "usage: example songs.bin | aplay -f dat\n");
        return EXIT_FAILURE;
    }
    const size_t image_size = fread(image, 1, sizeof image, file);
    fclose(file);

    Gbasynth *synth = NULL;
    const size_t size = gbasynth_memory_size(NULL);
    void *memory = malloc(size);
    check(gbasynth_init(&synth, memory, size, NULL));
    check(gbasynth_load(synth, image, image_size));
    check(gbasynth_play(synth, GBASYNTH_MUSIC, SONG_MUSIC));
    pthread_t audio;
    if (pthread_create(&audio, NULL, audio_thread, synth) != 0) {
        exit(EXIT_FAILURE);
    }

    for (int key = getchar(); key != EOF; key = getchar()) {
        if (key == '\n') {
            gbasynth_fire(synth, &laser);
        }
    }

    check(gbasynth_fade_out(synth, GBASYNTH_MUSIC, 1000));
    while (gbasynth_state(synth, GBASYNTH_MUSIC) == GBASYNTH_PLAYING) {
        nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    }
    finished = 1;
    pthread_join(audio, NULL);
    free(memory);
    return EXIT_SUCCESS;
}
