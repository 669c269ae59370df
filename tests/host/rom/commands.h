// What the tests of `rom` and `verify` share.
#ifndef TESTS_ROM_COMMANDS_H
#define TESTS_ROM_COMMANDS_H

#include "tests/support/support.h"

// A MIDI file of `notes` notes, a frame apart, that then sound together for two seconds.
const char *chord_song(const char *name, int program, int notes);

// Builds a ROM, and returns its path.
#define make_rom(name, ...) make_rom_from(name, ARGV(__VA_ARGS__))
const char *make_rom_from(const char *name, const char *const arguments[]);

#endif
