// Synthesises the factory bank, and prints it as the C source that factory_data.h declares.
#include "presets/factory/builder/groups.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    BYTES_A_LINE = 32,
};

// A string compiles many times faster than a list of a million numbers.
static void print_image(const Buffer *image)
{
    puts("#pragma GCC diagnostic ignored \"-Woverlength-strings\"");
    printf("const size_t factory_image_size = %zu;\n", image->size);
    printf("const uint8_t factory_image[] =\n\"");
    for (size_t i = 0; i < image->size; i++) {
        printf("\\%o%s", image->bytes[i], (i + 1) % BYTES_A_LINE ? "" : "\"\n\"");
    }
    puts("\";");
}

static void print_groups(const Bank *bank)
{
    printf("const size_t factory_group_count = %zu;\n", bank->group_count);
    puts("const FactoryGroup factory_groups[] = {");
    for (const BankGroup *group = bank->groups; group < bank->groups + bank->group_count; group++) {
        printf("{0x%" PRIX32 ", %d, \"%s\"},\n", group->address, group->select, group->name);
    }
    puts("};");
}

static void print_labels(const Bank *bank)
{
    printf("const size_t factory_label_count = %zu;\n", bank->label_count);
    puts("const FactoryLabel factory_labels[] = {");
    for (const BankLabel *label = bank->labels; label < bank->labels + bank->label_count; label++) {
        printf("{0x%" PRIX32 ", \"%s\"},\n", label->address, label->name);
    }
    puts("};");
}

static bool print_bank(Bank *bank)
{
    Sampler sampler = {.bank = bank};
    add_general_midi(&sampler);
    add_drums(&sampler);
    add_chip_voices(bank);
    hash_index_free(&sampler.made);
    if (bank->image.failed) {
        return false;
    }

    puts("// Generated from the recipes in presets/factory/instruments.");
    puts("#include \"presets/factory/factory_data.h\"");
    print_groups(bank);
    print_labels(bank);
    print_image(&bank->image);
    return fflush(stdout) == 0 && !ferror(stdout);
}

int main(void)
{
    Bank *bank = bank_new(BANK_FACTORY, "");
    const bool printed = bank && print_bank(bank);
    if (!printed) {
        perror("cannot build the factory bank");
    }
    bank_free(bank);
    return printed ? EXIT_SUCCESS : EXIT_FAILURE;
}
