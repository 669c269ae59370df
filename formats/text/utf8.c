// Single characters in UTF-8 and Windows-1252.
#include "formats/text/utf8.h"

#include <string.h>

enum {
    ASCII_END = 0x80,
    TRAIL_MARK = 0x80,
    TRAIL_BITS = 6,
    TRAIL_MASK = 0x3F,
    WINDOWS_EXTRAS = 32,
};

// By length: the first byte's marker, and the lowest character that needs so many bytes.
static const uint8_t lead_marks[] = {0, 0x00, 0xC0, 0xE0, 0xF0, 0xF8};
static const uint32_t lowest_codes[] = {0, 0, 0x80, 0x800, UNICODE_PLANE_SIZE};

// Bytes 0x80-0x9F. The rest of the code page is Latin-1.
static const uint16_t windows_extras[WINDOWS_EXTRAS] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

size_t utf8_read(const uint8_t *bytes, size_t size, uint32_t *code)
{
    if (size == 0) {
        return 0;
    }
    if (bytes[0] < ASCII_END) {
        *code = bytes[0];
        return 1;
    }
    size_t length = 1;
    while (length <= UTF8_MAX_LENGTH && bytes[0] >= lead_marks[length + 1]) {
        length++;
    }
    if (length == 1 || length > UTF8_MAX_LENGTH || length > size) {
        return 0;
    }
    uint32_t value = (uint32_t)(bytes[0] - lead_marks[length]);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & ~TRAIL_MASK) != TRAIL_MARK) {
            return 0;
        }
        value = value << TRAIL_BITS | (bytes[i] & TRAIL_MASK);
    }
    const bool surrogate = value >= UNICODE_SURROGATES && value < UNICODE_SURROGATES_END;
    if (value < lowest_codes[length] || value >= UNICODE_END || surrogate) {
        return 0;
    }
    *code = value;
    return length;
}

size_t utf8_write(uint32_t code, char bytes[UTF8_MAX_LENGTH])
{
    size_t length = 1;
    while (length < UTF8_MAX_LENGTH && code >= lowest_codes[length + 1]) {
        length++;
    }
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(TRAIL_MARK | (code & TRAIL_MASK));
        code >>= TRAIL_BITS;
    }
    bytes[0] = (char)(lead_marks[length] | code);
    return length;
}

bool utf8_is_valid(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at < size;) {
        uint32_t code = 0;
        const size_t length = utf8_read(bytes + at, size - at, &code);
        if (length == 0) {
            return false;
        }
        at += length;
    }
    return true;
}

uint32_t utf8_next(const char **text)
{
    const uint8_t *bytes = (const uint8_t *)*text;
    if (bytes[0] < ASCII_END) {
        *text += bytes[0] != 0;
        return bytes[0];
    }
    uint32_t code = windows_1252_read(bytes[0]);
    const size_t length = utf8_read(bytes, strnlen(*text, UTF8_MAX_LENGTH), &code);
    *text += length > 0 ? length : 1;
    return code;
}

uint32_t windows_1252_read(uint8_t byte)
{
    const bool is_extra = byte >= ASCII_END && byte < ASCII_END + WINDOWS_EXTRAS;
    return is_extra ? windows_extras[byte - ASCII_END] : byte;
}

bool windows_1252_write(uint32_t code, uint8_t *byte)
{
    for (size_t i = 0; i < WINDOWS_EXTRAS; i++) {
        if (windows_extras[i] == code) {
            *byte = (uint8_t)(ASCII_END + i);
            return true;
        }
    }
    *byte = (uint8_t)code;
    return windows_1252_read(*byte) == code;
}
