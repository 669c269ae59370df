// Hands out names, each of them once.
#include "formats/gbabank/names.h"

#include "formats/text/text.h"

#include <stdio.h>
#include <string.h>

enum {
    NUMBER_ROOM = 12,
};

void name_take(NameSet *set, const char *wanted, const char *forbidden, char name[BANK_NAME_SIZE])
{
    char stem[BANK_NAME_SIZE];
    text_copy_name(stem, sizeof stem, wanted, strlen(wanted));
    for (char *at = strpbrk(stem, forbidden); at; at = strpbrk(at, forbidden)) {
        *at = '_';
    }
    snprintf(name, BANK_NAME_SIZE, "%s", stem[0] ? stem : "unnamed");

    const uint64_t key = text_hash(name);
    uint32_t count = 1;
    uint32_t ignored = 0;
    hash_index_find(&set->counts, key, &count);
    char short_stem[BANK_NAME_SIZE - NUMBER_ROOM];
    text_copy_name(short_stem, sizeof short_stem, name, strlen(name));
    while (hash_index_find(&set->counts, text_hash(name), &ignored)) {
        snprintf(name, BANK_NAME_SIZE, "%s-%u", short_stem, ++count);
    }
    set->failed |= !hash_index_set(&set->counts, text_hash(name), 1) ||
                   !hash_index_set(&set->counts, key, count);
}
