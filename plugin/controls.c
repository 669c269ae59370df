// Audio thread: brings the synth into line with the control ports and the loader's deliveries.
#include "plugin/instrument_parts.h"

#include <string.h>

static void update_midnam(const Instrument *instrument)
{
    if (instrument->midnam_host) {
        instrument->midnam_host->update(instrument->midnam_host->handle);
    }
}

static int chosen_mix_rate(const Controls *controls)
{
    const int rate = controls->settings.values[SETTING_MIX_RATE];
    return rate == SETTING_UNSET ? 0 : rate;
}

static void publish_ports(Instrument *instrument)
{
    const Controls *controls = &instrument->controls;
    Published *published = &instrument->published;
    atomic_store(&published->voicegroup_port, controls->voicegroup);
    atomic_store(&published->mix_rate, chosen_mix_rate(controls));
    atomic_store(&published->midi_reading, controls->settings.values[SETTING_MIDI]);
}

void controls_publish_programs(Instrument *instrument)
{
    for (int channel = 0; channel < MIDI_CHANNELS; channel++) {
        atomic_store_explicit(&instrument->published.programs[channel],
                              program_encode(instrument->programs[channel]), memory_order_relaxed);
    }
}

static void configure_synth(Instrument *instrument, bool new_bank)
{
    Synth *synth = &instrument->synth;
    const MidiSetup before = synth->midi.setup;
    const size_t group = delivery_main_group(instrument->delivery, instrument->controls.voicegroup);
    const Settings *settings = &instrument->controls.settings;
    if (!new_bank && group == before.main_group &&
        memcmp(settings, &synth->chosen, sizeof *settings) == 0) {
        return;
    }
    synth_configure(synth, settings, group);
    if (group != before.main_group) {
        instrument->to_announce |= ANNOUNCE_VOICEGROUP;
    }
    if (new_bank || group != before.main_group || synth->midi.setup.reading != before.reading) {
        update_midnam(instrument);
    }
}

static bool bank_is_for_another_rate(const Instrument *instrument)
{
    const LoadedBank *loaded = instrument->delivery->loaded;
    return loaded->bank->follows_mix_rate &&
           loaded->mix_rate != chosen_mix_rate(&instrument->controls);
}

static void take_restored_state(Instrument *instrument)
{
    const Delivery *delivery = instrument->delivery;
    memcpy(instrument->programs, delivery->restored.programs, sizeof instrument->programs);
    synth_set_programs(&instrument->synth, instrument->programs);
    controls_publish_programs(instrument);
    publish_ports(instrument);
    atomic_store(&instrument->published.restores, delivery->restores);
}

void controls_collect_delivery(Instrument *instrument)
{
    Mailbox *mailbox = &instrument->loader.mailbox;
    Delivery *delivery = mailbox_collect(mailbox);
    if (!delivery) {
        return;
    }
    Delivery *old = instrument->delivery;
    instrument->delivery = delivery;
    const LoadedBank *loaded = delivery->loaded;
    const bool new_bank = loaded != old->loaded;
    const bool restored = delivery->restores != old->restores;

    if (new_bank) {
        synth_set_bank(&instrument->synth, loaded->bank);
        instrument->synth.song_header = loaded->song_header;
        link_set_bank(instrument->link, loaded->bank, loaded->edit_room,
                      loaded->path[0] ? loaded->path : NULL);
    }
    if (restored) {
        link_set_edits(instrument->link, &delivery->restored.edits);
    }
    configure_synth(instrument, new_bank);
    if (restored) {
        take_restored_state(instrument);
    }
    link_set_notice(instrument->link, delivery->notice_kind, delivery->notice);
    instrument->to_announce |= parameters_of(old) | parameters_of(delivery);
    if (delivery->changes != old->changes) {
        instrument->to_announce |= ANNOUNCE_STATE_CHANGED;
    }

    mailbox_retire(mailbox, old);
    instrument->worker.wake_due = true;
    if (new_bank && bank_is_for_another_rate(instrument)) {
        worker_post(&instrument->worker, JOB_FOLLOW_PORTS, NULL, 0);
    }
}

static uint32_t bits_of(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

// Bits are compared, since a NaN would otherwise count as a change in every block.
static bool read_values(Instrument *instrument)
{
    bool changed = false;
    for (uint32_t index = PORT_GAIN; index < PORT_STEREO_COUNT; index++) {
        const float *port = instrument->ports[index];
        float *value = &instrument->controls.values[index];
        if (port && bits_of(*port) != bits_of(*value) && port_is_control_input(index)) {
            *value = *port;
            changed = true;
        }
    }
    return changed;
}

static void interpret_values(Controls *controls)
{
    const float *values = controls->values;
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        controls->settings.values[id] = port_to_setting(id, values[PORT_FIRST_SETTING + id]);
    }
    controls->timing =
        (Timing)port_to_integer(values[PORT_TIMING], TIMING_AUTO, TIMING_IMMEDIATE, TIMING_AUTO);
    controls->voicegroup = port_to_integer(values[PORT_VOICEGROUP], VOICEGROUP_UNSET,
                                           VOICEGROUP_MAX, VOICEGROUP_UNSET);
    controls->reload = values[PORT_RELOAD] > 0;
    controls->freewheeling = values[PORT_FREEWHEEL] > 0;
}

void controls_read(Instrument *instrument)
{
    Controls *controls = &instrument->controls;
    if (!read_values(instrument)) {
        controls_collect_delivery(instrument);
        return;
    }
    const Controls before = *controls;
    interpret_values(controls);
    publish_ports(instrument);
    controls_collect_delivery(instrument);
    configure_synth(instrument, false);
    gain_set(&instrument->gain, controls->values[PORT_GAIN]);

    if (before.freewheeling && !controls->freewheeling) {
        synth_set_programs(&instrument->synth, instrument->programs);
    }
    const bool rate_changed = chosen_mix_rate(controls) != chosen_mix_rate(&before);
    if (controls->voicegroup != before.voicegroup ||
        (rate_changed && bank_is_for_another_rate(instrument))) {
        worker_post(&instrument->worker, JOB_FOLLOW_PORTS, NULL, 0);
    }
    // A session that was saved with the button down must not load its bank twice.
    if (controls->reload && !before.reload && !instrument->just_activated) {
        parameters_request(instrument, JOB_RELOAD, NULL);
    }
}
