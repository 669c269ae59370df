// Random numbers that are the same on every machine: `Random random = {seed};`
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

uint32_t random_next(Random *random);
uint32_t random_below(Random *random, uint32_t limit);
int random_between(Random *random, int low, int high); // both included
void random_fill(Random *random, void *bytes, size_t size);

#endif
