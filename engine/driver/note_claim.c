// Decides which channel a new note gets, and which note gives way for it.
#include "engine/driver/note.h"

#include "engine/driver/numbers.h"
#include "engine/driver/time_left.h"

enum {
    RANK_MASK = 0xFFFF,
};

// Priority first, then the track: a lower rank is stronger, and having no track is strongest.
static uint32_t strength(uint32_t priority, const GbsTrack *track)
{
    return priority << 16 | (RANK_MASK - (track ? track->rank : 0u));
}

static uint32_t note_strength(const GbsNote *note)
{
    return strength(note->priority, note->track);
}

static GbsNote *psg_channel_for(GbsDriver *driver, uint32_t psg, uint32_t challenger)
{
    GbsNote *note = &driver->psg[psg - 1].note;
    const bool yields =
        note->phase == GBS_PHASE_FREE || note->released || note_strength(note) <= challenger;
    return yields ? note : NULL;
}

// Any released note goes before any held one. Among equals, the highest channel goes.
static GbsNote *weakest_note(GbsDriver *driver, uint32_t challenger)
{
    const uint32_t held = 1u << 24;
    uint32_t least = held | challenger;
    GbsNote *weakest = NULL;
    for (uint32_t i = 0; i < driver->config.channels; i++) {
        GbsNote *note = &driver->channels[i].note;
        const uint32_t claim = (note->released ? 0 : held) | note_strength(note);
        if (claim <= least) {
            least = claim;
            weakest = note;
        }
    }
    return weakest;
}

// Priority still protects a held note, so that music cannot take an effect's channel.
static GbsNote *shortest_note(GbsDriver *driver, uint32_t priority)
{
    uint32_t least = UINT32_MAX;
    GbsNote *shortest = NULL;
    for (uint32_t i = 0; i < driver->config.channels; i++) {
        GbsSampleChannel *channel = &driver->channels[i];
        if (channel->note.released || channel->note.priority <= priority) {
            const uint32_t frames = gbs_time_left(channel, driver->mixer.frame_points);
            if (frames <= least) {
                least = frames;
                shortest = &channel->note;
            }
        }
    }
    return shortest;
}

static GbsNote *sample_channel_for(GbsDriver *driver, const GbsTrack *track, uint32_t priority)
{
    for (uint32_t i = 0; i < driver->config.channels; i++) {
        if (driver->channels[i].note.phase == GBS_PHASE_FREE) {
            return &driver->channels[i].note;
        }
    }
    gbs_count_work(&driver->counters.contests, 1);
    return driver->config.steal == GBS_STEAL_SHORTEST
               ? shortest_note(driver, priority)
               : weakest_note(driver, strength(priority, track));
}

GbsNote *gbs_note_claim(GbsDriver *driver, GbsTrack *track, uint32_t psg)
{
    const uint32_t priority = gbs_min(255, (uint32_t)track->player->priority + track->priority);
    GbsNote *note = psg ? psg_channel_for(driver, psg, strength(priority, track))
                        : sample_channel_for(driver, track, priority);
    driver->counters.notes++;
    if (!note) {
        driver->counters.dropped++;
        return NULL;
    }
    if (note->phase != GBS_PHASE_FREE && !note->released) {
        driver->counters.stolen++;
    }
    gbs_note_end(note);
    note->phase = GBS_PHASE_NEW;
    note->released = false;
    note->priority = (uint8_t)priority;
    note->stem = track->number;
    note->track = track;
    note->older = track->notes;
    track->notes = note;
    return note;
}
