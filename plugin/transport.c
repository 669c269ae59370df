// Follows the host's transport.
#include "plugin/transport.h"

#include <lv2/core/lv2_util.h>
#include <math.h>

// How far a reported position may be from the expected one, in samples, without being a jump.
// Hosts round it, and at other speeds they change the speed within a block.
static const double SLACK_AT_NORMAL_SPEED = 1.5;
static const double SLACK_AT_OTHER_SPEEDS = 8192;

static const double FURTHEST_POSITION = 1e11; // six days at 192 kHz

bool transport_lags_by_latency(const LV2_Feature *const *features)
{
    return lv2_features_data(features, "http://ardour.org/lv2/bankpatch#notify") != NULL;
}

static void read_position(Transport *transport, const Uris *uris, const LV2_Atom *position)
{
    double reported = 0;
    if (atom_to_number(uris, atom_property(position, uris->time_frame), &reported)) {
        transport->position = reported + transport->lag;
    }
    atom_to_number(uris, atom_property(position, uris->time_beats_per_minute), &transport->tempo);
    if (atom_to_number(uris, atom_property(position, uris->time_speed), &transport->speed)) {
        // Ardour gives no speed to positions before 0, though a song's first notes come there.
        transport->presumed = transport->speed == 0 && reported < 0;
        transport->speed = transport->presumed ? 1 : transport->speed;
    }
}

void transport_update(Transport *transport, const Uris *uris, const LV2_Atom *position)
{
    const Transport before = *transport;
    read_position(transport, uris, position);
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
    if (transport->presumed && transport->position > transport->lag) {
        *transport = (Transport){.tempo = transport->tempo, .lag = transport->lag};
    }
    return count;
}
