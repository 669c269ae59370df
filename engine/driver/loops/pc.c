// The inner loops that the PC uses.
#include "engine/driver/loops/plain.h"

void gbs_bus_begin(GbsMixer *mixer, uint32_t from, uint32_t count)
{
    gbs_plain_begin(mixer, from, count);
}

bool gbs_bus_add(GbsMixer *mixer, GbsCursor *cursor, uint32_t from, uint32_t count)
{
    return gbs_plain_add(mixer, cursor, from, count);
}

void gbs_bus_finish(GbsMixer *mixer, uint32_t from, uint32_t count)
{
    gbs_plain_finish(mixer, from, count);
}
