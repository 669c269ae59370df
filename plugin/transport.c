// Follows the host's transport.
#include "plugin/transport.h"

#include <math.h>

// How far a reported position may be from the expected one, in samples, without being a jump.
// Hosts round it, and at other speeds they change the speed within a block.
static const double SLACK_AT_NORMAL_SPEED = 1.5;
static const double SLACK_AT_OTHER_SPEEDS = 8192;

static const double FURTHEST_POSITION = 1e11; // six days at 192 kHz

void transport_update(Transport *transport, const Uris *uris, const LV2_Atom *position)
{
    const Transport before = *transport;
    atom_to_number(uris, atom_property(position, uris->time_speed), &transport->speed);
    atom_to_number(uris, atom_property(position, uris->time_frame), &transport->position);
    atom_to_number(uris, atom_property(position, uris->time_beats_per_minute), &transport->tempo);

    const bool steady = before.speed == 1 && transport->speed == 1;
    const double slack = steady ? SLACK_AT_NORMAL_SPEED : SLACK_AT_OTHER_SPEEDS;
    if (transport->speed <= 0) {
        transport->lock_due = false;
    } else if (before.speed <= 0 || fabs(transport->position - before.position) > slack) {
        transport->lock_due = true;
    }
}

bool transport_take_lock(Transport *transport, uint64_t *sample)
{
    if (!transport->lock_due || transport->position < 0) {
        return false;
    }
    transport->lock_due = false;
    *sample = (uint64_t)fmin(transport->position, FURTHEST_POSITION);
    return true;
}

uint32_t transport_advance(Transport *transport, uint32_t count)
{
    if (transport->lock_due && transport->position < 0) {
        const double until_start = ceil(-transport->position / transport->speed);
        count = (uint32_t)fmin(fmax(until_start, 1), count);
    }
    transport->position += transport->speed * count;
    return count;
}
