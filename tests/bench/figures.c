// A stopwatch, order statistics, and the rows of the benchmarks' tables.
#include "tests/bench/figures.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Stopwatch stopwatch_start(void)
{
    const double cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    return (Stopwatch){cpu, seconds_on(CLOCK_MONOTONIC)};
}

// Reading the CPU clock takes a system call, so the wall clock is finer whenever it is the lower.
double stopwatch_seconds(Stopwatch watch)
{
    const double wall = seconds_on(CLOCK_MONOTONIC) - watch.wall;
    const double cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID) - watch.cpu;
    return wall < cpu ? wall : cpu;
}

static int compare(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

double quantile(double *values, size_t count, double share)
{
    qsort(values, count, sizeof *values, compare);
    return values[(size_t)(share * (double)(count - 1))];
}

static void print_value(const char *name, double value, const char *unit)
{
    printf("  %-48s %9.3f %-5s", name, value, unit);
}

void print_figure(const char *name, double value, const char *unit)
{
    print_value(name, value, unit);
    printf("\n");
}

void print_at_most(const char *name, double value, const char *unit, double goal)
{
    print_value(name, value, unit);
    printf(" goal: at most %g%s\n", goal, value <= goal ? "" : ", MISSED");
}

void print_at_least(const char *name, double value, const char *unit, double goal)
{
    print_value(name, value, unit);
    printf(" goal: at least %g%s\n", goal, value >= goal ? "" : ", MISSED");
}
