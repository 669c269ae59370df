// Prints the demo song as a Standard MIDI File, with a track for each part.
#include "formats/util/buffer.h"
#include "presets/songs/demo.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    STEP = 24, // ticks
    BEAT = 4 * STEP,
    BAR = 4 * BEAT,
    GAP = 3, // between a note's end and the next note
    LOUD = 112,
    SOFT = 84,
    CHORD_LIMIT = 4,
};

enum {
    NOTE_ON = 0x90,
    CONTROL = 0xB0,
    PROGRAM = 0xC0,
    META = 0xFF,
    META_NAME = 0x03,
    META_MARKER = 0x06,
    META_END = 0x2F,
    META_TEMPO = 0x51,
    CONTROL_BANK = 0,
    CONTROL_VOLUME = 7,
    CONTROL_PAN = 10,
};

typedef struct Track {
    Buffer events;
    uint32_t tick; // of the last event
    uint8_t channel;
} Track;

typedef struct Chord {
    uint8_t keys[CHORD_LIMIT];
    size_t count;
} Chord;

static void put_event(Track *track, uint32_t tick, const uint8_t *bytes, size_t size)
{
    const uint32_t delta = tick - track->tick; // the song is short enough for two bytes
    if (delta > INT8_MAX) {
        buffer_put_u8(&track->events, (uint8_t)(0x80 | delta >> 7));
    }
    buffer_put_u8(&track->events, delta & INT8_MAX);
    buffer_put(&track->events, bytes, size);
    track->tick = tick;
}

static void put_message(Track *track, uint32_t tick, uint8_t status, uint8_t first, uint8_t second)
{
    const uint8_t bytes[] = {status | track->channel, first, second};
    put_event(track, tick, bytes, status == PROGRAM ? 2 : 3);
}

static void put_meta(Track *track, uint32_t tick, uint8_t type, const void *bytes, size_t size)
{
    put_event(track, tick, (const uint8_t[]){META, type, (uint8_t)size}, 3);
    buffer_put(&track->events, bytes, size);
}

static void put_text(Track *track, uint32_t tick, uint8_t type, const char *text)
{
    put_meta(track, tick, type, text, strlen(text));
}

static void put_chord(Track *track, uint32_t tick, uint32_t length, Chord chord, uint8_t velocity)
{
    for (size_t i = 0; i < chord.count; i++) {
        put_message(track, tick, NOTE_ON, chord.keys[i], velocity);
    }
    for (size_t i = 0; i < chord.count; i++) {
        put_message(track, tick + length - GAP, NOTE_ON, chord.keys[i], 0);
    }
}

static Chord read_chord(const char **text)
{
    static const uint8_t semitones[] = {9, 11, 0, 2, 4, 5, 7}; // a to g
    Chord chord = {0};
    const char *at = *text;
    while (*at >= 'a' && *at <= 'g' && chord.count < CHORD_LIMIT) {
        const bool sharp = at[1] == '#';
        const int octave = at[1 + sharp] - '0';
        chord.keys[chord.count++] = (uint8_t)(12 * (octave + 1) + semitones[*at - 'a'] + sharp);
        at += 2 + sharp;
        at += *at == '+';
    }
    *text = chord.count ? at : at + 1;
    return chord;
}

// Each of these returns the tick at which the bar ends.
static uint32_t put_notes(Track *track, uint32_t tick, const char *text)
{
    uint32_t length = 0;
    while (*text) {
        const Chord chord = read_chord(&text);
        if (*text == ':') {
            char *end = NULL;
            length = STEP * (uint32_t)strtoul(text + 1, &end, 10);
            text = end;
        }
        put_chord(track, tick, length, chord, LOUD);
        tick += length;
        text += *text == ' ';
    }
    return tick;
}

static uint32_t put_drum(Track *track, uint32_t tick, const char *steps, uint8_t key)
{
    for (; *steps; steps++, tick += STEP) {
        put_chord(track, tick, STEP, (Chord){{key}, *steps != '.'}, *steps == 'X' ? LOUD : SOFT);
    }
    return tick;
}

static bool print_track(Track *track)
{
    put_text(track, DEMO_BARS * BAR, META_END, "");
    const size_t size = track->events.size;
    printf("MTrk%c%c%c%c", 0, 0, (uint8_t)(size >> 8), (uint8_t)size);
    const bool printed = !track->events.failed && fwrite(track->events.bytes, size, 1, stdout) == 1;
    buffer_free(&track->events);
    return printed;
}

static bool print_conductor(void)
{
    const uint32_t period = 60000000 / DEMO_BEATS_A_MINUTE;
    const uint8_t tempo[] = {(uint8_t)(period >> 16), (uint8_t)(period >> 8), (uint8_t)period};
    Track track = {0};
    put_text(&track, 0, META_NAME, demo_title);
    put_meta(&track, 0, META_TEMPO, tempo, sizeof tempo);
    put_text(&track, DEMO_INTRO_BARS * BAR, META_MARKER, "[");
    put_text(&track, DEMO_BARS * BAR, META_MARKER, "]");
    return print_track(&track);
}

static bool print_part(const Part *part)
{
    Track track = {.channel = (uint8_t)(part->channel - 1)};
    put_text(&track, 0, META_NAME, part->name);
    put_message(&track, 0, CONTROL, CONTROL_BANK, part->bank);
    put_message(&track, 0, PROGRAM, part->program, 0);
    put_message(&track, 0, CONTROL, CONTROL_VOLUME, part->volume);
    put_message(&track, 0, CONTROL, CONTROL_PAN, part->pan);
    bool bars_are_whole = true;
    for (uint32_t bar = 0; bar < DEMO_BARS; bar++) {
        const char *text = part->bars[bar];
        if (!text) {
            continue;
        }
        const uint32_t end = part->drum ? put_drum(&track, bar * BAR, text, part->drum)
                                        : put_notes(&track, bar * BAR, text);
        if (end != (bar + 1) * BAR) {
            fprintf(stderr, "%s: \"%s\" is not one bar long\n", part->name, text);
            bars_are_whole = false;
        }
    }
    return print_track(&track) && bars_are_whole;
}

int main(void)
{
    const uint8_t header[] = {0, 0, 0, 6, 0, 1, 0, (uint8_t)(demo_part_count + 1), 0, BEAT};
    fputs("MThd", stdout);
    fwrite(header, sizeof header, 1, stdout);
    bool printed = print_conductor();
    for (size_t i = 0; printed && i < demo_part_count; i++) {
        printed = print_part(&demo_parts[i]);
    }
    return printed && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
