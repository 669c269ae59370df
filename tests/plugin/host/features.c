// What the test host offers to the plugin: a log, a worker and MIDNAM.
#include "tests/plugin/host/host_parts.h"

#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 3, 0))) static int log_list(LV2_Log_Handle handle, LV2_URID type,
                                                          const char *format, va_list arguments)
{
    (void)type;
    Host *host = handle;
    pthread_mutex_lock(&host->log_lock);
    const size_t used = strlen(host->log_text);
    const int length = vsnprintf(host->log_text + used, HOST_LOG_SIZE - used, format, arguments);
    pthread_mutex_unlock(&host->log_lock);
    return length;
}

PRINTF_LIKE(3) static int log_print(LV2_Log_Handle handle, LV2_URID type, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = log_list(handle, type, format, arguments);
    va_end(arguments);
    return length;
}

const char *host_log(Host *host)
{
    pthread_mutex_lock(&host->log_lock);
    const char *text = formatted("%s", host->log_text);
    pthread_mutex_unlock(&host->log_lock);
    return text;
}

static LV2_Worker_Status refuse_response(LV2_Worker_Respond_Handle handle, uint32_t size,
                                         const void *data)
{
    (void)handle, (void)size, (void)data;
    fail_test("the plugin now sends worker responses, which this host does not carry");
}

static void work(Host *host)
{
    const uint32_t token = 0;
    host->worker->work(lilv_instance_get_handle(host->instance), refuse_response, host,
                       sizeof token, &token);
}

static LV2_Worker_Status schedule_work(LV2_Worker_Schedule_Handle handle, uint32_t size,
                                       const void *data)
{
    (void)size, (void)data;
    Host *host = handle;
    if (host->options.worker == WORKER_AT_ONCE) {
        work(host);
    } else {
        sem_post(&host->work_due);
    }
    return LV2_WORKER_SUCCESS;
}

static void *serve(void *context)
{
    Host *host = context;
    while (!atomic_load(&host->closing)) {
        if (sem_wait(&host->work_due) == 0) {
            work(host);
        }
    }
    return NULL;
}

void host_work_between_blocks(Host *host)
{
    while (host->options.worker == WORKER_BETWEEN_BLOCKS && sem_trywait(&host->work_due) == 0) {
        work(host);
    }
}

void host_start_worker(Host *host)
{
    host->worker = lilv_instance_get_extension_data(host->instance, LV2_WORKER__interface);
    assert_non_null(host->worker);
    assert_int_equal(sem_init(&host->work_due, 0, 0), 0);
    if (host->options.worker == WORKER_THREAD) {
        assert_int_equal(pthread_create(&host->worker_thread, NULL, serve, host), 0);
    }
}

void host_stop_worker(Host *host)
{
    if (host->options.worker == WORKER_THREAD) {
        atomic_store(&host->closing, true);
        sem_post(&host->work_due);
        pthread_join(host->worker_thread, NULL);
    }
    sem_destroy(&host->work_due);
}

static void count_midnam_update(void *handle)
{
    Host *host = handle;
    host->midnam_updates++;
}

unsigned host_midnam_updates(Host *host)
{
    return host->midnam_updates;
}

const char *host_midnam(Host *host)
{
    const MidnamInterface *midnam =
        lilv_instance_get_extension_data(host->instance, MIDNAM_INTERFACE_URI);
    assert_non_null(midnam);
    char *document = midnam->document(lilv_instance_get_handle(host->instance));
    assert_non_null(document);
    const char *copy = formatted("%s", document);
    midnam->free(document);
    return copy;
}

void host_start_features(Host *host)
{
    urid_map_init(&host->urids);
    pthread_mutex_init(&host->log_lock, NULL);
    host->uris = uris_map(&host->urids.map);
    host->log = (LV2_Log_Log){host, log_print, log_list};
    host->schedule = (LV2_Worker_Schedule){host, schedule_work};
    host->midnam = (MidnamHost){host, count_midnam_update};

    size_t count = 0;
    host->feature_list[count++] = (LV2_Feature){LV2_URID__map, &host->urids.map};
    if (!host->options.bare) {
        host->feature_list[count++] = (LV2_Feature){LV2_LOG__log, &host->log};
        host->feature_list[count++] = (LV2_Feature){MIDNAM_UPDATE_URI, &host->midnam};
    }
    if (host->options.worker != WORKER_NONE) {
        host->feature_list[count++] = (LV2_Feature){LV2_WORKER__schedule, &host->schedule};
    }
    for (size_t i = 0; i < count; i++) {
        host->features[i] = &host->feature_list[i];
    }
}
