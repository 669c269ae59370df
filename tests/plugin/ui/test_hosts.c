// The editor in other programs, on a real JACK server: jalv, and `gbasynth jack --gui`.
#include "tests/host/jack/studio.h"
#include "tests/plugin/ui/user.h"

// After LV2's headers, which use the name Bool that Xlib defines as a macro.
#include "tests/plugin/ui/screen.h"

#include <signal.h>
#include <stdlib.h>

enum {
    A4 = 69,
    STEADY_PROGRAM = 80, // of the factory bank
};

// An editor of our own, of the same size and in the same state, tells where things are.
typedef struct Remote {
    Window window;
    Pane *twin;
    Point point;
    Colour colour;
} Remote;

static bool shows_colour(void *context)
{
    Remote *remote = context;
    const XWindowAttributes size = screen_attributes(remote->window);
    editor_resize(remote->twin->editor, size.width, size.height);
    return screen_pixel(remote->window, remote->point) == remote->colour;
}

// Save bank is lit once the editor has heard from the instrument.
static bool is_connected(void *context)
{
    Remote *remote = context;
    remote->point = (Point){screen_attributes(remote->window).width - SPACE - 4, 28};
    remote->colour = COLOUR_ACCENT_FILL;
    return shows_colour(remote);
}

static void assert_a_click_plays(Window window, const char *port)
{
    Rig *rig = rig_open((HostOptions){0}, NULL);
    Remote remote = {.window = window, .twin = pane_open(rig)};
    assert_true(wait_until(is_connected, &remote, SCREEN_SECONDS));

    remote.point = key_point(remote.twin, A4);
    const Event press[] = {{EVENT_MOVE, .point = remote.point},
                           {EVENT_PRESS, .point = remote.point}};
    rig_close(rig);
    screen_input(window, 1, press, COUNT_OF(press));
    const Signal heard = studio_listen(port, 0);
    assert_near(cents_between(signal_pitch(heard), key_hz(A4)), 0, 10);
    assert_int_not_equal(screen_pixel(window, remote.point), COLOUR_WHITE_KEY);
    screen_input(window, 1, &(Event){.kind = EVENT_RELEASE}, 1);
}

static void it_opens_in_jalv(void **state)
{
    (void)state;
    setenv("LV2_PATH", build_path("lv2"), 1);
    setenv("NO_AT_BRIDGE", "1", 1);
    const char *plugin = GBASYNTH_STEREO;
    Process jalv = process_start(ARGV("jalv.gtk3", "--jack-name", "synth", "--control",
                                      formatted("program=%d", STEADY_PROGRAM), plugin));
    assert_a_click_plays(screen_await_editor(), "synth:mix_left");
    assert_true(process_is_running(&jalv));
    assert_status(process_stop(&jalv, SIGINT), 0);
}

static void it_opens_under_gbasynth_jack_and_closing_it_ends_that(void **state)
{
    (void)state;
    Process jack =
        process_start(ARGV(gbasynth_path(), "jack", "--gui", "--name", "gui", "--no-connect",
                           "--program", formatted("%d", STEADY_PROGRAM)));
    const Window window = screen_await_editor();
    assert_a_click_plays(window, "gui:out_left");
    screen_ask_to_close(window);
    assert_status(process_wait(&jack, SCREEN_SECONDS), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(it_opens_in_jalv, studio_open, studio_close),
        cmocka_unit_test_setup_teardown(it_opens_under_gbasynth_jack_and_closing_it_ends_that,
                                        studio_open, studio_close),
    };
    studio_isolate();
    return cmocka_run_group_tests(tests, screen_open, screen_close);
}
