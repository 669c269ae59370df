// A track's tick: gates, then commands, then the LFO.
#include "engine/driver/track.h"

#include "engine/driver/lfo.h"
#include "engine/driver/note.h"
#include "engine/driver/numbers.h"

void gbs_track_start(GbsTrack *track, uint32_t address)
{
    GbsPlayer *const player = track->player;
    const uint8_t number = track->number;
    const uint16_t rank = track->rank;
    gbs_clear(track, sizeof *track);
    track->player = player;
    track->number = number;
    track->rank = rank;
    track->running = true;
    track->next = address;
    track->bend_range = GBS_FIRST_BEND_RANGE;
    track->lfo.speed = GBS_FIRST_LFO_SPEED;
    track->voice.type = GBS_VOICE_SQUARE_1; // with no envelope, so it is silent
    track->glide_key = GBS_EVERY_KEY;
}

void gbs_track_end(GbsTrack *track)
{
    while (track->notes) {
        track->notes->released = true;
        gbs_note_disown(track->notes);
    }
    track->running = false;
}

void gbs_track_cut(GbsTrack *track, uint8_t key)
{
    for (GbsNote *note = track->notes; note; note = note->older) {
        if (key == GBS_EVERY_KEY || note->played_key == key) {
            gbs_note_cut(note);
        }
    }
}

GBS_COLD static void run_until_wait(GbsDriver *driver, GbsTrack *track)
{
    GbsStream stream = {driver->image.bytes, driver->image.size, 0};
    gbs_stream_seek(&stream, track->next);
    for (uint32_t count = 0; track->running && track->wait == 0; count++) {
        if (count == GBS_MAX_COMMANDS_A_TICK) {
            gbs_track_end(track);
        } else {
            gbs_track_command(driver, track, &stream);
        }
    }
    track->next = gbs_stream_address(&stream);
}

void gbs_track_tick(GbsDriver *driver, GbsTrack *track)
{
    gbs_count_work(&driver->counters.ticks, 1);
    for (GbsNote *note = track->notes; note; note = note->older) {
        if (note->gate && --note->gate == 0) {
            note->released = true;
        }
    }
    if (!track->player->live) {
        if (track->wait == 0) {
            run_until_wait(driver, track);
        }
        track->wait--;
    }
    gbs_lfo_advance(&driver->config, track);
}
