// Players and their tracks. A player plays one song; several share the driver's channels.
#ifndef GBS_PLAYER_H
#define GBS_PLAYER_H

#include "engine/driver/channel.h"
#include "engine/driver/song.h"

typedef struct GbsDriver GbsDriver;
typedef struct GbsPlayer GbsPlayer;

enum {
    GBS_MAX_TRACKS = 32, // a module's; a Sappy song has at most GBS_SONG_MAX_TRACKS
    GBS_FULL_LEVEL = 64,
    GBS_NORMAL_TEMPO = 256,
};

// A mark asks for a refresh of the track's sounding notes at the end of the frame's ticks.
enum {
    GBS_MARK_VOLUME = 1,
    GBS_MARK_PITCH = 2,
};

typedef struct GbsLfo {
    uint8_t speed, depth, delay, target;
    uint8_t phase;
    uint8_t delay_left;
    int8_t value;
} GbsLfo;

typedef struct GbsTrack {
    bool running;
    uint8_t marks;
    uint16_t wait;
    GbsLfo lfo;
    uint8_t number;
    uint8_t volume;
    int8_t pan, bend, tune, transpose;
    uint8_t bend_range;
    uint8_t priority;
    uint8_t last_command, last_key, last_velocity;
    uint8_t echo_volume, echo_length;
    uint8_t repeats;
    uint8_t call_depth;
    uint8_t glide_frames;
    uint8_t glide_key; // GBS_EVERY_KEY before the first note
    bool keeps_marks;
    int16_t pitch, note_tune;
    uint16_t wait_part;
    uint16_t loops; // passes of its loop so far
    uint16_t rank;  // lower is stronger when notes compete
    uint32_t next;  // address of the next command
    uint32_t returns[GBS_CALL_DEPTH];
    uint32_t start_offset;
    GbsVoice voice;
    GbsNote *notes; // newest first
    GbsPlayer *player;
} GbsTrack;

// A second kind of song, such as a module. The player hands it each header that it accepts.
// It plays through the player's tracks, and keeps their `running` and `loops` up to date.
typedef struct GbsSequencer {
    bool (*accepts)(const GbsImage *image, uint32_t header);
    // Sets the player's track_count. Returns false for a song that it cannot play.
    bool (*start)(GbsDriver *driver, GbsPlayer *player, uint32_t header);
    // Runs what is due at this point of the frame, and returns the later point at which it is
    // next due, which may lie beyond the frame. Every frame calls it at point 0.
    uint32_t (*run)(GbsDriver *driver, GbsPlayer *player, uint32_t point);
} GbsSequencer;

typedef enum GbsPlayerState {
    GBS_PLAYER_STOPPED,
    GBS_PLAYER_PLAYING,
    GBS_PLAYER_PAUSED,
} GbsPlayerState;

struct GbsPlayer {
    uint8_t state; // GbsPlayerState
    uint8_t track_count;
    uint8_t track_capacity;
    uint8_t priority;
    bool guards_priority; // while it plays, it refuses songs of lower priority
    bool live;            // its tracks take their commands from gbs_player_command
    bool delegated;       // the song is the sequencer's
    uint8_t fade_level;   // 0 to GBS_FULL_LEVEL
    uint8_t volume;       // the game's; GBS_FULL_LEVEL is unchanged
    int8_t fade_step;
    uint16_t fade_interval, fade_wait;
    uint16_t tempo, tempo_scale, tempo_counter;
    int16_t pitch, pan; // the game's
    uint16_t due_point; // when the sequencer is next due
    uint32_t bank;
    GbsTrack *tracks;
    const GbsSequencer *sequencer; // optional; set after gbs_player_init
    void *sequencer_state;
    GbsPlayer *next;
};

// Joins the driver's players. Players run, and their tracks rank, in the order that they join.
void gbs_player_init(GbsDriver *driver, GbsPlayer *player, GbsTrack *tracks, uint8_t capacity);

// Returns false, and plays on, if the header is unusable or the priority too low.
bool gbs_player_start(GbsDriver *driver, GbsPlayer *player, uint32_t header);

// Starts 16 tracks that have no song. Ticks still run their gates and LFOs.
void gbs_player_start_live(GbsPlayer *player);

// Runs whole commands on a live track at once. They must not wait or jump.
void gbs_player_command(GbsDriver *driver, GbsPlayer *player, uint8_t track,
                        const uint8_t *commands, uint32_t size);

// Stopping and pausing cut the player's notes at once.
void gbs_player_stop(GbsPlayer *player);
void gbs_player_pause(GbsPlayer *player);
void gbs_player_resume(GbsPlayer *player);

// The level moves by a sixteenth every `interval` frames. A fade out stops the player at zero.
void gbs_player_fade_out(GbsPlayer *player, uint16_t interval);
void gbs_player_fade_in(GbsPlayer *player, uint16_t interval);

// The game's own changes. They last until the next song starts.
void gbs_player_set_tempo_scale(GbsPlayer *player, uint16_t scale); // GBS_NORMAL_TEMPO is 1
void gbs_player_set_volume(GbsPlayer *player, uint8_t volume);      // 0 to GBS_FULL_LEVEL
void gbs_player_set_pitch(GbsPlayer *player, int16_t pitch);        // GBS_SEMITONE is 1
void gbs_player_set_pan(GbsPlayer *player, int16_t pan);            // -128 is left, 127 right

// How many times every running track has gone round its loop.
uint32_t gbs_player_loops(const GbsPlayer *player);

// The fade and the game's volume together, 0 to GBS_FULL_LEVEL.
static inline uint32_t gbs_player_level(const GbsPlayer *player)
{
    return (uint32_t)player->fade_level * player->volume / GBS_FULL_LEVEL;
}

#endif
