// Carries jobs from the audio thread to one that may wait: the host's worker, or else our own.
#ifndef PLUGIN_WORKER_H
#define PLUGIN_WORKER_H

#include "plugin/ring.h"

#include <lv2/worker/worker.h>
#include <pthread.h>
#include <semaphore.h>

typedef enum Job {
    JOB_LOAD, // the path follows
    JOB_RELOAD,
    JOB_PICK_VOICEGROUP, // the name follows
    JOB_FOLLOW_PORTS,    // the mix rate or the voicegroup has changed
} Job;

// The jobs travel in a ring of ours, and the host only wakes us, so its buffer sets no limit.
typedef struct Worker {
    Ring jobs;
    bool wake_due;
    const LV2_Worker_Schedule *schedule;

    void (*work)(void *context);
    void *context;
    bool has_thread;
    atomic_bool stopping;
    pthread_t thread;
    sem_t awake;
} Worker;

// The Worker must be zeroed. Without `schedule`, a thread of its own calls `work`.
bool worker_start(Worker *worker, const LV2_Worker_Schedule *schedule, void (*work)(void *context),
                  void *context);
void worker_stop(Worker *worker);

// Audio thread. Returns false if the queue is full. `text` needs no terminator.
bool worker_post(Worker *worker, Job job, const char *text, uint32_t size);

// Audio thread: wakes the worker if `wake_due`. A host may do the work before this returns.
void worker_wake(Worker *worker);

// One thread at a time. Returns false if no job waits.
bool worker_take(Worker *worker, Job *job, char *text, uint32_t capacity);

#endif
