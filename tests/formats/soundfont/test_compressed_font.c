// A real SF3 font, which takes seconds to decode.
#include "tests/formats/bank/bank_rig.h"

static void a_real_sf3_font_plays_in_tune(void **state)
{
    (void)state;
    const TestNote clarinet = {.program = 71, .key = 62, .seconds = 3};
    const Signal signal = hear_note("/usr/share/sounds/sf3/FluidR3Mono_GM.sf3", clarinet).left;
    assert_near(cents_between(signal_pitch(signal_slice(signal, 2, 3)), key_hz(62)), 0, 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_real_sf3_font_plays_in_tune),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
