// Runs a fuzz target on its kept inputs, as an ordinary test. A fault shows as the target's own
// abort, or as a sanitizer's report.
#include "tests/fuzz/fuzz.h"
#include "tests/support/support.h"

#include <glob.h>

static void kept_inputs_run_without_a_fault(void **state)
{
    (void)state;
    glob_t inputs;
    assert_int_equal(glob(source_path("tests/fuzz/inputs/" FUZZ_TARGET "/*"), 0, NULL, &inputs), 0);
    for (size_t i = 0; i < inputs.gl_pathc; i++) {
        print_message("%s\n", inputs.gl_pathv[i]);
        Bytes input = read_bytes(inputs.gl_pathv[i]);
        assert_int_equal(LLVMFuzzerTestOneInput(input.data, input.size), 0);
        free(input.data);
    }
    globfree(&inputs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_inputs_run_without_a_fault)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
