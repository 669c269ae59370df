// Child processes, with their output kept in scratch files.
#include "tests/support/process.h"

#include "tests/support/assertions.h"
#include "tests/support/files.h"
#include "tests/support/kept_strings.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    RUNNING_LIMIT = 32,
    POLL_NANOSECONDS = 2000000,
};

typedef struct Awaited {
    Process *process;
    const char *text;
} Awaited;

extern char **environ;

static pid_t running[RUNNING_LIMIT];

static void kill_running(void)
{
    for (size_t i = 0; i < RUNNING_LIMIT; i++) {
        if (running[i] && waitpid(running[i], NULL, WNOHANG) == 0) {
            kill(-running[i], SIGKILL);
        }
    }
}

static void kill_running_and_die(int signal_number)
{
    kill_running();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void kill_running_at_the_end(void)
{
    static bool arranged;
    if (arranged) {
        return;
    }
    arranged = true;
    atexit(kill_running);
    const struct sigaction action = {.sa_handler = kill_running_and_die};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

static pid_t *running_slot(pid_t id)
{
    for (size_t i = 0; i < RUNNING_LIMIT; i++) {
        if (running[i] == id) {
            return &running[i];
        }
    }
    fail_test("more than %d processes are running", RUNNING_LIMIT);
}

static int spawn(Process *process, const char *const argv[])
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, process->out_path, O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, process->err_path, O_WRONLY, 0);

    // A shell makes its background jobs ignore SIGINT, and the child would inherit that.
    sigset_t every_signal;
    sigfillset(&every_signal);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &every_signal);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    const int error =
        posix_spawnp(&process->id, argv[0], &files, &attributes, (char *const *)argv, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

Process process_start(const char *const argv[])
{
    static unsigned started;
    started++;
    Process process = {
        .name = formatted("%s", argv[0]),
        .out_path = scratch_text(formatted(".output/%u.out", started), ""),
        .err_path = scratch_text(formatted(".output/%u.err", started), ""),
    };
    kill_running_at_the_end();
    pid_t *slot = running_slot(0);
    const int error = spawn(&process, argv);
    if (error) {
        fail_test("%s: %s", argv[0], strerror(error));
    }
    *slot = process.id;
    return process;
}

bool process_is_running(Process *process)
{
    if (!process->id) {
        return false;
    }
    int status = 0;
    if (waitpid(process->id, &status, WNOHANG) == 0) {
        return true;
    }
    process->status = WIFEXITED(status) ? WEXITSTATUS(status) : RUN_SIGNALLED + WTERMSIG(status);
    *running_slot(process->id) = 0;
    process->id = 0;
    return false;
}

static time_t seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec;
}

bool wait_until(bool (*condition)(void *context), void *context, int seconds)
{
    const time_t deadline = seconds_now() + seconds;
    while (!condition(context)) {
        if (seconds_now() > deadline) {
            return false;
        }
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    return true;
}

static bool has_ended(void *process)
{
    return !process_is_running(process);
}

Run process_wait(Process *process, int seconds)
{
    if (!wait_until(has_ended, process, seconds)) {
        kill(-process->id, SIGKILL);
        fail_test("%s still runs after %d s: %s", process->name, seconds,
                  read_text(process->err_path));
    }
    return (Run){process->status, read_text(process->out_path), read_text(process->err_path)};
}

Run process_stop(Process *process, int signal_number)
{
    if (process_is_running(process)) {
        kill(-process->id, signal_number);
    }
    return process_wait(process, RUN_SECONDS);
}

static bool file_holds(const char *path, const char *text)
{
    const Bytes bytes = read_bytes(path);
    const bool found = strstr((const char *)bytes.data, text) != NULL;
    free(bytes.data);
    return found;
}

static bool has_printed(const Awaited *awaited)
{
    return file_holds(awaited->process->out_path, awaited->text) ||
           file_holds(awaited->process->err_path, awaited->text);
}

static bool has_printed_or_ended(void *context)
{
    const Awaited *awaited = context;
    return has_printed(awaited) || has_ended(awaited->process);
}

void process_wait_for_text(Process *process, const char *text, int seconds)
{
    Awaited awaited = {process, text};
    wait_until(has_printed_or_ended, &awaited, seconds);
    if (!has_printed(&awaited)) {
        fail_test("%s did not print \"%s\": %s", process->name, text, read_text(process->err_path));
    }
}

Run run_program(const char *const argv[], int seconds)
{
    Process process = process_start(argv);
    return process_wait(&process, seconds);
}

const char *gbasynth_path(void)
{
    return build_path("host/gbasynth");
}

void assert_status_at(const char *file, int line, Run run, int expected)
{
    if (run.status != expected) {
        fail_test_at(file, line, "exit status %d, not %d: %s", run.status, expected, run.err);
    }
}

void assert_refused_at(const char *file, int line, Run run, const char *path, const char *words)
{
    assert_status_at(file, line, run, 1);
    const char *newline = strchr(run.err, '\n');
    if (!newline || newline[1] != '\0') {
        fail_test_at(file, line, "stderr is not one line: \"%s\"", run.err);
    }
    const char *slash = strrchr(path, '/');
    assert_contains_at(file, line, run.err, slash ? slash + 1 : path);
    assert_contains_at(file, line, run.err, words);
}
