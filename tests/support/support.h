// What every test includes: cmocka, and the helpers of this folder.
// A helper that cannot do its job fails the running test. Strings that helpers return stay valid
// until the program ends.
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

// IWYU pragma: begin_exports
#include "tests/support/assertions.h"
#include "tests/support/files.h"
#include "tests/support/kept_strings.h"
#include "tests/support/measure.h"
#include "tests/support/midi_writer.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/sound.h"
// IWYU pragma: end_exports

#endif
