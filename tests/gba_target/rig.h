// Builds cartridges from the reference cases, without the command.
#ifndef TESTS_GBA_RIG_H
#define TESTS_GBA_RIG_H

#include "formats/image/pack.h"
#include "host/verify/check.h"

typedef struct RigCase {
    char name[64];
    PackSong song;
    uint32_t frames;
} RigCase;

typedef struct Rig {
    Buffer rom;
    GbsImage image;
    GbsCatalog catalog;
    Emulator *emulator; // from rig_power_on
} Rig;

// All of them; the list ends with an empty name.
const RigCase *rig_cases(void);
PackSong rig_song(const char *case_name);

Rig rig_build(const PackSong *songs, size_t count);
void rig_power_on(Rig *rig, bool draws);
Outcome rig_check(Rig *rig, uint32_t number, uint32_t frames);
void rig_free(Rig *rig);

// Builds, checks and frees a cartridge of one song.
Outcome rig_try(const PackSong *song, uint32_t frames);

// Fails the test, with the difference, unless the song was identical.
void assert_identical(const Outcome *outcome, const char *name);

#endif
