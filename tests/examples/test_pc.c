// The installed library on the PC: what it exports, and the example with Enter pressed.
#include "tests/examples/installed.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    RATE = 48000,
    WINDOW = RATE / 10,
    MOST_WINDOWS = 5000,
};

static void the_shared_library_exports_the_header_and_nothing_else(void **state)
{
    (void)state;
    const char *header = read_text(formatted("%s/gbasynth.h", installed_folder("includedir")));
    const Run names =
        run_program(ARGV("nm", "--dynamic", "--defined-only", "--format=just-symbols",
                         formatted("%s/libgbasynth.so.1", installed_folder("libdir"))),
                    RUN_SECONDS);
    assert_status(names, 0);
    for (const char *name = names.out; *name; name = strchr(name, '\n') + 1) {
        assert_contains(header, formatted("%.*s(", (int)strcspn(name, "\n"), name));
    }
    const size_t only_on_the_gba = 4;
    assert_int_equal(count_occurrences(names.out, "\n") + only_on_the_gba,
                     count_occurrences(header, "\nGBASYNTH_API "));
}

static void the_static_library_links_on_its_own(void **state)
{
    (void)state;
    const char *source = scratch_text("static.c", "#include <gbasynth.h>\n#include <stdio.h>\n"
                                                  "int main(void) { puts(gbasynth_version()); "
                                                  "return gbasynth_memory_size(0) == 0; }\n");
    const char *link =
        "cc -static \"$0\" $(pkg-config --static --cflags --libs gbasynth) -o \"$1\"";
    assert_status(run_program(ARGV("sh", "-c", link, source, scratch_path("static")), RUN_SECONDS),
                  0);
    const Run run = run_program(ARGV(scratch_path("static")), RUN_SECONDS);
    assert_status(run, 0);
    assert_string_equal(run.out, GBASYNTH_VERSION "\n");
}

// Empty once the example has closed its output.
static Signal next_window(FILE *sound)
{
    static int16_t pairs[2 * WINDOW];
    static float left[WINDOW];
    const bool whole = fread(pairs, sizeof pairs, 1, sound) == 1;
    for (size_t i = 0; i < WINDOW; i++) {
        left[i] = (float)pairs[2 * i] / 32768;
    }
    return (Signal){left, whole ? WINDOW : 0, RATE};
}

static void enter_fires_an_effect_over_the_music(void **state)
{
    (void)state;
    const char *folder = build_example("pc");
    const char *keys_path = scratch_path("keys");
    const char *sound_path = scratch_path("sound");
    assert_true(mkfifo(keys_path, 0600) == 0 && mkfifo(sound_path, 0600) == 0);
    Process example =
        process_start(ARGV("sh", "-c", "exec \"$0/example\" \"$0/songs.bin\" <\"$1\" >\"$2\"",
                           folder, keys_path, sound_path));
    const int keys = open(keys_path, O_WRONLY);
    FILE *sound = fopen(sound_path, "rb");
    assert_true(keys >= 0 && sound);

    // The pipe holds the audio thread back, so the example's time passes only as this reads.
    next_window(sound);
    for (int i = 0; i < 10; i++) {
        const Signal music = next_window(sound);
        assert_true(signal_level_at(music, MUSIC_HZ) > 0.02 && effect_level(music) < 0.05);
    }
    assert_int_equal(write(keys, "\n", 1), 1);
    int windows = 0;
    Signal heard = next_window(sound);
    for (; effect_level(heard) < 0.3; heard = next_window(sound)) {
        assert_true(++windows < MOST_WINDOWS);
    }
    assert_true(signal_level_at(heard, MUSIC_HZ) > 0.02);

    close(keys);
    while (next_window(sound).count != 0) {
    }
    fclose(sound);
    assert_status(process_wait(&example, RUN_SECONDS), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shared_library_exports_the_header_and_nothing_else),
        cmocka_unit_test(the_static_library_links_on_its_own),
        cmocka_unit_test(enter_fires_an_effect_over_the_music),
    };
    return cmocka_run_group_tests(tests, install_into_scratch, NULL);
}
