// A clock, order statistics, and the rows of the benchmarks' tables.
#include "tests/bench/figures.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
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
