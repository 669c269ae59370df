// The game's side: what it can ask without a command.
#include "engine/library/synth.h"

const char *gbasynth_version(void)
{
    return GBASYNTH_VERSION;
}

const char *gbasynth_status_text(GbasynthStatus status)
{
    static const char *const texts[] = {
        [GBASYNTH_OK] = "no error",
        [GBASYNTH_BAD_ARGUMENT] = "an argument or option is not valid",
        [GBASYNTH_MEMORY_TOO_SMALL] = "the memory or the scratch is too small",
        [GBASYNTH_NOT_AN_IMAGE] = "not an image from gbasynth rom --image-only",
        [GBASYNTH_IMAGE_TOO_NEW] = "the image is for a later version of the library",
        [GBASYNTH_IMAGE_DAMAGED] = "the image is damaged or cut short",
        [GBASYNTH_NO_SUCH_SONG] = "no such song",
        [GBASYNTH_NO_SUCH_PLAYER] = "no such player",
        [GBASYNTH_SONG_TOO_BIG] = "the song needs more than the options made room for",
        [GBASYNTH_QUEUE_FULL] = "the command queue is full",
    };
    return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}

unsigned gbasynth_song_count(const Gbasynth *synth)
{
    return synth->catalog.song_count;
}

const char *gbasynth_song_title(const Gbasynth *synth, unsigned song)
{
    GbsCatalogSong found;
    return gbs_catalog_song(&synth->catalog, song, &found) ? found.title : NULL;
}

// The audio side releases a request only after publishing its result, so ask this first.
static bool song_is_queued(const Gbasynth *synth, const GbsSeat *seat)
{
    return gbs_shared_load(&synth->queue.pushed) - seat->last_play <
           gbs_queue_waiting(&synth->queue);
}

GbasynthState gbasynth_state(const Gbasynth *synth, unsigned player)
{
    static const GbasynthState states[] = {
        [GBS_PLAYER_STOPPED] = GBASYNTH_STOPPED,
        [GBS_PLAYER_PLAYING] = GBASYNTH_PLAYING,
        [GBS_PLAYER_PAUSED] = GBASYNTH_PAUSED,
    };
    if (player >= synth->seat_count) {
        return GBASYNTH_STOPPED;
    }
    const GbsSeat *seat = &synth->seats[player];
    return song_is_queued(synth, seat) ? GBASYNTH_PLAYING : states[gbs_shared_load(&seat->state)];
}

unsigned gbasynth_loops(const Gbasynth *synth, unsigned player)
{
    if (player >= synth->seat_count || song_is_queued(synth, &synth->seats[player])) {
        return 0;
    }
    return gbs_shared_load(&synth->seats[player].loops);
}

uint32_t gbasynth_count(const Gbasynth *synth, GbasynthCount which)
{
    switch (which) {
    case GBASYNTH_COUNT_FRAMES:
        return gbs_shared_load(&synth->frames);
    case GBASYNTH_COUNT_WAITING:
        return gbs_queue_waiting(&synth->queue);
    case GBASYNTH_COUNT_DROPPED_COMMANDS:
        return synth->queue.dropped;
    case GBASYNTH_COUNT_DROPPED_NOTES:
        return gbs_shared_load(&synth->dropped_notes);
    case GBASYNTH_COUNT_STOLEN_NOTES:
        return gbs_shared_load(&synth->stolen_notes);
    case GBASYNTH_COUNT_LATE_FRAMES:
        return gbs_platform_late_frames(synth);
    default:
        return 0;
    }
}
