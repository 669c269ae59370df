// The keys that shape a voice's sound.
#include "formats/gbabank/reader.h"

#include "formats/bank/envelope.h"
#include "formats/gbabank/fields.h"
#include "formats/text/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool fail_value(const Reader *reader, const Entry *entry, const char *expected)
{
    return document_fail(&reader->document, entry->line, "%s: expected %s, not \"%.200s\"",
                         entry->key, expected, entry->value);
}

static bool is_stage(Key key)
{
    return key == KEY_ATTACK || key == KEY_DECAY || key == KEY_RELEASE;
}

static bool parse_time(const Entry *entry, double *frames)
{
    return units_parse(time_units, entry->value, true, frames) && *frames >= 0;
}

static bool read_number(Reader *reader, VoiceKeys *keys, const Field *field, VoiceForm *form)
{
    const Entry *entry = keys_take(keys, field->key);
    double frames = 0;
    if ((is_stage(field->key) && parse_time(entry, &frames)) ||
        quantity_parse(&field->quantity, entry->value, &form->values[field->key])) {
        return true;
    }
    char range[REPORT_SIZE / 4];
    char expected[REPORT_SIZE / 2];
    quantity_describe(&field->quantity, range, sizeof range);
    snprintf(expected, sizeof expected, "%s%s", range,
             is_stage(field->key) ? ", or a time such as 200 ms" : "");
    return fail_value(reader, entry, expected);
}

// A decay runs from full level to the sustain, and a release from there to silence. With no
// sustain, the release is timed from full level.
static void read_stage_time(const Reader *reader, VoiceKeys *keys, Key key, VoiceForm *form)
{
    double frames = 0;
    if (!keys->entries[key] || !parse_time(keys->entries[key], &frames)) {
        return;
    }
    const bool is_psg = type_is_psg(form->type);
    const int full = is_psg ? PSG_ENVELOPE_FULL : ENVELOPE_FULL;
    const int sustain = form->values[KEY_SUSTAIN] < full ? (int)form->values[KEY_SUSTAIN] : full;
    const int from = key == KEY_RELEASE && sustain > 0 ? sustain : full;
    const int to = key == KEY_DECAY ? sustain : 0;
    if (is_psg) {
        form->values[key] = psg_envelope_step_for(frames, from - to);
    } else if (key == KEY_ATTACK) {
        form->values[key] = envelope_attack_for(frames);
    } else {
        form->values[key] = envelope_fall_for(frames, (uint8_t)from, (uint8_t)to);
    }
    static const double tolerance = 1.25;
    const double longest = (from - to) * (is_psg ? PSG_SLOWEST_STEP * FRAMES_A_SECOND / 64 : 1);
    if (from > to && frames > tolerance * longest && !keys->warned[key]) {
        keys->warned[key] = true;
        document_warn(&reader->document, keys->entries[key]->line,
                      "this voice's %s can last %ld ms at most", key_names[key],
                      lround(1000 * longest / FRAMES_A_SECOND));
    }
}

static bool read_arpeggio(const Reader *reader, const Entry *entry, VoiceForm *form)
{
    form->arpeggio_length = 0;
    if (text_same(entry->value, "off")) {
        return true;
    }
    for (const char *text = entry->value; text[0]; text += strspn(text, ", \t")) {
        long semitones = 0;
        if (form->arpeggio_length == GBS_ARPEGGIO_STEPS || !scan_integer(&text, &semitones) ||
            semitones < INT8_MIN || semitones > INT8_MAX) {
            return fail_value(reader, entry, "up to 8 steps in semitones, such as 0 4 7");
        }
        form->arpeggio[form->arpeggio_length++] = (int8_t)semitones;
    }
    return true;
}

// Each of these pairs shares its place in the stored voice. The section's own key replaces one
// that the voice already had.
static bool keep_one_of(const Reader *reader, const VoiceKeys *keys, VoiceForm *form, Key a, Key b)
{
    if (form->values[a] == 0 || form->values[b] == 0) {
        return true;
    }
    if (keys->entries[a] && keys->entries[b]) {
        return document_fail(&reader->document, keys->entries[b]->line,
                             "a voice can have \"%s\" or \"%s\", but not both", key_names[a],
                             key_names[b]);
    }
    form->values[keys->entries[a] ? b : a] = 0;
    return true;
}

bool read_fields(Reader *reader, VoiceKeys *keys, VoiceForm *form)
{
    if (form->type == TYPE_SILENT) {
        return true;
    }
    for (Key key = 0; key < KEY_NUMBER_COUNT; key++) {
        const Field *field = keys->entries[key] ? field_find(key, form->type) : NULL;
        if (field && !read_number(reader, keys, field, form)) {
            return false;
        }
    }
    read_stage_time(reader, keys, KEY_ATTACK, form);
    read_stage_time(reader, keys, KEY_DECAY, form);
    read_stage_time(reader, keys, KEY_RELEASE, form);
    const Entry *arpeggio = keys_take(keys, KEY_ARPEGGIO);
    return (!arpeggio || read_arpeggio(reader, arpeggio, form)) &&
           keep_one_of(reader, keys, form, KEY_VIBRATO, KEY_TREMOLO) &&
           keep_one_of(reader, keys, form, KEY_HARDWARE_SWEEP, KEY_DRUM_PAN);
}
