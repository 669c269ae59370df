// What loading a ROM as a bank and as a song have in common.
#ifndef FORMATS_ROM_OPEN_H
#define FORMATS_ROM_OPEN_H

#include "formats/bank/bank_load.h"

// The bank may have no song table and no group. Its settings are the driver's defaults unless
// `has_mode` comes back true.
Bank *rom_open(const char *path, const BankOptions *options, bool *has_mode, Report *report);

// Users give either an offset in the file or a cartridge address.
static inline uint32_t rom_address(uint32_t place)
{
    return place < GBS_IMAGE_BASE ? GBS_IMAGE_BASE + place : place;
}

// Says that the scan found nothing, and how to go on by hand. Returns false.
bool rom_fail_scan(const char *path, Report *report);
void rom_warn_of_mode(const char *path, Report *report);

#endif
