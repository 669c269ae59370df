// Numbers with units, and words that stand for numbers: from text and back.
#include "formats/gbabank/quantity.h"

#include "formats/audio/recording.h"
#include "formats/bank/envelope.h"
#include "formats/gbabank/scan.h"
#include "formats/text/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_PLACES = 6,
};

const Unit time_units[] = {
    {"ms", FRAMES_A_SECOND / 1000},
    {"s", FRAMES_A_SECOND},
    {"sec", FRAMES_A_SECOND},
    {"seconds", FRAMES_A_SECOND},
    {"frames", 1},
    {"frame", 1},
    {0},
};
const Unit rate_units[] = {{"Hz", RECORDING_PITCH_UNIT}, {"kHz", 1000 * RECORDING_PITCH_UNIT}, {0}};
const Word switch_words[] = {
    {"off", 0},  {"on", 1}, {"no", 0}, {"yes", 1}, {"false", 0},
    {"true", 1}, {"0", 0},  {"1", 1},  {0},
};

bool units_parse(const Unit *units, const char *text, bool needs_unit, double *stored)
{
    double number = 0;
    if (!scan_decimal(&text, &number) || (needs_unit && !text[0])) {
        return false;
    }
    const Unit *unit = units;
    while (text[0] && unit->name && !(unit->name[0] && text_same(unit->name, text))) {
        unit++;
    }
    if (!unit->name) {
        return false;
    }
    *stored = unit->scale * (strcmp(unit->name, "dB") == 0 ? pow(10, number / 20) : number);
    return true;
}

static bool parse_number(const Quantity *quantity, const char *text, int64_t *value)
{
    double stored = 0;
    if (!quantity->units || !units_parse(quantity->units, text, false, &stored)) {
        return false;
    }
    // 100% of a byte's range is 256, which is meant as the most that there is.
    const bool is_whole_byte = quantity->maximum == UINT8_MAX && strchr(text, '%');
    stored = round(stored);
    stored -= is_whole_byte && stored == UINT8_MAX + 1;
    if (!(stored >= (double)quantity->minimum && stored <= (double)quantity->maximum)) {
        return false;
    }
    *value = (int64_t)stored;
    return true;
}

bool quantity_parse(const Quantity *quantity, const char *text, int64_t *value)
{
    for (const Word *word = quantity->words; word && word->text; word++) {
        if (text[0] != '-' && text_same_word(word->text, text)) {
            *value = word->value;
            return true;
        }
    }
    const char *rest = text;
    uint32_t byte = 0;
    if (quantity->takes_any_byte && scan_hex(&rest, &byte)) {
        *value = byte;
        return !rest[0] && byte <= UINT8_MAX;
    }
    int key = 0;
    if (quantity->takes_notes && scan_key(&rest, &key)) {
        *value = key;
        return !rest[0];
    }
    return parse_number(quantity, text, value);
}

// printf's "%f" would write a comma in some hosts' locales.
static void format_number(const Unit *unit, double number, int places, char *text, size_t capacity)
{
    const long long power = llround(pow(10, places));
    const long long digits = llround(fabs(number) * (double)power);
    const char *space = unit->name[0] && unit->name[0] != '%' ? " " : "";
    snprintf(text, capacity, "%s%lld%s%.*lld%s%s", number < 0 ? "-" : "", digits / power,
             places > 0 ? "." : "", places, digits % power, space, unit->name);
}

static bool format_in_unit(const Quantity *quantity, int64_t value, char *text, size_t capacity)
{
    for (int places = 0; quantity->units && places <= MOST_PLACES; places++) {
        const Unit *unit = quantity->units;
        format_number(unit, (double)value / unit->scale, places, text, capacity);
        int64_t read_back = 0;
        if (parse_number(quantity, text, &read_back) && read_back == value) {
            return true;
        }
    }
    return false;
}

void quantity_format(const Quantity *quantity, int64_t value, char *text, size_t capacity)
{
    if (format_in_unit(quantity, value, text, capacity)) {
        return;
    }
    for (const Word *word = quantity->words; word && word->text; word++) {
        if (word->value == value) {
            snprintf(text, capacity, "%s", word->text);
            return;
        }
    }
    snprintf(text, capacity, "0x%02X", (uint8_t)value);
}

static void append(char *text, size_t capacity, const char *separator, const char *part)
{
    const size_t used = strlen(text);
    snprintf(text + used, capacity - used, "%s%s", used > 0 ? separator : "", part);
}

void quantity_describe(const Quantity *quantity, char *text, size_t capacity)
{
    char part[32];
    text[0] = '\0';
    if (quantity->units) {
        quantity_format(quantity, quantity->minimum, text, capacity);
        quantity_format(quantity, quantity->maximum, part, sizeof part);
        append(text, capacity, " to ", part);
    }
    // Synonyms follow the words that they stand for, and are left out.
    int highest = INT32_MIN;
    for (const Word *word = quantity->words; word && word->text && word->value > highest; word++) {
        append(text, capacity, ", ", word->text);
        highest = word->value;
    }
}
