// Finds the mode word in the call with which a game sets up its driver.
#include "formats/project/assembly.h"

#include "formats/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAPPY_RATES = 12,
};

static const char call_name[] = "m4aSoundMode";

// For a project that comes without its headers.
static bool define_standard_names(Assembly *assembly)
{
    for (unsigned i = 0; i < SAPPY_RATES; i++) {
        char line[64];
        snprintf(line, sizeof line, "#define SOUND_MODE_FREQ_%05u (%u << 16)",
                 (unsigned)gbs_rates[i].hz, i + 1);
        if (!assemble_text(assembly, line)) {
            return false;
        }
    }
    return assemble_text(assembly, "#define SOUND_MODE_REVERB_SET 0x80\n"
                                   "#define SOUND_MODE_MAXCHN_SHIFT 8\n"
                                   "#define SOUND_MODE_MASVOL_SHIFT 12\n"
                                   "#define SOUND_MODE_FREQ_SHIFT 16\n"
                                   "#define SOUND_MODE_DA_BIT_SHIFT 20\n"
                                   "#define SOUND_MODE_DA_BIT_9 (8 << 20)\n"
                                   "#define SOUND_MODE_DA_BIT_8 (9 << 20)\n"
                                   "#define SOUND_MODE_DA_BIT_7 (10 << 20)\n"
                                   "#define SOUND_MODE_DA_BIT_6 (11 << 20)\n");
}

// The bracketed text at the front of `code`, or nothing.
static Span take_brackets(Span *code)
{
    *code = span_trim(*code);
    size_t length = 0;
    for (size_t depth = 0; length < code->length && (depth > 0 || length == 0); length++) {
        depth += code->start[length] == '(';
        depth -= code->start[length] == ')' && depth > 0;
    }
    const Span taken = {code->start, length};
    *code = span_after(*code, length);
    return taken;
}

// Constants are in capitals. The function's definition, and calls with a variable, are not.
static bool looks_constant(Span argument)
{
    for (size_t i = 0; i < argument.length; i++) {
        if (argument.start[i] >= 'g' && argument.start[i] <= 'w' && argument.start[i] != 'u') {
            return false;
        }
    }
    return argument.length > 2;
}

static void find_call(Assembly *assembly, const char *path, uint32_t *mode)
{
    buffer_put_u8(&assembly->c_code, 0);
    if (assembly->c_code.failed) {
        return;
    }
    Span code = span_trim(span_of((const char *)assembly->c_code.bytes));
    for (const char *call = NULL; (call = strstr(code.start, call_name));) {
        code = span_after(code, (size_t)(call - code.start) + strlen(call_name));
        const Span argument = take_brackets(&code);
        Value value;
        if (symbol_evaluate(assembly, argument, READ_C, &value)) {
            *mode = (uint32_t)value.number;
            return;
        }
        if (looks_constant(argument)) {
            report_warn(assembly->report,
                        "%s: in the call of %s, %s; 0x%08X is assumed, and --mode gives another",
                        path, call_name, assembly->cause.error, *mode);
            return;
        }
    }
}

bool project_read_mode(Bank *bank, const char *root, uint32_t *mode, Report *report)
{
    char *path = path_find(root, "src/m4a.c");
    if (!path) {
        path = path_find(root, "src/libs/m4a.c");
    }
    if (!path) {
        return true;
    }
    Assembly assembly;
    const bool was_read = assembly_init(&assembly, bank, root, report) &&
                          define_standard_names(&assembly) && assemble_file(&assembly, path);
    if (was_read) {
        find_call(&assembly, path, mode);
    }
    const bool is_done = was_read && !assembly.has_failed;
    assembly_free(&assembly);
    free(path);
    return is_done;
}
