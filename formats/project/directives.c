// The directives that the assembler knows, and the preprocessor's.
#include "formats/project/assembly.h"

typedef struct DirectiveRow {
    const char *name;
    Directive *run; // NULL if it makes no difference to us
    int variant;
} DirectiveRow;

static bool directive_error(Assembly *assembly, Span operands, int variant)
{
    (void)variant;
    return report_fail(&assembly->cause, "%.*s", SPAN_FORMAT(span_unquote(operands)));
}

// The commonest come first.
static const DirectiveRow assembler_directives[] = {
    {".byte", directive_data, 1},
    {".if", directive_if, TEST_NONZERO},
    {".else", directive_else, TEST_ALWAYS},
    {".endif", directive_endif, 0},
    {".4byte", directive_data, 4},
    {".align", directive_align, true},
    {".incbin", directive_binary, 0},
    {".include", directive_include, 0},
    {".set", directive_set, 0},
    {".equ", directive_set, 0},
    {".equiv", directive_set, 0},
    {".2byte", directive_data, 2},
    {".hword", directive_data, 2},
    {".short", directive_data, 2},
    {".word", directive_data, 4},
    {".int", directive_data, 4},
    {".long", directive_data, 4},
    {".p2align", directive_align, true},
    {".balign", directive_align, false},
    {".space", directive_space, 0},
    {".skip", directive_space, 0},
    {".zero", directive_space, 0},
    {".fill", directive_fill, 0},
    {".elseif", directive_else, TEST_NONZERO},
    {".ifne", directive_if, TEST_NONZERO},
    {".ifeq", directive_if, TEST_ZERO},
    {".ifgt", directive_if, TEST_POSITIVE},
    {".ifle", directive_if, TEST_NOT_POSITIVE},
    {".iflt", directive_if, TEST_NEGATIVE},
    {".ifge", directive_if, TEST_NOT_NEGATIVE},
    {".ifdef", directive_if, TEST_DEFINED},
    {".ifndef", directive_if, TEST_UNDEFINED},
    {".ifnotdef", directive_if, TEST_UNDEFINED},
    {".ifb", directive_if, TEST_BLANK},
    {".ifnb", directive_if, TEST_NOT_BLANK},
    {".ifc", directive_if, TEST_SAME},
    {".ifeqs", directive_if, TEST_SAME},
    {".ifnc", directive_if, TEST_DIFFERENT},
    {".ifnes", directive_if, TEST_DIFFERENT},
    {".macro", directive_macro, 0},
    {".purgem", directive_purge, 0},
    {".exitm", directive_exit, 0},
    {".rept", directive_repeat, 0},
    {".irp", directive_for_each, 0},
    {".error", directive_error, 0},
    {".global", NULL, 0},
    {".globl", NULL, 0},
    {".extern", NULL, 0},
    {".weak", NULL, 0},
    {".section", NULL, 0},
    {".text", NULL, 0},
    {".data", NULL, 0},
    {".type", NULL, 0},
    {".size", NULL, 0},
    {".syntax", NULL, 0},
    {".warning", NULL, 0},
    {".print", NULL, 0},
    {".end", NULL, 0},
    {NULL, NULL, 0},
};

static const DirectiveRow c_directives[] = {
    {"define", directive_define, 0},       {"undef", directive_undefine, 0},
    {"include", directive_c_include, 0},   {"if", directive_if, TEST_C},
    {"ifdef", directive_if, TEST_DEFINED}, {"ifndef", directive_if, TEST_UNDEFINED},
    {"elif", directive_else, TEST_C},      {"else", directive_else, TEST_ALWAYS},
    {"endif", directive_endif, 0},         {NULL, NULL, 0},
};

static const DirectiveRow *find_directive(const DirectiveRow *rows, Span name)
{
    while (rows->name && !span_is_any_case(name, rows->name)) {
        rows++;
    }
    return rows->name ? rows : NULL;
}

static bool run_row(Assembly *assembly, const DirectiveRow *row, Span operands)
{
    const bool is_conditional =
        row->run == directive_if || row->run == directive_else || row->run == directive_endif;
    if (!row->run || (!is_conditional && !condition_is_active(assembly))) {
        return true;
    }
    return row->run(assembly, span_trim(operands), row->variant);
}

bool directive_run(Assembly *assembly, Span name, Span operands)
{
    const DirectiveRow *row = find_directive(assembler_directives, name);
    if (row) {
        return run_row(assembly, row, operands);
    }
    return !condition_is_active(assembly) ||
           report_fail(&assembly->cause, "the directive %.*s is not supported", SPAN_FORMAT(name));
}

// To the assembler, anything else after "#" is a comment.
bool directive_run_c(Assembly *assembly, Span name, Span operands)
{
    const DirectiveRow *row = find_directive(c_directives, name);
    return !row || run_row(assembly, row, operands);
}
