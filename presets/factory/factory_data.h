// The factory bank, as builder/main.c generates it.
#ifndef FACTORY_DATA_H
#define FACTORY_DATA_H

#include <stddef.h>
#include <stdint.h>

typedef struct FactoryGroup {
    uint32_t address;
    int select;
    const char *name;
} FactoryGroup;

typedef struct FactoryLabel {
    uint32_t address;
    const char *name;
} FactoryLabel;

extern const uint8_t factory_image[];
extern const FactoryGroup factory_groups[]; // the main group is the first
extern const FactoryLabel factory_labels[];
extern const size_t factory_image_size, factory_group_count, factory_label_count;

#endif
