// The factory bank's three groups.
#ifndef FACTORY_GROUPS_H
#define FACTORY_GROUPS_H

#include "presets/factory/builder/sampler.h"

void add_general_midi(Sampler *sampler);
void add_drums(Sampler *sampler);
void add_chip_voices(Bank *bank);

// Makes the program a kit whose keys are all silent. Returns the address of its voices.
uint32_t add_empty_kit(Bank *bank, uint32_t program, const char *name);

#endif
