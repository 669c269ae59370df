// Output appears whole or not at all, wherever it is sent.
#include "tests/support/support.h"

#include "formats/util/output_file.h"

#include <fcntl.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void the_old_file_stays_until_the_commit_and_gives_its_mode(void **state)
{
    (void)state;
    const char *path = scratch_text("commit/out", "old");
    assert_int_equal(chmod(path, 0640), 0);
    Report report = {0};
    OutputFile file;
    assert_true(output_file_open(&file, path, &report));
    assert_true(output_file_write(&file, "new", 3, &report));
    assert_string_equal(read_text(path), "old");
    assert_true(output_file_commit(&file, &report));
    output_file_discard(&file);
    assert_string_equal(read_text(path), "new");
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(count_folder_entries(scratch_path("commit/")), 1);
}

static void discarding_leaves_nothing(void **state)
{
    (void)state;
    Report report = {0};
    OutputFile file;
    assert_true(output_file_open(&file, scratch_path("discard/out"), &report));
    assert_true(output_file_write(&file, "new", 3, &report));
    output_file_discard(&file);
    assert_int_equal(count_folder_entries(scratch_path("discard/")), 0);
}

static void a_link_is_followed_even_to_a_new_file(void **state)
{
    (void)state;
    const char *link = scratch_path("link/out");
    assert_int_equal(symlink("real", link), 0);
    Report report = {0};
    assert_true(output_file_save(link, "new", 3, &report));
    assert_string_equal(read_text(scratch_path("link/real")), "new");
    assert_true(is_same_file(link, scratch_path("link/real")));
    assert_false(is_same_file(link, scratch_path("link/none")));

    assert_int_equal(symlink("loop", scratch_path("link/loop")), 0);
    assert_false(output_file_save(scratch_path("link/loop"), "new", 3, &report));
    assert_contains(report.error, "symbolic links");
}

static void running_out_of_room_keeps_the_old_file(void **state)
{
    (void)state;
    const char *path = scratch_text("full/out", "old");
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max}), 0);
    Report report = {0};
    const bool is_saved = output_file_save(path, "too long", 8, &report);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_false(is_saved);
    assert_contains(report.error, "out: cannot write: file too large");
    assert_string_equal(read_text(path), "old");
    assert_int_equal(count_folder_entries(scratch_path("full/")), 1);
}

static void devices_are_written_in_place(void **state)
{
    (void)state;
    Report report = {0};
    assert_true(output_file_save("/dev/null", "new", 3, &report));
    struct stat status;
    assert_int_equal(stat("/dev/null", &status), 0);
    assert_true(S_ISCHR(status.st_mode));
    assert_false(output_file_save("/dev/full", "new", 3, &report));
    assert_contains(report.error, "no space left");
}

static void an_inherited_file_is_appended_to(void **state)
{
    (void)state;
    const char *path = scratch_text("log", "old ");
    const int descriptor = open(path, O_WRONLY | O_APPEND);
    Report report = {0};
    assert_true(output_file_save(formatted("/dev/fd/%d", descriptor), "new", 3, &report));
    assert_int_equal(close(descriptor), 0);
    assert_string_equal(read_text(path), "old new");
}

static void a_closed_pipe_is_an_error_and_not_a_signal(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    Report report = {0};
    assert_false(output_file_save(formatted("/dev/fd/%d", ends[1]), "new", 3, &report));
    assert_contains(report.error, "broken pipe");
    close(ends[1]);
}

static void a_folder_or_a_missing_one_is_refused(void **state)
{
    (void)state;
    Report report = {0};
    assert_false(output_file_save(scratch_path("folder/"), "new", 3, &report));
    assert_contains(report.error, "is a directory");
    assert_false(output_file_save(formatted("%s/out", scratch_path("none")), "new", 3, &report));
    assert_contains(report.error, "none/out: cannot write: no such file");
}

// Root may write anywhere, so a child process tries it as an ordinary user.
static bool is_denied(const char *folder, const char *name)
{
    const pid_t child = fork();
    if (child == 0) {
        const uid_t nobody = 65534;
        Report report = {0};
        const bool is_ready = chdir(folder) == 0 && (geteuid() != 0 || setuid(nobody) == 0);
        _exit(is_ready && !output_file_save(name, "new", 3, &report) &&
              strstr(report.error, "permission denied"));
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 1;
}

static void write_protection_is_respected(void **state)
{
    (void)state;
    const char *folder = scratch_path("locked/");
    const char *path = scratch_text("locked/out", "old");
    assert_int_equal(chmod(path, 0444), 0);
    assert_int_equal(chmod(folder, 0555), 0);
    const bool folder_denies = is_denied(folder, "new");
    assert_int_equal(chmod(folder, 0777), 0);
    assert_true(folder_denies);
    assert_false(is_denied(folder, "new"));
    assert_true(is_denied(folder, "out"));
    assert_string_equal(read_text(path), "old");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_old_file_stays_until_the_commit_and_gives_its_mode),
        cmocka_unit_test(discarding_leaves_nothing),
        cmocka_unit_test(a_link_is_followed_even_to_a_new_file),
        cmocka_unit_test(running_out_of_room_keeps_the_old_file),
        cmocka_unit_test(devices_are_written_in_place),
        cmocka_unit_test(an_inherited_file_is_appended_to),
        cmocka_unit_test(a_closed_pipe_is_an_error_and_not_a_signal),
        cmocka_unit_test(a_folder_or_a_missing_one_is_refused),
        cmocka_unit_test(write_protection_is_respected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
