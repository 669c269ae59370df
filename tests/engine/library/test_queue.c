// The command queue: when it is full, how much a frame takes, and under two real threads.
#include "tests/engine/library/rig.h"

#include "engine/library/queue.h"

#include <pthread.h>
#include <sched.h>

enum {
    REQUESTS = 200000,
    LAST_VALUE = 255,
};

static void a_full_queue_drops_the_newest_and_counts_it(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(OPTIONS(.queue_length = 4));
    rig_run_frames(synth, 1);
    for (uint8_t value = 1; value <= 6; value++) {
        assert_int_equal(gbasynth_set_variable(synth, 0, value),
                         value <= 4 ? GBASYNTH_OK : GBASYNTH_QUEUE_FULL);
    }
    assert_int_equal(gbasynth_play(synth, GBASYNTH_MUSIC, SONG_TONE), GBASYNTH_QUEUE_FULL);
    assert_int_equal(gbasynth_state(synth, GBASYNTH_MUSIC), GBASYNTH_STOPPED);
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_DROPPED_COMMANDS), 3);
    rig_run_frames(synth, 1);
    assert_int_equal(gbasynth_variable(synth, 0), 4);
    assert_ok(gbasynth_set_variable(synth, 0, 9));
}

static void a_frame_runs_a_bounded_number_of_commands_in_order(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(OPTIONS(.queue_length = 64));
    rig_run_frames(synth, 1);
    for (uint8_t value = 1; value <= 40; value++) {
        assert_ok(gbasynth_set_variable(synth, 0, value));
    }
    rig_run_frames(synth, 1);
    assert_int_equal(gbasynth_variable(synth, 0), GBASYNTH_COMMANDS_A_FRAME);
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_WAITING), 40 - GBASYNTH_COMMANDS_A_FRAME);
    rig_run_frames(synth, 2);
    assert_int_equal(gbasynth_variable(synth, 0), 40);
}

typedef struct Consumer {
    GbsQueue queue;
    uint32_t received, faults;
} Consumer;

static void *consume(void *context)
{
    Consumer *consumer = context;
    while (consumer->received < REQUESTS) {
        const uint32_t waiting = gbs_queue_waiting(&consumer->queue);
        for (uint32_t i = 0; i < waiting; i++, consumer->received++) {
            const GbsRequest *request = gbs_queue_peek(&consumer->queue, i);
            consumer->faults += request->effect.sweep != (int32_t)consumer->received ||
                                request->target != (uint8_t)consumer->received;
        }
        gbs_queue_release(&consumer->queue, waiting);
        if (waiting == 0) {
            sched_yield();
        }
    }
    return NULL;
}

static void two_threads_lose_and_tear_nothing_as_the_counts_wrap(void **state)
{
    (void)state;
    static GbsRequest slots[1024];
    const uint32_t start = UINT32_MAX - REQUESTS / 2;
    Consumer consumer = {.queue = {slots, COUNT_OF(slots), start, start, 0}};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, consume, &consumer), 0);
    uint32_t refusals = 0;
    for (int32_t sent = 0; sent < REQUESTS;) {
        if (gbs_queue_push(&consumer.queue,
                           &(GbsRequest){.target = (uint8_t)sent, .effect.sweep = sent})) {
            sent++;
        } else {
            refusals++;
            sched_yield();
        }
    }
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(consumer.faults, 0);
    assert_int_equal(consumer.queue.dropped, refusals);
}

typedef struct AudioThread {
    Gbasynth *synth;
    atomic_bool finished;
} AudioThread;

static void *render(void *context)
{
    AudioThread *audio = context;
    float pairs[2 * 256];
    while (!audio->finished) {
        gbasynth_render(audio->synth, pairs, COUNT_OF(pairs) / 2);
    }
    return NULL;
}

#define UNTIL_QUEUED(call)                                                                         \
    while ((call) == GBASYNTH_QUEUE_FULL) {                                                        \
        refusals++;                                                                                \
        sched_yield();                                                                             \
    }

static void a_game_thread_drives_an_audio_thread(void **state)
{
    (void)state;
    Gbasynth *synth = rig_synth(NULL);
    AudioThread audio = {.synth = synth};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, render, &audio), 0);
    uint32_t refusals = 0;
    uint32_t faults = 0;
    uint8_t seen = 0;
    for (unsigned value = 1; value <= LAST_VALUE; value++) {
        UNTIL_QUEUED(gbasynth_play(synth, GBASYNTH_MUSIC, value % 2 ? SONG_MODULE : SONG_NARROW));
        faults += gbasynth_state(synth, GBASYNTH_MUSIC) != GBASYNTH_PLAYING;
        UNTIL_QUEUED(gbasynth_fire(synth, &(GbasynthEffect){.frequency = 440, .length = 50}));
        UNTIL_QUEUED(gbasynth_stop(synth, GBASYNTH_MUSIC));
        UNTIL_QUEUED(gbasynth_set_variable(synth, 9, (uint8_t)value));
        const uint8_t now = gbasynth_variable(synth, 9);
        faults += now < seen || now > value;
        seen = now;
    }
    while (gbasynth_count(synth, GBASYNTH_COUNT_WAITING) != 0) {
        sched_yield();
    }
    faults += gbasynth_variable(synth, 9) != LAST_VALUE;
    faults += gbasynth_state(synth, GBASYNTH_MUSIC) != GBASYNTH_STOPPED;
    audio.finished = true;
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(faults, 0);
    assert_int_equal(gbasynth_count(synth, GBASYNTH_COUNT_DROPPED_COMMANDS), refusals);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_queue_drops_the_newest_and_counts_it),
        cmocka_unit_test(a_frame_runs_a_bounded_number_of_commands_in_order),
        cmocka_unit_test(two_threads_lose_and_tear_nothing_as_the_counts_wrap),
        cmocka_unit_test(a_game_thread_drives_an_audio_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
