// A small module for each effect, and for each quirk that real modules rely on.
#ifndef TESTS_EFFECT_CASES_H
#define TESTS_EFFECT_CASES_H

#include "tests/formats/mod/module_writer.h"

typedef struct EffectCase {
    const char *name;
    const char *patterns[3];
} EffectCase;

extern const EffectCase effect_cases[];
extern const size_t effect_case_count;

#endif
