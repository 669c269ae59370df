// A player's frame: its fade, as many ticks as the tempo gives, then the marked refreshes.
#include "engine/driver/player_frame.h"

#include "engine/driver/note.h"
#include "engine/driver/numbers.h"
#include "engine/driver/track.h"

void gbs_player_mark(GbsPlayer *player, uint8_t marks)
{
    for (uint32_t i = 0; i < player->track_count; i++) {
        player->tracks[i].marks |= marks;
    }
}

void gbs_player_refresh(GbsDriver *driver, GbsPlayer *player)
{
    GbsTrack *const end = player->tracks + player->track_count;
    for (GbsTrack *track = player->tracks; track != end; track++) {
        if (track->marks) {
            gbs_notes_refresh(driver, track, track->marks);
            track->marks = 0;
        }
    }
}

// Returns false when a fade out has reached silence.
static bool advance_fade(GbsPlayer *player)
{
    if (player->fade_step == 0 || --player->fade_wait != 0) {
        return true;
    }
    player->fade_wait = player->fade_interval;
    player->fade_level =
        (uint8_t)gbs_clamp(player->fade_level + player->fade_step, 0, GBS_FULL_LEVEL);
    if (player->fade_level == GBS_FULL_LEVEL) {
        player->fade_step = 0;
    }
    gbs_player_mark(player, GBS_MARK_VOLUME);
    return player->fade_level != 0;
}

static bool has_running_track(const GbsPlayer *player)
{
    for (uint32_t i = 0; i < player->track_count; i++) {
        if (player->tracks[i].running) {
            return true;
        }
    }
    return false;
}

GBS_HOT static void run_ticks(GbsDriver *driver, GbsPlayer *player)
{
    GbsTrack *const end = player->tracks + player->track_count;
    uint32_t counter = player->tempo_counter + ((uint32_t)player->tempo * player->tempo_scale >> 8);
    for (; counter >= GBS_TEMPO_PER_TICK; counter -= GBS_TEMPO_PER_TICK) {
        for (GbsTrack *track = player->tracks; track != end; track++) {
            if (track->running) {
                gbs_track_tick(driver, track);
            }
        }
    }
    player->tempo_counter = (uint16_t)counter;
}

void gbs_player_run_sequencer(GbsDriver *driver, GbsPlayer *player, uint32_t point)
{
    const uint32_t due = player->sequencer->run(driver, player, point);
    player->due_point = (uint16_t)(due > point ? gbs_min(due, UINT16_MAX) : point + 1);
    if (!has_running_track(player)) {
        player->state = GBS_PLAYER_STOPPED;
    }
}

void gbs_player_begin_frame(GbsDriver *driver, GbsPlayer *player)
{
    if (!advance_fade(player)) {
        gbs_player_stop(player);
    } else if (player->delegated) {
        gbs_player_run_sequencer(driver, player, 0);
    } else {
        run_ticks(driver, player);
        gbs_player_refresh(driver, player);
        if (!has_running_track(player)) {
            player->state = GBS_PLAYER_STOPPED;
        }
    }
}
