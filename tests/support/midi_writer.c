// Collects events, and writes them as a Standard MIDI File.
#include "tests/support/midi_writer.h"

#include "tests/support/assertions.h"
#include "tests/support/files.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    CONTROL = 0xB0,
    PROGRAM = 0xC0,
    BEND = 0xE0,
    META = 0xFF,
    META_MARKER = 0x06,
    META_END = 0x2F,
    META_TEMPO = 0x51,
    BEND_CENTRE = 8192,
    EVENT_LIMIT = 110,
};

typedef struct ScoreEvent {
    size_t order;
    uint32_t tick;
    uint16_t track;
    uint8_t size; // 0 only marks a time
    uint8_t bytes[EVENT_LIMIT];
} ScoreEvent;

void score_raw(Score *score, uint32_t tick, const void *bytes, size_t size)
{
    assert_true(size <= EVENT_LIMIT);
    const bool is_full = (score->count & (score->count - 1)) == 0;
    if (is_full) {
        ScoreEvent *grown = realloc(score->events, (2 * score->count + 1) * sizeof *grown);
        assert_non_null(grown);
        score->events = grown;
    }
    ScoreEvent *event = &score->events[score->count];
    *event = (ScoreEvent){score->count++, tick, score->track, (uint8_t)size, {0}};
    memcpy(event->bytes, bytes, size);
}

static void add_message(Score *score, uint32_t tick, int status, int first, int second)
{
    const uint8_t bytes[] = {(uint8_t)status, (uint8_t)first, (uint8_t)second};
    score_raw(score, tick, bytes, (status & 0xF0) == PROGRAM ? 2 : 3);
}

void score_note(Score *score, uint32_t tick, uint32_t length, int channel, int key, int velocity)
{
    add_message(score, tick, NOTE_ON | channel, key, velocity);
    add_message(score, tick + length, NOTE_OFF | channel, key, 0);
}

void score_program(Score *score, uint32_t tick, int channel, int program)
{
    add_message(score, tick, PROGRAM | channel, program, 0);
}

void score_control(Score *score, uint32_t tick, int channel, int controller, int value)
{
    add_message(score, tick, CONTROL | channel, controller, value);
}

void score_bend(Score *score, uint32_t tick, int channel, int bend)
{
    const int value = bend + BEND_CENTRE;
    add_message(score, tick, BEND | channel, value & 0x7F, value >> 7);
}

void score_meta(Score *score, uint32_t tick, int type, const void *bytes, size_t size)
{
    uint8_t event[EVENT_LIMIT] = {META, (uint8_t)type, (uint8_t)size};
    assert_true(size + 3 <= EVENT_LIMIT);
    memcpy(event + 3, bytes, size);
    score_raw(score, tick, event, size + 3);
}

void score_tempo(Score *score, uint32_t tick, double beats_per_minute)
{
    const long period = lround(60e6 / beats_per_minute);
    const uint8_t bytes[] = {(uint8_t)(period >> 16), (uint8_t)(period >> 8), (uint8_t)period};
    score_meta(score, tick, META_TEMPO, bytes, sizeof bytes);
}

void score_marker(Score *score, uint32_t tick, const char *text)
{
    score_meta(score, tick, META_MARKER, text, strlen(text));
}

void score_end(Score *score, uint32_t tick)
{
    score_raw(score, tick, "", 0);
}

static int compare_events(const void *left, const void *right)
{
    const ScoreEvent *a = left;
    const ScoreEvent *b = right;
    if (a->tick != b->tick) {
        return a->tick < b->tick ? -1 : 1;
    }
    return a->order < b->order ? -1 : 1;
}

static void put_big_endian(FILE *file, uint32_t value, int size)
{
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
        fputc((uint8_t)(value >> shift), file);
    }
}

static void put_delta(FILE *file, uint32_t ticks)
{
    for (int shift = 21; shift > 0; shift -= 7) {
        if (ticks >> shift) {
            fputc((uint8_t)(0x80 | ticks >> shift), file);
        }
    }
    fputc((int)(ticks & 0x7F), file);
}

static void put_track(FILE *file, const Score *score, uint32_t track)
{
    fwrite("MTrk\0\0\0", 8, 1, file);
    const long start = ftell(file);
    uint32_t written_tick = 0;
    uint32_t end_tick = 0;
    for (size_t i = 0; i < score->count; i++) {
        const ScoreEvent *event = &score->events[i];
        if (event->track != track) {
            continue;
        }
        end_tick = event->tick;
        if (event->size == 0) {
            continue;
        }
        put_delta(file, event->tick - written_tick);
        fwrite(event->bytes, event->size, 1, file);
        written_tick = event->tick;
    }
    put_delta(file, end_tick - written_tick);
    put_big_endian(file, META << 16 | META_END << 8, 3);

    const long end = ftell(file);
    fseek(file, start - 4, SEEK_SET);
    put_big_endian(file, (uint32_t)(end - start), 4);
    fseek(file, end, SEEK_SET);
}

const char *score_save(Score *score, const char *relative)
{
    uint32_t tracks = 1;
    for (size_t i = 0; i < score->count; i++) {
        if (score->events[i].track >= tracks) {
            tracks = score->events[i].track + 1U;
        }
    }
    if (score->count) {
        qsort(score->events, score->count, sizeof *score->events, compare_events);
    }

    const char *path = scratch_path(relative);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs("MThd", file);
    put_big_endian(file, 6, 4);
    put_big_endian(file, score->format ? score->format : tracks > 1, 2);
    put_big_endian(file, tracks, 2);
    put_big_endian(file, score->division ? score->division : SCORE_QUARTER, 2);
    for (uint32_t track = 0; track < tracks; track++) {
        put_track(file, score, track);
    }
    assert_int_equal(fclose(file), 0);
    free(score->events);
    *score = (Score){0};
    return path;
}
