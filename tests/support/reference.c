// Reads cases.tsv and digests.tsv.
#include "tests/support/reference.h"

#include "tests/support/support.h"

#include <stdio.h>
#include <string.h>

static uint32_t next_number(const char **text, int base)
{
    char *end = NULL;
    const unsigned long number = strtoul(*text, &end, base);
    assert_true(end != *text);
    *text = end;
    return (uint32_t)number;
}

// Moves to the next line, and past the name that it starts with.
static void next_name(const char **text, char name[REFERENCE_NAME_SIZE])
{
    const char *line = strchr(*text, '\n');
    assert_non_null(line);
    const size_t length = strcspn(++line, "\t");
    snprintf(name, REFERENCE_NAME_SIZE, "%.*s", (int)length, line);
    *text = line + length;
}

const ReferenceCase *reference_cases(void)
{
    static ReferenceCase cases[REFERENCE_CASES];
    const char *rows = read_text(source_path("tests/reference/cases.tsv"));
    const char *digests = read_text(source_path("tests/reference/digests.tsv"));
    for (ReferenceCase *one = cases; one != cases + REFERENCE_CASES; one++) {
        char name[REFERENCE_NAME_SIZE];
        next_name(&rows, one->name);
        next_name(&digests, name);
        assert_string_equal(name, one->name);
        one->offset = next_number(&rows, 16);
        one->mode = next_number(&rows, 16);
        one->frames = next_number(&rows, 10);
        one->digest = next_number(&digests, 16);
    }
    assert_string_equal(rows, "\n");
    return cases;
}
