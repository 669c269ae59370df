// Single characters in UTF-8 and Windows-1252.
#ifndef FORMATS_UTF8_H
#define FORMATS_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    UTF8_MAX_LENGTH = 4,
    UNICODE_NO_BREAK_SPACE = 0xA0,
    UNICODE_SURROGATES = 0xD800,
    UNICODE_LOW_SURROGATES = 0xDC00,
    UNICODE_SURROGATES_END = 0xE000,
    UNICODE_BYTE_ORDER_MARK = 0xFEFF,
    UNICODE_REPLACEMENT = 0xFFFD,
    UNICODE_PLANE_SIZE = 0x10000,
    UNICODE_END = 0x110000,
};

// The length of the well-formed character that `bytes` start with, or 0.
size_t utf8_read(const uint8_t *bytes, size_t size, uint32_t *code);
size_t utf8_write(uint32_t code, char bytes[UTF8_MAX_LENGTH]);
bool utf8_is_valid(const uint8_t *bytes, size_t size);

// Takes a character from a string. A byte that is not UTF-8 is read as Windows-1252.
uint32_t utf8_next(const char **text);

// Every byte has a character, so the way back loses nothing.
uint32_t windows_1252_read(uint8_t byte);
bool windows_1252_write(uint32_t code, uint8_t *byte);

#endif
