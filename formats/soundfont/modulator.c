// A SoundFont modulator's output, frozen at one key and velocity with the controllers at rest.
#include "formats/soundfont/modulator.h"

#include <math.h>

// Offsets in a modulator's record.
enum {
    SOURCE = 0,
    DESTINATION = 2,
    AMOUNT = 4,
    SECOND_SOURCE = 6,
};

// A source's fields.
enum {
    INDEX_MASK = 0xFF,
    DESCENDING = 0x100,
    BIPOLAR = 0x200,
    CURVE_SHIFT = 10,
    FROM_NOTHING = 0,
    FROM_VELOCITY = 2,
    FROM_KEY = 3,
    FROM_BEND = 14,
    FROM_CONTROLLER = 0x80,
    FROM_VOLUME = FROM_CONTROLLER + 7,
    FROM_PAN = FROM_CONTROLLER + 10,
    FROM_EXPRESSION = FROM_CONTROLLER + 11,
    FROM_SOUND_CONTROLLERS = FROM_CONTROLLER + 70, // ten of them, which rest in the middle
};

typedef enum Curve {
    CURVE_LINEAR,
    CURVE_CONCAVE,
    CURVE_CONVEX,
    CURVE_SWITCH,
} Curve;

bool modulators_match(const uint8_t *record, const uint8_t *other)
{
    return gbs_read_u32(&record[SOURCE]) == gbs_read_u32(&other[SOURCE]) &&
           gbs_read_u16(&record[SECOND_SOURCE]) == gbs_read_u16(&other[SECOND_SOURCE]);
}

static double resting_position(unsigned index, int key)
{
    if (index == FROM_VELOCITY || index == FROM_KEY) {
        return (index == FROM_KEY ? key : CHOSEN_VELOCITY) / 128.0;
    }
    if (index == FROM_VOLUME || index == FROM_EXPRESSION) {
        return 1;
    }
    return index == FROM_BEND || index == FROM_PAN || index - FROM_SOUND_CONTROLLERS < 10 ? 0.5 : 0;
}

// The curve of a square law, in a range of 96 dB.
static double concave(double position)
{
    return position >= 1 ? 1 : fmin(1, -40.0 / 96 * log10(1 - position));
}

double convex_curve(double position)
{
    return 1 - concave(1 - position);
}

static double source_value(uint16_t source, int key)
{
    if ((source & INDEX_MASK) == FROM_NOTHING) {
        return 1;
    }
    double position = resting_position(source & INDEX_MASK, key);
    position = source & DESCENDING ? 1 - position : position;
    const Curve curve = (Curve)(source >> CURVE_SHIFT);
    if (curve == CURVE_SWITCH) {
        const double low = source & BIPOLAR ? -1 : 0;
        return position >= 0.5 ? 1 : low;
    }
    position = source & BIPOLAR ? 2 * position - 1 : position;
    if (curve == CURVE_CONCAVE) {
        return copysign(concave(fabs(position)), position);
    }
    return curve == CURVE_CONVEX ? copysign(convex_curve(fabs(position)), position) : position;
}

void modulator_apply(const uint8_t *record, int key, int32_t values[GEN_COUNT])
{
    const uint16_t source = gbs_read_u16(&record[SOURCE]);
    const uint16_t destination = gbs_read_u16(&record[DESTINATION]);
    // The driver has its own law for velocity, and these others are not quantities.
    const bool is_velocity_law =
        destination == GEN_ATTENUATION && (source & INDEX_MASK) == FROM_VELOCITY;
    const bool is_quantity = destination < GEN_INSTRUMENT || destination == GEN_ATTENUATION ||
                             destination == GEN_COARSE_TUNE || destination == GEN_FINE_TUNE;
    if (is_velocity_law || !is_quantity || (source & INDEX_MASK) == FROM_NOTHING) {
        return;
    }
    const double amount = (int16_t)gbs_read_u16(&record[AMOUNT]);
    values[destination] += (int32_t)lround(amount * source_value(source, key) *
                                           source_value(gbs_read_u16(&record[SECOND_SOURCE]), key));
}
