// The assertions that cmocka lacks.
#include "tests/support/assertions.h"

#include <stdio.h>
#include <string.h>

void fail_test_at(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void assert_between_at(const char *file, int line, const char *name, double value, double low,
                       double high)
{
    if (value >= low && value <= high) {
        return;
    }
    fail_test_at(file, line, "%s is %g, not between %g and %g", name, value, low, high);
}

void assert_contains_at(const char *file, int line, const char *text, const char *part)
{
    if (!text || !strstr(text, part)) {
        fail_test_at(file, line, "\"%s\" is not in \"%s\"", part, text ? text : "(null)");
    }
}
