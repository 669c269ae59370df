// Builds the 128 programs. A pitched one is a key split, with a sample for each zone.
#include "presets/factory/builder/groups.h"
#include "presets/factory/instruments/instruments.h"

#include <math.h>
#include <stdio.h>

enum {
    BRIEF_SPAN = 16,
    LAST_ZONE_START = 100, // no zone starts above this
    MAX_ZONES = 16,
    DECAY_SCALE = 256,
};

typedef struct Zone {
    int low, high;
} Zone;

static const Instrument *const families[BANK_PROGRAMS / FAMILY_SIZE] = {
    pianos, mallets, organs, guitars, basses,        strings, ensembles,  brass,
    reeds,  pipes,   leads,  pads,    synth_effects, ethnic,  percussive, sound_effects,
};

// Full zones cover the usual range. Brief ones above it keep the high keys from aliasing.
static size_t plan_zones(KeyRange keys, Zone zones[MAX_ZONES])
{
    size_t count = 0;
    for (int low = keys.low; low <= LAST_ZONE_START && count < MAX_ZONES; count++) {
        const int span = low > keys.high ? BRIEF_SPAN : keys.span;
        zones[count] = (Zone){low, low + span - 1};
        low += span;
    }
    return count;
}

static GbsEnvelope zone_envelope(GbsEnvelope envelope, const Take *take)
{
    if (envelope.sustain == 0) {
        const double loss = (DECAY_SCALE - envelope.decay) * exp2(take->tone->pace * take->octaves);
        envelope.decay = (uint8_t)(DECAY_SCALE - fmax(1, round(loss)));
    }
    return envelope;
}

static void set_sample_voice(Sampler *sampler, uint32_t address, const Instrument *instrument,
                             Take take, const char *sample_name)
{
    const GbsEnvelope envelope = zone_envelope(instrument->envelope, &take);
    const GbsVoice voice = {
        .type = GBS_VOICE_SAMPLE,
        .key = MIDDLE_C,
        .data = sampler_sample(sampler, take, envelope, sample_name),
        .envelope = envelope,
    };
    const GbsVoiceExtension extension = {
        .lfo_target = instrument->lfo.target,
        .lfo_speed = instrument->lfo.speed,
        .lfo_depth = instrument->lfo.depth,
        .lfo_delay = instrument->lfo.delay,
    };
    bank_set_extended_voice(sampler->bank, address, &voice, &extension);
}

static void set_key_split(Sampler *sampler, uint32_t address, const Instrument *instrument)
{
    Zone zones[MAX_ZONES];
    const size_t count = plan_zones(instrument->tone->keys, zones);
    const uint32_t members = bank_add_voices(sampler->bank, count);
    uint8_t indexes[GBS_KEY_COUNT] = {0};
    for (uint8_t i = 0; i < count; i++) {
        char name[BANK_NAME_SIZE];
        snprintf(name, sizeof name, "%s %d", instrument->name, i + 1);
        set_sample_voice(sampler, members + i * GBS_VOICE_SIZE, instrument,
                         take_plan(instrument->tone, zones[i].low, zones[i].high), name);
        for (int key = zones[i].low; key < GBS_KEY_COUNT; key++) {
            indexes[key] = i;
        }
    }
    const GbsVoice split = {
        .type = GBS_VOICE_KEY_SPLIT,
        .data = members,
        .key_map = sampler_key_map(sampler, indexes),
    };
    bank_set_voice(sampler->bank, address, &split);
}

void add_general_midi(Sampler *sampler)
{
    const uint32_t group = bank_add_group(sampler->bank, "General MIDI", 0);
    for (uint32_t program = 0; program < BANK_PROGRAMS; program++) {
        const Instrument *instrument = &families[program / FAMILY_SIZE][program % FAMILY_SIZE];
        const uint32_t address = group + program * GBS_VOICE_SIZE;
        if (instrument->tone->hz > 0) {
            set_sample_voice(sampler, address, instrument, take_plan(instrument->tone, 0, 0),
                             instrument->name);
        } else {
            set_key_split(sampler, address, instrument);
        }
        bank_set_label(sampler->bank, address, instrument->name);
    }
}
