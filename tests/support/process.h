// Running other programs, the built command among them.
#ifndef TESTS_SUPPORT_PROCESS_H
#define TESTS_SUPPORT_PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

enum {
    RUN_SECONDS = 100,   // the usual time limit: it only catches a hang
    RUN_SIGNALLED = 128, // plus the signal's number, as in a shell
};

typedef struct Run {
    int status;
    const char *out;
    const char *err;
} Run;

typedef struct Process {
    pid_t id; // 0 once it has ended
    int status;
    const char *name;
    const char *out_path; // these grow while it runs
    const char *err_path;
} Process;

#define ARGV(...) ((const char *const[]){__VA_ARGS__, NULL})

// run_gbasynth("render", song, "-o", out)
#define run_gbasynth(...) run_program(ARGV(gbasynth_path(), __VA_ARGS__), RUN_SECONDS)

// These show the program's stderr when they fail.
#define assert_status(run, expected) assert_status_at(__FILE__, __LINE__, run, expected)
// Exit 1, and one line on stderr that holds the file's name and the words.
#define assert_refused(run, path, words) assert_refused_at(__FILE__, __LINE__, run, path, words)

const char *gbasynth_path(void);

// Searches PATH; stdin is empty. Fails the test if the program is still running after `seconds`.
Run run_program(const char *const argv[], int seconds);

// The process gets a group of its own, which is killed if the test program ends first.
Process process_start(const char *const argv[]);
bool process_is_running(Process *process);
Run process_wait(Process *process, int seconds);
Run process_stop(Process *process, int signal_number);

// Waits until the text is in its stdout or stderr. Fails the test if it ends or time runs out.
void process_wait_for_text(Process *process, const char *text, int seconds);

// Polls, and returns whether the condition came true in time.
bool wait_until(bool (*condition)(void *context), void *context, int seconds);

void assert_status_at(const char *file, int line, Run run, int expected);
void assert_refused_at(const char *file, int line, Run run, const char *path, const char *words);

#endif
