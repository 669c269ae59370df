// Opening and closing the built editor again and again.
#include "tests/plugin/ui/suil_pane.h"
#include "tests/plugin/ui/user.h"

#include <malloc.h>
#include <stdlib.h>

static size_t heap_in_use(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

// The rig's own records of audio and events are not the editor's, so each round has a new rig.
static void open_and_close(int times)
{
    static const char *const views[] = {"Sounds", "Voice", "Machine", "Monitor", "Save bank…"};
    Rig *rig = rig_open((HostOptions){0}, NULL);
    for (int i = 0; i < times; i++) {
        Pane *pane = suil_pane_open(rig, i % 2 == 0, 1);
        click(pane, views[(size_t)i % COUNT_OF(views)]);
        pane_close(pane);
    }
    rig_close(rig);
}

static bool has_no_windows(void *unused)
{
    (void)unused;
    return screen_child_count(DefaultRootWindow(screen_display())) == 0;
}

static double heap_growth(int times)
{
    const size_t before = heap_in_use();
    open_and_close(times);
    return (double)heap_in_use() - (double)before;
}

static void fifty_opens_and_closes_leak_nothing(void **state)
{
    enum {
        ROUNDS = 50,
        SMALLEST_BLOCK = 32
    };
    (void)state;
    assert_non_null(getenv("GLIBC_TUNABLES")); // see meson.build
    open_and_close(10);                        // fills the caches of fonts and of Xlib
    const size_t descriptors = count_folder_entries("/proc/self/fd");
    const double rig_alone = heap_growth(0);
    assert_between(heap_growth(ROUNDS) - rig_alone, -INFINITY, ROUNDS * SMALLEST_BLOCK - 1);
    assert_int_equal(count_folder_entries("/proc/self/fd"), descriptors);
    assert_true(wait_until(has_no_windows, NULL, SCREEN_SECONDS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(fifty_opens_and_closes_leak_nothing)};
    return cmocka_run_group_tests(tests, screen_open, screen_close);
}
