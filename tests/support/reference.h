// The reference cases of tests/reference: songs that were recorded from the original driver.
#ifndef TESTS_SUPPORT_REFERENCE_H
#define TESTS_SUPPORT_REFERENCE_H

#include <stdint.h>

enum {
    REFERENCE_CASES = 76,
    REFERENCE_NAME_SIZE = 64,
};

typedef struct ReferenceCase {
    char name[REFERENCE_NAME_SIZE];
    uint32_t offset; // of its header in songs.bin
    uint32_t mode;
    uint32_t frames;
    uint32_t digest; // the CRC-32 of its whole trace
} ReferenceCase;

// All REFERENCE_CASES of them, in the order of the song table.
const ReferenceCase *reference_cases(void);

#endif
