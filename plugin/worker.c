// Carries jobs from the audio thread to one that may wait.
#include "plugin/worker.h"

static void *serve(void *context)
{
    Worker *worker = context;
    while (!atomic_load(&worker->stopping)) {
        if (sem_wait(&worker->awake) == 0) {
            worker->work(worker->context);
        }
    }
    return NULL;
}

bool worker_start(Worker *worker, const LV2_Worker_Schedule *schedule, void (*work)(void *context),
                  void *context)
{
    worker->schedule = schedule;
    worker->work = work;
    worker->context = context;
    if (schedule) {
        return true;
    }
    if (sem_init(&worker->awake, 0, 0) != 0) {
        return false;
    }
    worker->has_thread = pthread_create(&worker->thread, NULL, serve, worker) == 0;
    if (!worker->has_thread) {
        sem_destroy(&worker->awake);
    }
    return worker->has_thread;
}

void worker_stop(Worker *worker)
{
    if (worker->has_thread) {
        atomic_store(&worker->stopping, true);
        sem_post(&worker->awake);
        pthread_join(worker->thread, NULL);
        sem_destroy(&worker->awake);
        worker->has_thread = false;
    }
}

bool worker_post(Worker *worker, Job job, const char *text, uint32_t size)
{
    worker->wake_due = true;
    return ring_write(&worker->jobs, job, text, size);
}

void worker_wake(Worker *worker)
{
    if (!worker->wake_due) {
        return;
    }
    const LV2_Worker_Schedule *schedule = worker->schedule;
    if (schedule) {
        const uint32_t token = 0; // some hosts refuse an empty message
        worker->wake_due =
            schedule->schedule_work(schedule->handle, sizeof token, &token) != LV2_WORKER_SUCCESS;
    } else {
        worker->wake_due = sem_post(&worker->awake) != 0;
    }
}

bool worker_take(Worker *worker, Job *job, char *text, uint32_t capacity)
{
    RingHeader header;
    if (!ring_read(&worker->jobs, &header, text, capacity - 1)) {
        return false;
    }
    text[header.size] = '\0';
    *job = (Job)header.tag;
    return true;
}
