// Audio thread: answers patch:Get and patch:Set.
#include "plugin/instrument_parts.h"

#include <string.h>

enum {
    ANNOUNCEMENT_SIZE = 96, // enough for an event with a patch:Set, but for its text
};

static unsigned announcement_for(const Uris *uris, LV2_URID property)
{
    if (property == uris->bank) {
        return ANNOUNCE_BANK;
    }
    if (property == uris->voicegroup) {
        return ANNOUNCE_VOICEGROUP;
    }
    return property == uris->error ? ANNOUNCE_ERROR : 0;
}

unsigned parameters_of(const Delivery *delivery)
{
    const unsigned error = delivery->notice_kind == NOTICE_ERROR ? ANNOUNCE_ERROR : 0;
    return ANNOUNCE_BANK | ANNOUNCE_VOICEGROUP | error;
}

void parameters_request(Instrument *instrument, Job job, const LV2_Atom *text)
{
    const char *body = text ? LV2_ATOM_BODY_CONST(text) : "";
    const uint32_t size = text ? (uint32_t)strnlen(body, text->size) : 0;
    if (!worker_post(&instrument->worker, job, body, size < PATH_MAX ? size : PATH_MAX)) {
        link_set_notice(instrument->link, NOTICE_ERROR, "too many requests are waiting");
        instrument->to_announce |= parameters_of(instrument->delivery);
    } else if (job != JOB_PICK_VOICEGROUP) {
        link_set_notice(instrument->link, NOTICE_BUSY, NULL);
    }
}

void parameters_receive(Instrument *instrument, const LV2_Atom *message, LV2_URID type)
{
    const Uris *uris = &instrument->uris;
    const LV2_URID property = atom_to_urid(uris, atom_property(message, uris->patch_property));
    const LV2_Atom *value = atom_property(message, uris->patch_value);
    if (type == uris->patch_get) {
        instrument->to_announce |=
            property ? announcement_for(uris, property) : parameters_of(instrument->delivery);
    } else if (property == uris->reload) {
        parameters_request(instrument, JOB_RELOAD, NULL);
    } else if (property == uris->bank && atom_is_text(uris, value)) {
        parameters_request(instrument, JOB_LOAD, value);
    } else if (property == uris->voicegroup && atom_is_text(uris, value)) {
        parameters_request(instrument, JOB_PICK_VOICEGROUP, value);
    }
}

// Opens the event and its object, if this is owed and all of it will fit.
static bool begin(Instrument *instrument, unsigned which, size_t text_size, uint32_t time,
                  LV2_URID type, LV2_Atom_Forge_Frame *frame)
{
    LV2_Atom_Forge *forge = &instrument->forge;
    if (!(instrument->to_announce & which) ||
        forge->size - forge->offset < ANNOUNCEMENT_SIZE + text_size) {
        return false;
    }
    instrument->to_announce &= ~which;
    lv2_atom_forge_frame_time(forge, time);
    lv2_atom_forge_object(forge, frame, 0, type);
    return true;
}

static void announce(Instrument *instrument, uint32_t time, LV2_URID property, LV2_URID type,
                     const char *text)
{
    const Uris *uris = &instrument->uris;
    LV2_Atom_Forge *forge = &instrument->forge;
    const size_t length = strlen(text);
    LV2_Atom_Forge_Frame frame;
    if (begin(instrument, announcement_for(uris, property), length, time, uris->patch_set,
              &frame)) {
        lv2_atom_forge_key(forge, uris->patch_property);
        lv2_atom_forge_urid(forge, property);
        lv2_atom_forge_key(forge, uris->patch_value);
        lv2_atom_forge_typed_string(forge, type, text, (uint32_t)length);
        lv2_atom_forge_pop(forge, &frame);
    }
}

void parameters_announce(Instrument *instrument, uint32_t time)
{
    if (!instrument->to_announce) {
        return;
    }
    const Uris *uris = &instrument->uris;
    const Delivery *delivery = instrument->delivery;
    const Synth *synth = &instrument->synth;
    const bool has_group = synth->main_group < synth->bank->group_count;
    announce(instrument, time, uris->bank, uris->atom_path, delivery->path);
    announce(instrument, time, uris->voicegroup, uris->atom_string,
             has_group ? synth->bank->groups[synth->main_group].name : "");
    announce(instrument, time, uris->error, uris->atom_string,
             delivery->notice_kind == NOTICE_ERROR ? delivery->notice : "");

    LV2_Atom_Forge_Frame frame;
    if (begin(instrument, ANNOUNCE_STATE_CHANGED, 0, time, uris->state_changed, &frame)) {
        lv2_atom_forge_pop(&instrument->forge, &frame);
    }
}
