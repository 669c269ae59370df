// The help, the man page, the manual and the completion keep in step.
#include "tests/support/support.h"

#include <string.h>

static const char *const commands[] = {BUILT_COMMANDS};

// In a man page, a flag's hyphens are escaped.
static const char *in_troff(const char *flag)
{
    const char *text = "";
    for (; *flag; flag++) {
        text = formatted("%s%s%c", text, *flag == '-' ? "\\" : "", *flag);
    }
    return text;
}

static const char *completions(const char *words)
{
    static const char script[] = "source \"$1\"; COMP_WORDS=(\"$0\" $2); "
                                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _gbasynth \"$0\"; "
                                 "echo \"${COMPREPLY[*]}\"";
    return run_program(ARGV("bash", "-c", script, gbasynth_path(),
                            source_path("host/gbasynth.bash"), words),
                       RUN_SECONDS)
        .out;
}

static void every_flag_is_in_the_man_page_and_the_manual(void **state)
{
    (void)state;
    const char *man_page = read_text(source_path("host/gbasynth.1"));
    const char *manual =
        run_program(ARGV("sh", "-c", "cat \"$0\"/*.md", source_path("docs")), RUN_SECONDS).out;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Run help = run_gbasynth(commands[i], "--help");
        assert_status(help, 0);
        assert_contains(help.out, formatted("Usage: gbasynth %s", commands[i]));
        for (const char *line = help.out; (line = strstr(line, "\n  --")) != NULL;) {
            line += strlen("\n  ");
            const char *flag = formatted("%.*s", (int)strcspn(line, " "), line);
            if (!strstr(man_page, in_troff(flag)) || !strstr(manual, flag)) {
                fail_test("%s %s is not documented", commands[i], flag);
            }
        }
    }
}

static void the_top_level_gives_help_and_the_version(void **state)
{
    (void)state;
    assert_string_equal(run_gbasynth("--version").out, "gbasynth " GBASYNTH_VERSION "\n");
    const Run help = run_gbasynth("--help");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_contains(help.out, formatted("\n  %s ", commands[i]));
    }
    const Run bare = run_program(ARGV(gbasynth_path()), RUN_SECONDS);
    assert_status(bare, 2);
    assert_string_equal(bare.err, help.out);
}

static void bash_completes_commands_flags_and_values(void **state)
{
    (void)state;
    assert_string_equal(completions("r"), "render rom\n");
    assert_string_equal(completions("render --mix"), "--mix-rate --mixer\n");
    assert_string_equal(completions("render --mixer s"), "sappy soft\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_flag_is_in_the_man_page_and_the_manual),
        cmocka_unit_test(the_top_level_gives_help_and_the_version),
        cmocka_unit_test(bash_completes_commands_flags_and_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
