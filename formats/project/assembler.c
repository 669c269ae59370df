// Reads statements one by one, and carries on after those that it cannot read.
#include "formats/project/assembly.h"

#include <string.h>

enum {
    STATEMENT_WORK = 8,
};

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

static bool run_directive(Assembly *assembly, const DirectiveRow *row, Span operands)
{
    const bool is_conditional =
        row->run == directive_if || row->run == directive_else || row->run == directive_endif;
    if (!row->run || (!is_conditional && !condition_is_active(assembly))) {
        return true;
    }
    return row->run(assembly, span_trim(operands), row->variant);
}

// Forks name macros after cries for tables and for samples alike.
static bool calls_for_voice(const Assembly *assembly, Span name)
{
    if (span_starts_any_case(name, "voice_")) {
        return !span_starts_any_case(name, "voice_group");
    }
    const Piece *piece = &assembly->pieces[assembly->open_piece];
    return span_starts_any_case(name, "cry") &&
           (piece->holds_voices || piece->start == assembly_offset(assembly));
}

static bool repeat_known_voice(Assembly *assembly, KnownVoice known)
{
    const uint32_t offset = assembly_offset(assembly);
    uint8_t *bytes = data_emit(assembly, GBS_VOICE_SIZE);
    if (!bytes) {
        return false;
    }
    memcpy(bytes, assembly->bank->image.bytes + known.offset, GBS_VOICE_SIZE);
    for (size_t i = 0; i < known.fixup_count; i++) {
        Fixup fixup = assembly->fixups[known.first_fixup + i];
        fixup.offset += offset - known.offset;
        if (!data_add_fixup(assembly, fixup)) {
            return false;
        }
    }
    return true;
}

static bool call(Assembly *assembly, Span statement, Span name, Span arguments)
{
    if (!calls_for_voice(assembly, name)) {
        return macro_call(assembly, name, arguments);
    }
    assembly->pieces[assembly->open_piece].holds_voices = true;
    if (!assembly->sources[assembly->source_count - 1].path) {
        return macro_call(assembly, name, arguments);
    }
    const KnownVoice *known = table_find(&assembly->known_voices, statement);
    if (known && known->meanings == assembly->meanings) {
        return repeat_known_voice(assembly, *known);
    }
    assembly->line.voice = statement;
    return macro_call(assembly, name, arguments);
}

static void begin_line(Assembly *assembly)
{
    assembly->line = (Line){.offset = assembly_offset(assembly),
                            .fixups = assembly->fixup_count,
                            .changes = assembly->changes};
}

static void end_line(Assembly *assembly)
{
    const Line *line = &assembly->line;
    if (line->voice.length == 0 || line->changes != assembly->changes ||
        assembly_offset(assembly) != line->offset + GBS_VOICE_SIZE) {
        return;
    }
    KnownVoice *known = table_get(&assembly->known_voices, line->voice);
    if (known) {
        *known = (KnownVoice){known->line, assembly->meanings, line->offset, line->fixups,
                              assembly->fixup_count - line->fixups};
    }
}

static bool run_assembler_statement(Assembly *assembly, Span rest, bool is_in_file)
{
    Span statement = rest;
    Span name = take_name(&rest);
    for (; name.length > 0 && take_symbol(&rest, ":"); name = take_name(&rest)) {
        take_symbol(&rest, ":");
        if (condition_is_active(assembly) && !symbol_define_label(assembly, name)) {
            return false;
        }
        if (is_in_file) {
            begin_line(assembly);
        }
        statement = span_trim(rest);
    }
    const bool is_directive = name.length > 0 && name.start[0] == '.';
    const DirectiveRow *row = is_directive ? find_directive(assembler_directives, name) : NULL;
    if (row) {
        return run_directive(assembly, row, rest);
    }
    if (statement.length == 0 || !condition_is_active(assembly)) {
        return true;
    }
    if (name.length == 0) {
        return report_fail(&assembly->cause, "cannot read \"%.*s\"", SPAN_FORMAT(statement));
    }
    if (take_symbol(&rest, "=")) {
        return symbol_assign(assembly, name, rest);
    }
    if (is_directive) {
        return report_fail(&assembly->cause, "the directive %.*s is not supported",
                           SPAN_FORMAT(name));
    }
    return call(assembly, statement, name, rest);
}

static bool run_next_statement(Assembly *assembly, Source *source)
{
    const char *start = source->rest.start;
    Span statement = take_statement(&source->rest);
    source->line = source->breaks + 1;
    source->breaks += source->rest.start[-1] == '\n';
    if (source->path) {
        begin_line(assembly);
    }
    if (!assembly_spend(assembly, STATEMENT_WORK + (size_t)(source->rest.start - start))) {
        return false;
    }
    if (take_symbol(&statement, "#")) { // to the assembler, anything else after it is a comment
        const DirectiveRow *row = find_directive(c_directives, take_name(&statement));
        return !row || run_directive(assembly, row, statement);
    }
    if (!source->is_c) {
        return run_assembler_statement(assembly, statement, source->path != NULL);
    }
    if (assembly->source_count == 1 && condition_is_active(assembly)) {
        buffer_put(&assembly->c_code, statement.start, statement.length);
        buffer_put_u8(&assembly->c_code, ' ');
    }
    return true;
}

// A voice that cannot be read still takes its room, so that the later ones keep their numbers.
static void skip_line(Assembly *assembly)
{
    const char *message = assembly_keep_message(assembly, assembly_place(assembly));
    while (assembly->source_count > 0 && !assembly->sources[assembly->source_count - 1].path) {
        assembly_pop(assembly);
    }
    Line *line = &assembly->line;
    Piece *piece = &assembly->pieces[assembly->open_piece];
    const bool left_a_mark =
        line->voice.length > 0 || line->hides_others || assembly_offset(assembly) != line->offset;
    if (line->voice.length > 0 && line->changes == assembly->changes) {
        assembly->bank->image.size = line->offset;
        assembly->fixup_count = line->fixups;
        assembly_emit(assembly, GBS_VOICE_SIZE);
    }
    if (left_a_mark && !piece->problem) {
        piece->problem = piece->doubt ? piece->doubt : message;
    }
    if (!piece->doubt) {
        piece->doubt = message;
    }
    begin_line(assembly);
}

static void end_source(Assembly *assembly, Source *source)
{
    if (source->repeats > 0) {
        source->repeats--;
        source->rest = span_of(source->text);
        assembly_spend(assembly, STATEMENT_WORK);
        return;
    }
    const bool was_file = source->path != NULL;
    if (was_file && assembly->condition_count > source->conditions) {
        report_fail(&assembly->cause, "a condition has no end");
        assembly_keep_message(assembly, assembly_place(assembly));
    }
    assembly_pop(assembly);
    if (was_file) {
        begin_line(assembly);
    } else if (assembly->source_count > 0 && assembly->sources[assembly->source_count - 1].path) {
        end_line(assembly);
    }
}

static bool run_sources(Assembly *assembly)
{
    while (assembly->source_count > 0 && !assembly->has_failed) {
        Source *source = &assembly->sources[assembly->source_count - 1];
        if (source->rest.length == 0) {
            end_source(assembly, source);
        } else if (!run_next_statement(assembly, source) && !assembly->has_failed) {
            skip_line(assembly);
        }
    }
    return !assembly->has_failed;
}

bool assemble_text(Assembly *assembly, const char *text)
{
    return assembly_push(assembly, (Source){.text = strdup(text)}) && run_sources(assembly);
}

bool assemble_file(Assembly *assembly, const char *path)
{
    return include_push(assembly, path) ? run_sources(assembly) : assembly_abort(assembly);
}
