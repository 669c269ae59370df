// Messages are single lines that are safe to print.
#include "tests/support/support.h"

#include "formats/util/report.h"

#include <errno.h>
#include <string.h>

static void control_characters_and_broken_text_are_replaced(void **state)
{
    (void)state;
    Report report = {0};
    assert_false(report_fail(&report, "%s: bad", "a\n\x1B[2J\xC2\x9B\xFF\u00E9"));
    assert_string_equal(report.error, "a??[2J???\u00E9: bad");
}

static void an_error_may_quote_the_one_before(void **state)
{
    (void)state;
    Report report = {0};
    report_system_error(&report, "a.wav", "open", ENOENT);
    report_fail(&report, "b:3: %s", report.error);
    assert_string_equal(report.error, "b:3: a.wav: cannot open: no such file or directory");
}

static void a_long_message_is_not_cut_inside_a_character(void **state)
{
    (void)state;
    Report report = {0};
    report_fail(&report, "%*s\u20AC", REPORT_SIZE - 3, "");
    assert_string_equal(report.error + REPORT_SIZE - 3, "??");
}

static void keep(void *context, const char *message)
{
    *(const char **)context = formatted("%s", message);
}

static void warnings_reach_the_listener_and_leave_no_error(void **state)
{
    (void)state;
    const char *heard = "";
    Report report = {.on_warning = keep, .context = &heard};
    report_warn(&report, "line %d\t", 7);
    assert_string_equal(heard, "line 7?");
    assert_string_equal(report.error, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(control_characters_and_broken_text_are_replaced),
        cmocka_unit_test(an_error_may_quote_the_one_before),
        cmocka_unit_test(a_long_message_is_not_cut_inside_a_character),
        cmocka_unit_test(warnings_reach_the_listener_and_leave_no_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
