// Strings that are freed when the program ends.
#include "tests/support/kept_strings.h"

#include "tests/support/assertions.h"

#include <stdio.h>
#include <string.h>

typedef struct Kept {
    struct Kept *next;
    void *memory;
} Kept;

static Kept *kept;

// A destructor runs after the atexit handlers, which may still use these strings.
__attribute__((destructor)) static void free_kept(void)
{
    while (kept) {
        Kept *next = kept->next;
        free(kept->memory);
        free(kept);
        kept = next;
    }
}

void *free_at_exit(void *memory)
{
    assert_non_null(memory);
    Kept *entry = malloc(sizeof *entry);
    assert_non_null(entry);
    *entry = (Kept){.next = kept, .memory = memory};
    kept = entry;
    return memory;
}

const char *formatted(const char *format, ...)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    assert_non_null(stream);
    va_list arguments;
    va_start(arguments, format);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): a false alarm of clang-tidy 14
    vfprintf(stream, format, arguments);
    va_end(arguments);
    fclose(stream);
    return free_at_exit(text);
}

size_t count_occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + strlen(part), part)) {
        count++;
    }
    return count;
}
