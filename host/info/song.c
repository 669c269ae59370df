// Describes a song by playing it through the driver.
#include "host/info/info.h"

#include "formats/song/length.h"
#include "host/song_figures.h"

#include <stdlib.h>

enum {
    PASSES = 2,            // of a loop, as `render` plays by default
    TAIL_FRAMES = 600,     // after the end, at most
    ENDLESS_SECONDS = 600, // of a song that neither ends nor loops
};

typedef struct Survey {
    GbsDeck deck;
    GbsCost cost;
    SongLength length;
    uint32_t most_channels;
    size_t cartridge_size;
} Survey;

static void play(Survey *survey)
{
    const GbsDriver *driver = &survey->deck.driver;
    const SongLength *length = &survey->length;
    const uint32_t frames =
        length->outcome == SONG_RUNS_ON ? ENDLESS_SECONDS * 60 : length->frames + 1;
    const uint32_t tail = length->outcome == SONG_ENDS ? TAIL_FRAMES : 0;
    uint32_t channels = 0;
    for (uint32_t frame = 0; frame < frames || (channels && frame < frames + tail); frame++) {
        gbs_deck_run_frame(&survey->deck);
        gbs_cost_add_frame(&survey->cost, driver);
        channels = gbs_driver_channels_in_use(driver);
        survey->most_channels = channels > survey->most_channels ? channels : survey->most_channels;
    }
}

static void print_length(const SongLength *length)
{
    const double seconds = frames_to_seconds(length->frames);
    const double loop = frames_to_seconds(length->loop_frames);
    if (length->outcome == SONG_ENDS) {
        info_line("Length:", "%s (%.2f s)", figure_of_time(seconds).text, seconds);
    } else if (length->outcome == SONG_LOOPS) {
        info_line("Length:", "%s (%.2f s), then it loops the last %s",
                  figure_of_time(seconds - loop).text, seconds - loop, figure_of_time(loop).text);
    } else {
        info_line("Length:", "over %d hours", SONG_MAX_HOURS);
    }
}

static void print_survey(const Survey *survey, const Song *song, const SongOptions *options)
{
    static const char *const kinds[] = {
        [SONG_MIDI] = "MIDI file", [SONG_MODULE] = "module", [SONG_IN_ROM] = "song in a ROM"};
    const GbsDriver *driver = &survey->deck.driver;
    const Bank *bank = song->bank;
    info_line("Title:", "%s", song->title);
    info_line("Kind:", "%s", kinds[song->kind]);
    print_length(&survey->length);
    if (song->kind == SONG_MIDI && bank->group_count) {
        info_line("Bank:", "%s, %s", bank->name, bank->groups[bank->main_group].name);
    }
    Settings settings = song_settings(song, options);
    settings.values[SETTING_REVERB] = driver->mixer.reverb;
    info_settings(&settings);
    info_line("Tracks:", "%zu", song->track_count);
    for (size_t i = 0; i < song->track_count; i++) {
        info_line("", "%2d  %s", song->tracks[i].number, song->tracks[i].name);
    }
    info_line("Notes:", "%u, of which %u dropped and %u stolen; at most %u at once",
              driver->counters.notes, driver->counters.dropped, driver->counters.stolen,
              survey->most_channels);
    info_line("Overflow:", "%u points %s", driver->mixer.overflows, overflow_word(&driver->config));
    info_line("GBA load:", "peak %.1f of %d scanlines, mean %.1f%s", gbs_cost_peak(&survey->cost),
              GBS_FRAME_SCANLINES, gbs_cost_mean(&survey->cost),
              gbs_cost_peak(&survey->cost) > GBS_FRAME_SCANLINES ? ": too heavy for a GBA" : "");
    info_line("Cartridge:", "%s (%zu bytes)", figure_of_size(survey->cartridge_size).text,
              survey->cartridge_size);
}

bool info_song(Call *call)
{
    const char *path = call->inputs[0];
    Report *report = &call->report;
    Survey *survey = calloc(1, sizeof *survey);
    if (!survey) {
        return report_out_of_memory(report, path);
    }
    Song song;
    const bool loaded =
        song_load(&song, path, &call->song, report) &&
        song_measure(&song, path, PASSES, SONG_MAX_SECONDS, &survey->length, report) &&
        song_start(&song, path, &call->song, &survey->deck, report) &&
        cartridge_size_of(&song, path, &survey->deck.driver.config, &survey->cartridge_size,
                          report);
    if (loaded) {
        play(survey);
        print_survey(survey, &song, &call->song);
    }
    song_free(&song);
    free(survey);
    return loaded;
}
