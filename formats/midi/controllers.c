// Control changes: Sappy's, which both readings answer, and General MIDI's.
#include "formats/midi/part.h"

enum {
    FIRST_GLIDE_TIME = 32,
    HALF_A_SEMITONE = 64, // as a modulation range
};

const MidiController midi_controllers[] = {
    {CC_BANK, true, "Bank Select"},
    {CC_MODULATION, false, "Modulation (LFO Depth)"},
    {CC_GLIDE_TIME, true, "Portamento Time"},
    {CC_DATA, true, "Data Entry"},
    {CC_VOLUME, false, "Volume"},
    {CC_PAN, false, "Pan"},
    {CC_EXPRESSION, true, "Expression"},
    {CC_MEMORY_RUN, false, "Memory: Run"},
    {CC_MEMORY_OPERATION, false, "Memory: Operation"},
    {CC_MEMORY_ADDRESS, false, "Memory: Address"},
    {CC_MEMORY_RUN_TOO, false, "Memory: Run (2)"},
    {CC_BEND_RANGE, false, "Bend Range"},
    {CC_LFO_SPEED, false, "LFO Speed"},
    {CC_LFO_TARGET, false, "LFO Target (0 Pitch, 1 Volume, 2 Pan)"},
    {CC_TUNE, false, "Tune"},
    {CC_LFO_DELAY, false, "LFO Delay"},
    {CC_EXTENDED_RUN, false, "Echo: Value"},
    {CC_EXTENDED_PICK, false, "Echo: Pick (8 Volume, 9 Length)"},
    {CC_EXTENDED_RUN_TOO, false, "Echo: Value (2)"},
    {CC_PRIORITY, false, "Priority"},
    {CC_DATA_FINE, true, "Data Entry (Fine)"},
    {CC_PRIORITY_TOO, false, "Priority (2)"},
    {CC_PEDAL, true, "Sustain Pedal"},
    {CC_GLIDE, true, "Portamento"},
    {CC_GLIDE_FROM, true, "Portamento Control"},
    {CC_NRPN_FINE, true, "NRPN (Fine)"},
    {CC_NRPN, true, "NRPN"},
    {CC_RPN_FINE, true, "RPN (Fine)"},
    {CC_RPN, true, "RPN"},
    {CC_SOUND_OFF, false, "All Sound Off"},
    {CC_RESET, true, "Reset All Controllers"},
    {CC_NOTES_OFF, false, "All Notes Off"},
    {CC_OMNI_OFF, true, "Omni Off"},
    {CC_OMNI_ON, true, "Omni On"},
    {CC_MONO, true, "Mono Mode"},
    {CC_POLY, true, "Poly Mode"},
};
const size_t midi_controller_count = sizeof midi_controllers / sizeof *midi_controllers;

MidiControls midi_first_controls(uint8_t channel)
{
    return (MidiControls){
        .values = {[CC_GLIDE_TIME] = FIRST_GLIDE_TIME,
                   [CC_PAN] = GBS_CENTRE,
                   [CC_EXPRESSION] = MIDI_DATA_MAX,
                   [CC_BEND_RANGE] = GBS_FIRST_BEND_RANGE,
                   [CC_LFO_SPEED] = GBS_FIRST_LFO_SPEED,
                   [CC_TUNE] = GBS_CENTRE},
        .parameters = {[MIDI_RPN_BEND_RANGE] = GBS_FIRST_BEND_RANGE << 7,
                       [MIDI_RPN_FINE_TUNING] = MIDI_WIDE_CENTRE,
                       [MIDI_RPN_COARSE_TUNING] = MIDI_WIDE_CENTRE,
                       [MIDI_RPN_MODULATION_RANGE] = HALF_A_SEMITONE},
        .parameter = MIDI_RPN_NONE,
        .bend = MIDI_WIDE_CENTRE,
        .rhythm = channel == MIDI_DRUM_CHANNEL,
    };
}

// Whoever sends these knows the driver, and means the wheel in its units too.
static void set_sappy_lfo(const MidiPart *part, GbsCommand command, uint8_t value)
{
    midi_put_command(part, command, value);
    if (part->gm && !part->controls->sappy_depth) {
        part->controls->sappy_depth = true;
        midi_send_lfo_depth(part);
    }
}

static void set_bend_range(const MidiPart *part, uint8_t semitones)
{
    part->controls->parameters[MIDI_RPN_BEND_RANGE] = (uint16_t)(semitones << 7);
    if (part->gm) {
        midi_send_pitch(part);
    } else {
        midi_put_command(part, GBS_CMD_BEND_RANGE, semitones);
    }
}

static void run_extended(const MidiPart *part, uint8_t value)
{
    MidiControls *controls = part->controls;
    if (controls->values[CC_EXTENDED_PICK] == GBS_XCMD_ECHO_VOLUME) {
        controls->echo_volume = value;
        midi_set_extended(part, GBS_XCMD_ECHO_VOLUME, value);
    } else if (controls->values[CC_EXTENDED_PICK] == GBS_XCMD_ECHO_LENGTH) {
        controls->echo_length = value;
        midi_set_extended(part, GBS_XCMD_ECHO_LENGTH, value);
    }
}

// A stream of messages has nowhere to jump to, so only the arithmetic runs.
static void run_memory(const MidiPart *part, uint8_t value)
{
    const uint8_t *values = part->controls->values;
    if (values[CC_MEMORY_OPERATION] < GBS_MEMORY_FIRST_JUMP) {
        const uint8_t command[] = {GBS_CMD_MEMORY, values[CC_MEMORY_OPERATION],
                                   values[CC_MEMORY_ADDRESS], value};
        midi_put(part, command, sizeof command);
    }
}

static void control_in_both_readings(const MidiPart *part, uint8_t number, uint8_t value)
{
    switch (number) {
    case CC_MODULATION:
        midi_send_lfo_depth(part);
        break;
    case CC_VOLUME:
        part->controls->has_volume = true;
        midi_send_volume(part);
        break;
    case CC_PAN:
        midi_put_command(part, GBS_CMD_PAN, value);
        break;
    case CC_MEMORY_RUN:
    case CC_MEMORY_RUN_TOO:
        run_memory(part, value);
        break;
    case CC_BEND_RANGE:
        set_bend_range(part, value);
        break;
    case CC_LFO_SPEED:
        set_sappy_lfo(part, GBS_CMD_LFO_SPEED, value);
        break;
    case CC_LFO_TARGET:
        set_sappy_lfo(part, GBS_CMD_LFO_TARGET, value);
        break;
    case CC_LFO_DELAY:
        set_sappy_lfo(part, GBS_CMD_LFO_DELAY, value);
        break;
    case CC_TUNE:
        midi_put_command(part, GBS_CMD_TUNE, value);
        break;
    case CC_EXTENDED_RUN:
    case CC_EXTENDED_RUN_TOO:
        run_extended(part, value);
        break;
    case CC_PRIORITY:
    case CC_PRIORITY_TOO:
        part->controls->priority = value;
        part->controls->has_priority = true;
        midi_send_priority(part);
        break;
    case CC_SOUND_OFF:
        midi_sound_off(part);
        break;
    case CC_NOTES_OFF:
        midi_notes_off(part);
        break;
    default:
        break;
    }
}

// Sets the upper or the lower seven bits.
static uint16_t with_half(uint16_t wide, bool upper, uint8_t half)
{
    return (uint16_t)(upper ? half << 7 | (wide & MIDI_DATA_MAX) : (wide & ~MIDI_DATA_MAX) | half);
}

static void enter_data(const MidiPart *part, bool upper, uint8_t value)
{
    MidiControls *controls = part->controls;
    if (controls->parameter >= MIDI_RPN_COUNT) {
        return;
    }
    uint16_t *parameter = &controls->parameters[controls->parameter];
    *parameter = with_half(upper ? 0 : *parameter, upper, value);
    if (controls->parameter == MIDI_RPN_MODULATION_RANGE) {
        controls->sappy_depth = false;
        midi_send_lfo_depth(part);
    } else {
        midi_send_pitch(part);
    }
}

// As the MIDI Association's RP-015 has it: volume, pan, program and tuning stay.
static void reset_controllers(const MidiPart *part)
{
    MidiControls *controls = part->controls;
    controls->values[CC_MODULATION] = 0;
    controls->values[CC_EXPRESSION] = MIDI_DATA_MAX;
    controls->values[CC_PEDAL] = 0;
    controls->values[CC_GLIDE] = 0;
    controls->parameter = MIDI_RPN_NONE;
    controls->bend = MIDI_WIDE_CENTRE;
    controls->glide_once = false;
    midi_follow_pedal(part);
    midi_send_volume(part);
    midi_send_pitch(part);
    midi_send_lfo_depth(part);
    midi_send_glide(part, false);
}

static void control_in_gm(const MidiPart *part, uint8_t number, uint8_t value)
{
    MidiControls *controls = part->controls;
    switch (number) {
    case CC_GLIDE_TIME:
    case CC_GLIDE:
        midi_send_glide(part, midi_switch_is_on(part, CC_GLIDE));
        break;
    case CC_GLIDE_FROM:
        controls->glide_once = true;
        break;
    case CC_DATA:
    case CC_DATA_FINE:
        enter_data(part, number == CC_DATA, value);
        break;
    case CC_EXPRESSION:
        midi_send_volume(part);
        break;
    case CC_PEDAL:
        midi_follow_pedal(part);
        break;
    case CC_NRPN:
    case CC_NRPN_FINE:
        controls->parameter = MIDI_RPN_NONE;
        break;
    case CC_RPN:
    case CC_RPN_FINE:
        controls->parameter = with_half(controls->parameter, number == CC_RPN, value);
        break;
    case CC_RESET:
        reset_controllers(part);
        break;
    case CC_MONO:
    case CC_POLY:
        controls->mono = number == CC_MONO;
        midi_notes_off(part);
        break;
    case CC_OMNI_OFF:
    case CC_OMNI_ON:
        midi_notes_off(part);
        break;
    default:
        break;
    }
}

void midi_control(const MidiPart *part, uint8_t number, uint8_t value)
{
    part->controls->values[number] = value;
    control_in_both_readings(part, number, value);
    if (part->gm) {
        control_in_gm(part, number, value);
    }
}
