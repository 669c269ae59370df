// Shows a percentage when standard error is a terminal, and notes the signals that mean "stop".
#include "host/render/progress.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static volatile sig_atomic_t stop_signal;

static void note_signal(int number)
{
    stop_signal = number;
}

Progress progress_start(uint64_t total)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    // A second signal is not caught, in case the render is stuck on a pipe.
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
    return (Progress){.total = total, .shown = -1, .visible = isatty(STDERR_FILENO)};
}

bool progress_update(Progress *progress, uint64_t done)
{
    const int percent = (int)(done * 100 / progress->total);
    if (progress->visible && percent != progress->shown) {
        fprintf(stderr, "\rRendering %3d%%", percent);
        progress->shown = percent;
    }
    return stop_signal == 0;
}

void progress_end(const Progress *progress)
{
    if (progress->shown >= 0) {
        fputs("\r\033[K", stderr);
    }
}

void progress_obey_signal(void)
{
    if (stop_signal) {
        raise(stop_signal);
    }
}
