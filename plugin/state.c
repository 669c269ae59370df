// Saves and restores what the ports do not hold. docs/ardour-and-carla.md lists the keys.
#include "plugin/instrument_parts.h"

#include <lv2/core/lv2_util.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    STATE_VERSION = 1,
    STATE_FLAGS = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE,
    LAST_PROGRAM_CODE = (BANK_SELECT_DRUMS + 1) * BANK_PROGRAMS - 1,
};

typedef struct StoredPrograms {
    LV2_Atom_Vector_Body header;
    int32_t codes[MIDI_CHANNELS];
} StoredPrograms;

// The host's side of a save or a restore.
typedef struct Exchange {
    const Uris *uris;
    LV2_State_Store_Function store;
    LV2_State_Retrieve_Function retrieve;
    LV2_State_Handle handle;
    const LV2_Feature *const *features;
    LV2_State_Status status; // the first failure
} Exchange;

int program_encode(MidiProgram program)
{
    const int select = program.select < 0 ? 0 : program.select;
    return program.chosen ? select * BANK_PROGRAMS + program.number : PROGRAM_UNCHOSEN;
}

MidiProgram program_decode(int code)
{
    if (code < 0 || code > LAST_PROGRAM_CODE) {
        return (MidiProgram){.chosen = false};
    }
    return (MidiProgram){true, (uint8_t)(code % BANK_PROGRAMS), code / BANK_PROGRAMS};
}

// Converts in place. A host without mapPath, or with nothing to say, leaves the path as it is.
static void map_path(const Exchange *exchange, char path[PATH_MAX], bool to_absolute)
{
    const LV2_State_Map_Path *map = lv2_features_data(exchange->features, LV2_STATE__mapPath);
    if (!map || !path[0]) {
        return;
    }
    char *mapped = (to_absolute ? map->absolute_path : map->abstract_path)(map->handle, path);
    if (!mapped) {
        return;
    }
    if (mapped[0]) {
        snprintf(path, PATH_MAX, "%s", mapped);
    }
    const LV2_State_Free_Path *owner = lv2_features_data(exchange->features, LV2_STATE__freePath);
    if (owner) {
        owner->free_path(owner->handle, mapped);
    } else {
        free(mapped);
    }
}

static void store_value(Exchange *exchange, LV2_URID key, LV2_URID type, const void *value,
                        size_t size)
{
    const LV2_State_Status status =
        exchange->store(exchange->handle, key, value, size, type, STATE_FLAGS);
    if (exchange->status == LV2_STATE_SUCCESS) {
        exchange->status = status;
    }
}

static void store_integer(Exchange *exchange, LV2_URID key, int32_t value)
{
    store_value(exchange, key, exchange->uris->atom_int, &value, sizeof value);
}

static void store_text(Exchange *exchange, LV2_URID key, LV2_URID type, const char *text)
{
    if (text[0]) {
        store_value(exchange, key, type, text, strlen(text) + 1);
    }
}

static void store_performance(Exchange *exchange, const Performance *performance)
{
    const Uris *uris = exchange->uris;
    StoredPrograms programs = {.header = {sizeof(int32_t), uris->atom_int}};
    for (size_t channel = 0; channel < MIDI_CHANNELS; channel++) {
        programs.codes[channel] = program_encode(performance->programs[channel]);
    }
    store_value(exchange, uris->programs, uris->atom_vector, &programs, sizeof programs);

    uint8_t edits[EDITS_STORED_LIMIT];
    const size_t size = edits_encode(&performance->edits, edits);
    if (size > 0) {
        store_value(exchange, uris->edits, uris->atom_chunk, edits, size);
    }
}

static void copy_performance(const Instrument *instrument, Performance *performance)
{
    for (size_t channel = 0; channel < MIDI_CHANNELS; channel++) {
        const int code = atomic_load(&instrument->published.programs[channel]);
        performance->programs[channel] = program_decode(code);
    }
    link_copy_edits(instrument->link, &performance->edits);
}

LV2_State_Status instrument_save(Instrument *instrument, LV2_State_Store_Function store,
                                 LV2_State_Handle handle, const LV2_Feature *const *features)
{
    const Uris *uris = &instrument->uris;
    Exchange exchange = {.uris = uris, .store = store, .handle = handle, .features = features};
    const Loader *loader = instrument_lock(instrument);
    const Delivery *latest = &loader->latest;

    // A restored state that has not been run yet is saved as it came.
    Performance performance = latest->restored;
    LoaderPorts ports = loader->restored_ports;
    if (atomic_load(&instrument->published.restores) == latest->restores) {
        copy_performance(instrument, &performance);
        ports = instrument_loader_ports(instrument);
    }

    char path[PATH_MAX];
    memcpy(path, latest->path, sizeof path);
    map_path(&exchange, path, false);
    store_integer(&exchange, uris->state_version, STATE_VERSION);
    store_text(&exchange, uris->bank, uris->atom_path, path);
    store_text(&exchange, uris->voicegroup, uris->atom_string,
               loader_voicegroup(loader, ports.voicegroup));
    store_integer(&exchange, uris->voicegroup_port, ports.voicegroup);
    store_integer(&exchange, uris->mix_rate, ports.mix_rate);
    store_performance(&exchange, &performance);
    instrument_unlock(instrument);
    return exchange.status;
}

// NULL unless the key is there with this type.
static const void *retrieve_value(const Exchange *exchange, LV2_URID key, LV2_URID type,
                                  size_t *size)
{
    uint32_t found_type = 0;
    uint32_t flags = 0;
    const void *value = exchange->retrieve(exchange->handle, key, size, &found_type, &flags);
    return found_type == type ? value : NULL;
}

static int32_t retrieve_integer(const Exchange *exchange, LV2_URID key, int32_t fallback)
{
    size_t size = 0;
    const void *stored = retrieve_value(exchange, key, exchange->uris->atom_int, &size);
    int32_t value = fallback;
    if (stored && size == sizeof value) {
        memcpy(&value, stored, sizeof value);
    }
    return value;
}

static void retrieve_text(const Exchange *exchange, LV2_URID key, char *text, size_t capacity)
{
    size_t size = 0;
    const char *stored = retrieve_value(exchange, key, exchange->uris->atom_path, &size);
    if (!stored) {
        stored = retrieve_value(exchange, key, exchange->uris->atom_string, &size);
    }
    snprintf(text, capacity, "%.*s", (int)(size < capacity ? size : capacity),
             stored ? stored : "");
}

static void retrieve_programs(const Exchange *exchange, MidiProgram programs[MIDI_CHANNELS])
{
    const Uris *uris = exchange->uris;
    size_t size = 0;
    const void *value = retrieve_value(exchange, uris->programs, uris->atom_vector, &size);
    StoredPrograms stored = {0};
    if (value && size >= sizeof stored) {
        memcpy(&stored, value, sizeof stored);
    }
    const bool valid = stored.header.child_size == sizeof(int32_t);
    for (size_t channel = 0; channel < MIDI_CHANNELS; channel++) {
        programs[channel] = program_decode(valid ? stored.codes[channel] : PROGRAM_UNCHOSEN);
    }
}

static LoaderPorts retrieve_ports(const Exchange *exchange)
{
    const Uris *uris = exchange->uris;
    const int32_t voicegroup = retrieve_integer(exchange, uris->voicegroup_port, VOICEGROUP_UNSET);
    const int rate =
        port_to_setting(SETTING_MIX_RATE, (float)retrieve_integer(exchange, uris->mix_rate, 0));
    return (LoaderPorts){
        .voicegroup = voicegroup < 0 || voicegroup > VOICEGROUP_MAX ? VOICEGROUP_UNSET : voicegroup,
        .mix_rate = rate == SETTING_UNSET ? 0 : rate,
    };
}

LV2_State_Status instrument_restore(Instrument *instrument, LV2_State_Retrieve_Function retrieve,
                                    LV2_State_Handle handle, const LV2_Feature *const *features)
{
    const Uris *uris = &instrument->uris;
    const Exchange exchange = {
        .uris = uris, .retrieve = retrieve, .handle = handle, .features = features};
    char path[PATH_MAX];
    char voicegroup[BANK_NAME_SIZE];
    retrieve_text(&exchange, uris->bank, path, sizeof path);
    retrieve_text(&exchange, uris->voicegroup, voicegroup, sizeof voicegroup);
    const int32_t version = retrieve_integer(&exchange, uris->state_version, 0);
    if (version == 0 && !path[0] && !voicegroup[0]) {
        return LV2_STATE_SUCCESS; // a preset of ports alone, which leaves the bank as it is
    }
    map_path(&exchange, path, true);

    Loader *loader = instrument_lock(instrument);
    if (version > STATE_VERSION) {
        lv2_log_warning(&loader->log, "gbasynth: a later version saved this state; "
                                      "whatever it has added is left out\n");
    }
    Performance performance;
    retrieve_programs(&exchange, performance.programs);
    size_t size = 0;
    const uint8_t *edits = retrieve_value(&exchange, uris->edits, uris->atom_chunk, &size);
    if (!edits_decode(&performance.edits, edits, edits ? size : 0)) {
        lv2_log_warning(&loader->log, "gbasynth: the state's voice edits cannot be read\n");
    }
    loader_restore(loader, path, voicegroup, retrieve_ports(&exchange), &performance);
    instrument_unlock(instrument);
    return LV2_STATE_SUCCESS;
}
