// The instrument as two LV2 plugins.
#include "plugin/instrument.h"
#include "plugin/midnam.h"
#include "plugin/uris.h"

#include <lv2/worker/worker.h>
#include <stdlib.h>
#include <string.h>

static LV2_Handle instantiate(const LV2_Descriptor *descriptor, double sample_rate,
                              const char *bundle, const LV2_Feature *const *features)
{
    (void)bundle;
    return instrument_new(sample_rate, strcmp(descriptor->URI, GBASYNTH_MULTI) == 0, features);
}

static void connect_port(LV2_Handle instance, uint32_t port, void *data)
{
    instrument_connect(instance, port, data);
}

static void activate(LV2_Handle instance)
{
    instrument_activate(instance);
}

static void run(LV2_Handle instance, uint32_t count)
{
    instrument_run(instance, count);
}

static void deactivate(LV2_Handle instance)
{
    (void)instance;
}

static void cleanup(LV2_Handle instance)
{
    instrument_free(instance);
}

// Jobs and their results take the instrument's own queues, so the host's messages are empty.
static LV2_Worker_Status work(LV2_Handle instance, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle handle, uint32_t size, const void *data)
{
    (void)respond, (void)handle, (void)size, (void)data;
    instrument_work(instance);
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status work_response(LV2_Handle instance, uint32_t size, const void *data)
{
    (void)instance, (void)size, (void)data;
    return LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle instance, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature *const *features)
{
    (void)flags;
    return instrument_save(instance, store, handle, features);
}

static LV2_State_Status restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature *const *features)
{
    (void)flags;
    return instrument_restore(instance, retrieve, handle, features);
}

static char *midnam_document(LV2_Handle instance)
{
    return instrument_midnam(instance);
}

static char *midnam_model(LV2_Handle instance)
{
    return instrument_midnam_model(instance);
}

static void midnam_free(char *text)
{
    free(text);
}

static const void *extension_data(const char *uri)
{
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    static const LV2_State_Interface state = {save, restore};
    static const MidnamInterface midnam = {midnam_document, midnam_model, midnam_free};
    if (strcmp(uri, LV2_WORKER__interface) == 0) {
        return &worker;
    }
    if (strcmp(uri, LV2_STATE__interface) == 0) {
        return &state;
    }
    return strcmp(uri, MIDNAM_INTERFACE_URI) == 0 ? &midnam : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor *lv2_descriptor(uint32_t index)
{
    static const LV2_Descriptor descriptors[] = {
        {GBASYNTH_STEREO, instantiate, connect_port, activate, run, deactivate, cleanup,
         extension_data},
        {GBASYNTH_MULTI, instantiate, connect_port, activate, run, deactivate, cleanup,
         extension_data},
    };
    return index < sizeof descriptors / sizeof descriptors[0] ? &descriptors[index] : NULL;
}
