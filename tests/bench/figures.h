// What the benchmarks share: a stopwatch, order statistics, and the rows of their tables.
#ifndef TESTS_BENCH_FIGURES_H
#define TESTS_BENCH_FIGURES_H

#include <stddef.h>

typedef struct Stopwatch {
    double cpu, wall;
} Stopwatch;

Stopwatch stopwatch_start(void);

// The time that has passed, without any for which the system ran another program instead.
double stopwatch_seconds(Stopwatch watch);

// Sorts the values. A share of 0.5 gives the median.
double quantile(double *values, size_t count, double share);

void print_figure(const char *name, double value, const char *unit);

// A missed goal is shown, and fails nothing: times depend on the machine and on its load.
void print_at_most(const char *name, double value, const char *unit, double goal);
void print_at_least(const char *name, double value, const char *unit, double goal);

#endif
