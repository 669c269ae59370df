// Turns text in any of the usual encodings into UTF-8.
#include "formats/text/text.h"

#include "formats/text/utf8.h"

#include <stdlib.h>
#include <string.h>

enum {
    DOS_END_OF_FILE = 0x1A,
    SURROGATE_BITS = 10,
    SNIFFED_BYTES = 512,
    MOST_GROWTH = 3, // one byte of Windows-1252 can take three of UTF-8
};

// UTF-16 or UTF-32. A `unit` of 1 means neither.
typedef struct WideForm {
    size_t unit;
    bool big_endian;
} WideForm;

typedef struct Output {
    char *end;
    bool after_return;
} Output;

static void put(Output *output, uint32_t code)
{
    const bool repeats_line_end = code == '\n' && output->after_return;
    output->after_return = code == '\r';
    if (repeats_line_end || code == 0 || code == DOS_END_OF_FILE ||
        code == UNICODE_BYTE_ORDER_MARK) {
        return;
    }
    output->end += utf8_write(code == '\r' ? '\n' : code, output->end);
}

static uint32_t read_unit(const uint8_t *bytes, WideForm form)
{
    uint32_t value = 0;
    for (size_t i = 0; i < form.unit; i++) {
        value = value << 8 | bytes[form.big_endian ? i : form.unit - 1 - i];
    }
    return value;
}

// Without a byte-order mark, wide text gives itself away by being mostly Latin-1.
static bool is_in_form(const uint8_t *bytes, size_t size, WideForm form)
{
    const size_t units = (size < SNIFFED_BYTES ? size : SNIFFED_BYTES) / form.unit;
    size_t narrow = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t value = read_unit(bytes + i * form.unit, form);
        if (i == 0 && value == UNICODE_BYTE_ORDER_MARK) {
            return true;
        }
        narrow += value > 0 && value <= UINT8_MAX;
    }
    return 2 * narrow > units;
}

static WideForm find_form(const uint8_t *bytes, size_t size)
{
    static const WideForm forms[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        if (is_in_form(bytes, size, forms[i])) {
            return forms[i];
        }
    }
    return (WideForm){.unit = 1};
}

static void decode_wide(Output *output, const uint8_t *bytes, size_t size, WideForm form)
{
    for (size_t at = 0; at + form.unit <= size; at += form.unit) {
        uint32_t code = read_unit(bytes + at, form);
        const bool has_next = at + 2 * form.unit <= size;
        const uint32_t next = has_next ? read_unit(bytes + at + form.unit, form) : 0;
        if (code >= UNICODE_SURROGATES && code < UNICODE_LOW_SURROGATES &&
            next >= UNICODE_LOW_SURROGATES && next < UNICODE_SURROGATES_END) {
            code = UNICODE_PLANE_SIZE + ((code - UNICODE_SURROGATES) << SURROGATE_BITS) + next -
                   UNICODE_LOW_SURROGATES;
            at += form.unit;
        }
        const bool is_character =
            code < UNICODE_SURROGATES || (code >= UNICODE_SURROGATES_END && code < UNICODE_END);
        put(output, is_character ? code : UNICODE_REPLACEMENT);
    }
}

static size_t read_narrow(const uint8_t *bytes, size_t size, bool is_utf8, uint32_t *code)
{
    *code = windows_1252_read(bytes[0]);
    return is_utf8 ? utf8_read(bytes, size, code) : 1;
}

// Each line is judged on its own, since a file that several editors have touched mixes encodings.
static void decode_narrow(Output *output, const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        if ((bytes[at] >= ' ' && bytes[at] <= '~') || bytes[at] == '\t') {
            *output->end++ = (char)bytes[at++];
            output->after_return = false;
            continue;
        }
        const uint8_t *newline = memchr(bytes + at, '\n', size - at);
        const size_t end = newline ? (size_t)(newline - bytes) + 1 : size;
        const bool is_utf8 = utf8_is_valid(bytes + at, end - at);
        while (at < end) {
            uint32_t code = 0;
            at += read_narrow(bytes + at, end - at, is_utf8, &code);
            put(output, code);
        }
    }
}

char *text_decode(const uint8_t *bytes, size_t size)
{
    static const uint8_t utf8_mark[] = {0xEF, 0xBB, 0xBF};
    char *text = malloc(MOST_GROWTH * size + 1);
    if (!text) {
        return NULL;
    }
    Output output = {.end = text};
    const WideForm form = find_form(bytes, size);
    if (form.unit > 1) {
        decode_wide(&output, bytes, size, form);
    } else if (size >= sizeof utf8_mark && memcmp(bytes, utf8_mark, sizeof utf8_mark) == 0) {
        decode_narrow(&output, bytes + sizeof utf8_mark, size - sizeof utf8_mark);
    } else {
        decode_narrow(&output, bytes, size);
    }
    *output.end = '\0';
    char *fitted = realloc(text, (size_t)(output.end - text) + 1);
    return fitted ? fitted : text;
}

static bool is_blank_or_control(uint32_t code)
{
    return code <= ' ' || (code > '~' && code <= UNICODE_NO_BREAK_SPACE);
}

void text_copy_name(char *name, size_t capacity, const void *bytes, size_t size)
{
    if (capacity == 0) {
        return;
    }
    const uint8_t *source = bytes;
    size = size > 0 ? strnlen(bytes, size) : 0;
    const bool is_utf8 = utf8_is_valid(source, size);
    size_t length = 0;
    size_t trimmed_length = 0;
    for (size_t at = 0; at < size;) {
        uint32_t code = 0;
        at += read_narrow(source + at, size - at, is_utf8, &code);
        const bool is_blank = is_blank_or_control(code);
        char encoded[UTF8_MAX_LENGTH];
        const size_t needed = utf8_write(is_blank ? ' ' : code, encoded);
        if (length + needed >= capacity) {
            break;
        }
        if (!is_blank || length > 0) {
            memcpy(name + length, encoded, needed);
            length += needed;
        }
        trimmed_length = is_blank ? trimmed_length : length;
    }
    name[trimmed_length] = '\0';
}
