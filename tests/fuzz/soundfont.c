// Fuzzes the SoundFont reader.
#include "tests/fuzz/fuzz.h"

#include "formats/soundfont/soundfont.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const BankOptions options = {.mix_rate = gbs_rates[size % GBS_RATE_COUNT].hz};
    Report report = {0};
    bank_free(soundfont_load(fuzz_write_file("input.sf2", data, size), &options, &report));
    return 0;
}
