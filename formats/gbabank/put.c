// Appends lines to a bank file's text.
#include "formats/gbabank/writer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_LINE = 512,
};

void put_text(Buffer *text, const char *format, ...)
{
    char line[LONGEST_LINE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    buffer_put(text, line, strlen(line));
}

void put_entry(Buffer *text, const char *key, const char *value)
{
    const bool looks_quoted =
        value[0] == '"' || value[0] == '\'' || strstr(value, "\u201C") == value;
    const char *quote = strchr(value, '"') ? "'" : "\"";
    quote = looks_quoted || strchr(value, ';') || strstr(value, " #") ? quote : "";
    put_text(text, "%s = %s%s%s\n", key, quote, value, quote);
}
