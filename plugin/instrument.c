// Makes and frees the instrument, and does the work that the audio thread must not.
#include "plugin/instrument_parts.h"

#include "engine/hardware/stems.h"

#include <lv2/core/lv2_util.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MODEL_SIZE = 48,
};

static bool schedule_link_work(void *context)
{
    Instrument *instrument = context;
    instrument->worker.wake_due = true;
    return true;
}

static void show_frame(void *context)
{
    const Instrument *instrument = context;
    link_after_frame(instrument->link);
}

static void work_on_own_thread(void *context)
{
    instrument_work(context);
}

static void set_defaults(Instrument *instrument)
{
    for (uint32_t port = 0; port < PORT_STEREO_COUNT; port++) {
        instrument->controls.values[port] = port_default(port);
    }
    instrument->controls.settings = settings_none();
    instrument->controls.voicegroup = VOICEGROUP_UNSET;
    atomic_init(&instrument->published.voicegroup_port, VOICEGROUP_UNSET);
    atomic_init(&instrument->published.midi_reading, SETTING_UNSET);
    for (size_t channel = 0; channel < MIDI_CHANNELS; channel++) {
        atomic_init(&instrument->published.programs[channel], PROGRAM_UNCHOSEN);
    }
    instrument->just_activated = true;
}

static bool start_sound(Instrument *instrument, LV2_URID_Map *map, uint32_t sample_rate,
                        bool has_stems)
{
    Synth *synth = &instrument->synth;
    instrument->delivery = mailbox_collect(&instrument->loader.mailbox);
    const LoadedBank *loaded = instrument->delivery->loaded;
    synth_init(synth, loaded->bank, sample_rate, show_frame, instrument);
    instrument->gain = gain_new(sample_rate);
    if (has_stems) {
        instrument->stems = calloc(1, sizeof *instrument->stems);
        if (!instrument->stems) {
            return false;
        }
        gbs_console_attach_stems(&synth->console, instrument->stems, MIDI_CHANNELS);
    }

    const LinkInstrument parts = {&synth->deck.driver, &synth->midi, &synth->chosen,
                                  schedule_link_work, instrument};
    instrument->link = link_new(&parts, map, sample_rate);
    if (!instrument->link) {
        return false;
    }
    link_set_bank(instrument->link, loaded->bank, loaded->edit_room, NULL);
    return true;
}

Instrument *instrument_new(double sample_rate, bool has_stems, const LV2_Feature *const *features)
{
    LV2_URID_Map *map = lv2_features_data(features, LV2_URID__map);
    LV2_Log_Logger log = {0};
    lv2_log_logger_init(&log, map, lv2_features_data(features, LV2_LOG__log));
    if (!map) {
        lv2_log_error(&log, "gbasynth: the host lacks the feature %s\n", LV2_URID__map);
        return NULL;
    }
    if (!(sample_rate >= GBS_MIN_SAMPLE_RATE && sample_rate <= GBS_MAX_SAMPLE_RATE)) {
        lv2_log_error(&log, "gbasynth: the sample rate is %g Hz, and must be from %d to %d\n",
                      sample_rate, GBS_MIN_SAMPLE_RATE, GBS_MAX_SAMPLE_RATE);
        return NULL;
    }
    Instrument *instrument = calloc(1, sizeof *instrument);
    if (!instrument || pthread_mutex_init(&instrument->lock, NULL) != 0) {
        free(instrument);
        return NULL;
    }
    instrument->uris = uris_map(map);
    instrument->midnam_host = lv2_features_data(features, MIDNAM_UPDATE_URI);
    instrument->loader.log = log;
    lv2_atom_forge_init(&instrument->forge, map);
    set_defaults(instrument);

    if (!loader_init(&instrument->loader) ||
        !start_sound(instrument, map, (uint32_t)lround(sample_rate), has_stems) ||
        !worker_start(&instrument->worker, lv2_features_data(features, LV2_WORKER__schedule),
                      work_on_own_thread, instrument)) {
        lv2_log_error(&log, "gbasynth: out of memory\n");
        instrument_free(instrument);
        return NULL;
    }
    if (transport_lags_by_latency(features)) {
        instrument->transport.lag = gbs_console_latency(&instrument->synth.console);
    }
    return instrument;
}

void instrument_free(Instrument *instrument)
{
    if (!instrument) {
        return;
    }
    worker_stop(&instrument->worker);
    if (instrument->link) {
        link_free(instrument->link);
    }
    deliveries_free(instrument->delivery);
    loader_free(&instrument->loader);
    pthread_mutex_destroy(&instrument->lock);
    free(instrument->stems);
    free(instrument);
}

void instrument_activate(Instrument *instrument)
{
    instrument->just_activated = true;
}

LoaderPorts instrument_loader_ports(const Instrument *instrument)
{
    return (LoaderPorts){
        .voicegroup = atomic_load(&instrument->published.voicegroup_port),
        .mix_rate = atomic_load(&instrument->published.mix_rate),
    };
}

static void do_job(Instrument *instrument, Job job, const char *text)
{
    Loader *loader = &instrument->loader;
    const LoaderPorts ports = instrument_loader_ports(instrument);
    switch (job) {
    case JOB_LOAD:
        loader_load(loader, text, ports);
        break;
    case JOB_RELOAD:
        loader_reload(loader, ports);
        break;
    case JOB_PICK_VOICEGROUP:
        loader_pick_voicegroup(loader, text, ports);
        break;
    case JOB_FOLLOW_PORTS:
        loader_follow_ports(loader, ports);
        break;
    }
}

// The editor may have asked to save one of these banks just before it was swapped out.
static void free_retired_banks(Instrument *instrument)
{
    Delivery *retired = mailbox_take_retired(&instrument->loader.mailbox);
    link_work(instrument->link);
    deliveries_free(retired);
}

Loader *instrument_lock(Instrument *instrument)
{
    pthread_mutex_lock(&instrument->lock);
    free_retired_banks(instrument);
    Job job;
    char text[PATH_MAX];
    while (worker_take(&instrument->worker, &job, text, sizeof text)) {
        do_job(instrument, job, text);
        free_retired_banks(instrument);
    }
    return &instrument->loader;
}

void instrument_unlock(Instrument *instrument)
{
    pthread_mutex_unlock(&instrument->lock);
}

void instrument_work(Instrument *instrument)
{
    instrument_lock(instrument);
    instrument_unlock(instrument);
}

bool instrument_adopt(Instrument *instrument, Bank *bank, const char *path,
                      const BankOptions *options, uint32_t song_header)
{
    Loader *loader = instrument_lock(instrument);
    const bool adopted = loader_adopt(loader, bank, path ? path : "", options, song_header);
    instrument_unlock(instrument);
    return adopted;
}

// Ardour files the documents by model, so each instance needs its own.
char *instrument_midnam_model(const Instrument *instrument)
{
    char *model = malloc(MODEL_SIZE);
    if (model) {
        snprintf(model, MODEL_SIZE, "gbasynth:%p", (const void *)instrument);
    }
    return model;
}

char *instrument_midnam(Instrument *instrument)
{
    char *model = instrument_midnam_model(instrument);
    if (!model) {
        return NULL;
    }
    const Delivery *latest = &instrument_lock(instrument)->latest;
    const Bank *bank = &latest->loaded->unedited;
    const int chosen = atomic_load(&instrument->published.midi_reading);
    const int reading = chosen != SETTING_UNSET ? chosen : bank->settings.values[SETTING_MIDI];
    const size_t group =
        delivery_main_group(latest, instrument_loader_ports(instrument).voicegroup);
    char *document = midnam_write(bank, group, reading != MIDI_READING_GAME, model);
    instrument_unlock(instrument);
    free(model);
    return document;
}
