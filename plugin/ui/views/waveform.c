// The Voice view's picture of the waveform, in which a PSG wave can be drawn.
#include "plugin/ui/views/views.h"

#include "plugin/ui/commands.h"

#include <string.h>

enum {
    WAVE_POINTS = 2 * GBS_PSG_WAVE_SIZE,
    WAVE_TOP = 15,
    SQUARE_STEPS = 8,
    NOISE_POINTS = 254, // twice round the short register
    SHAPE_HEIGHT = 96,  // of a waveform that has no level of its own, in points
    POINT_RANGE = 128,
    PITCH_SCALE = 1024,
};

static double height_of(Rect rect, double point)
{
    return rect_centre(rect).y - point / POINT_RANGE * rect.height / 2;
}

static void paint_steps(const Gui *gui, Rect rect, const int8_t *points, int count, Colour colour)
{
    if (!is_painting(gui, rect)) {
        return;
    }
    for (int i = 0; i < count; i++) {
        cairo_line_to(gui->cairo, rect.x + rect.width * i / count, height_of(rect, points[i]));
        cairo_line_to(gui->cairo, rect.x + rect.width * (i + 1) / count,
                      height_of(rect, points[i]));
    }
    paint_graph(gui, rect.x, rect_centre(rect).y, colour);
}

// Its level says nothing, so it fills the height as the PSG's pictures do.
static void paint_oscillator(const Editor *editor, Rect rect)
{
    const int8_t *points = editor->pictures.oscillator;
    double peak = 1;
    for (int i = 0; i < AUDITION_POINTS; i++) {
        peak = fmax(peak, fabs((double)points[i]));
    }
    int8_t scaled[AUDITION_POINTS];
    for (int i = 0; i < AUDITION_POINTS; i++) {
        scaled[i] = (int8_t)lround(points[i] * SHAPE_HEIGHT / peak);
    }
    paint_steps(&editor->gui, rect, scaled, AUDITION_POINTS, COLOUR_SAMPLE);
}

static void paint_square(const Editor *editor, Rect rect)
{
    static const int high_steps[] = {1, 2, 4, 6};
    const int own = editor->session.voice.params.values[FIELD_DUTY];
    const int duty = gbs_overridden(&editor->pictures.config, GBS_OVERRIDE_DUTY, (uint8_t)own) & 3;
    int8_t points[2 * SQUARE_STEPS];
    for (int i = 0; i < 2 * SQUARE_STEPS; i++) {
        points[i] =
            (i + SQUARE_STEPS - 1) % SQUARE_STEPS < high_steps[duty] ? SHAPE_HEIGHT : -SHAPE_HEIGHT;
    }
    paint_steps(&editor->gui, rect, points, 2 * SQUARE_STEPS, COLOUR_PSG);
}

static void paint_noise(const Editor *editor, Rect rect)
{
    const int top_bit = editor->session.voice.params.values[FIELD_DUTY] ? 6 : 14;
    unsigned bits = 0x2A65U & ((2U << top_bit) - 1); // somewhere in the middle of the sequence
    int8_t points[NOISE_POINTS];
    for (int i = 0; i < NOISE_POINTS; i++) {
        points[i] = bits & 1 ? SHAPE_HEIGHT : -SHAPE_HEIGHT;
        bits = bits >> 1 | ((bits ^ bits >> 1) & 1) << top_bit;
    }
    paint_steps(&editor->gui, rect, points, NOISE_POINTS, COLOUR_PSG);
}

static void paint_loop(const Gui *gui, Rect rect, const VoiceReport *voice)
{
    const double share = (double)voice->loop_start / voice->sample_size;
    Rect loop = rect_inset(rect, 0, -8);
    loop = cut_right(&loop, fmax(2, rect.width * (1 - share)), 0);
    paint_box(gui, loop, 0, colour_faded(COLOUR_ACCENT, 0.12));
    paint_rule_down(gui, loop, loop.x, COLOUR_ACCENT);
    paint_rule_down(gui, loop, rect_right(loop) - 1, COLOUR_ACCENT);
    const bool fits = loop.width > 44;
    const Rect label = {fits ? loop.x + 6 : loop.x - 46, loop.y + 3, 40, LINE_HEIGHT};
    paint_text(gui, label, (Style){FONT_TINY, COLOUR_ACCENT, fits ? ALIGN_LEFT : ALIGN_RIGHT},
               "Loop");
}

static void paint_sample(const Gui *gui, Rect rect, const VoiceReport *voice)
{
    const int count = (int)fmin(voice->column_count, LINK_WAVEFORM_COLUMNS);
    if (count == 0 || !is_painting(gui, rect)) {
        return;
    }
    if (voice->looped) {
        paint_loop(gui, rect, voice);
    }
    // Along the highs and back along the lows.
    const double step = rect.width / fmax(1, count - 1);
    for (int i = 0; i < count; i++) {
        cairo_line_to(gui->cairo, rect.x + i * step, height_of(rect, voice->columns[i].high));
    }
    for (int i = count - 1; i >= 0; i--) {
        cairo_line_to(gui->cairo, rect.x + i * step, height_of(rect, voice->columns[i].low));
    }
    paint_colour(gui, colour_faded(COLOUR_SAMPLE, 0.55));
    cairo_fill_preserve(gui->cairo);
    paint_colour(gui, COLOUR_SAMPLE);
    cairo_set_line_width(gui->cairo, 0.8);
    cairo_stroke(gui->cairo);
}

// The high nibble plays first.
static int wave_point(const uint8_t *wave, int index)
{
    return index % 2 ? wave[index / 2] & WAVE_TOP : wave[index / 2] >> 4;
}

static void set_wave_point(uint8_t *wave, int index, int level)
{
    const int kept = wave[index / 2] & (index % 2 ? WAVE_TOP << 4 : WAVE_TOP);
    wave[index / 2] = (uint8_t)(kept | level << (index % 2 ? 0 : 4));
}

static Point on_grid(Rect rect, Point point)
{
    return (Point){
        limited(floor((point.x - rect.x) / rect.width * WAVE_POINTS), 0, WAVE_POINTS - 1),
        limited(floor((rect_bottom(rect) - point.y) / rect.height * (WAVE_TOP + 1)), 0, WAVE_TOP),
    };
}

// A quick stroke skips points, so those between are filled in.
static void draw_stroke(uint8_t *wave, Point from, Point to)
{
    for (int index = (int)fmin(from.x, to.x); index <= (int)fmax(from.x, to.x); index++) {
        const double share = from.x == to.x ? 1 : (index - from.x) / (to.x - from.x);
        set_wave_point(wave, index, (int)lround(from.y + share * (to.y - from.y)));
    }
}

static void wave_pad(Editor *editor, Rect rect)
{
    Gui *gui = &editor->gui;
    const VoiceReport *voice = &editor->session.voice;
    gui_hint(gui, rect, "Drag to draw the wave. A double click brings back the bank's.");
    const Touch touch = gui_touch(gui, named("Wave"), rect);
    VoiceParams params = voice->params;
    if (touch.pressed) {
        gui->drag = touch.twice ? NAN : 0;
    }
    if (touch.twice) {
        send_revert(&editor->session, field_bit(FIELD_WAVE));
        return;
    }
    if ((touch.pressed || touch.dragged) && !isnan(gui->drag)) {
        draw_stroke(params.wave,
                    on_grid(rect, touch.pressed ? gui->pointer : gui->previous_pointer),
                    on_grid(rect, gui->pointer));
    }
    if (voice_params_differences(&params, &voice->params) != 0) {
        send_edit(&editor->session, &params, field_bit(FIELD_WAVE));
    }

    const bool edited = memcmp(params.wave, voice->original.wave, sizeof params.wave) != 0;
    const Colour colour = edited ? COLOUR_ACCENT : COLOUR_PSG;
    for (int index = 0; index < WAVE_POINTS; index++) {
        const Rect column = rect_column(rect, index, WAVE_POINTS, 1);
        const Rect cell =
            rect_row(column, WAVE_TOP - wave_point(params.wave, index), WAVE_TOP + 1, 1);
        paint_box(gui, (Rect){cell.x, cell.y, cell.width, rect_bottom(rect) - cell.y}, 0,
                  colour_faded(colour, 0.14));
        paint_box(gui, cell, 1.5, colour);
    }
}

static Words sample_facts(const VoiceReport *voice)
{
    const char *manner = voice->type & GBS_VOICE_FIXED_RATE ? ", fixed rate" : "";
    const char *direction = voice->type & GBS_VOICE_REVERSED ? ", reversed" : "";
    const Words loop = voice->looped ? words("loop from %u", voice->loop_start) : words("no loop");
    return words("%u points, %s, %u Hz at C4%s%s", voice->sample_size, loop.text,
                 voice->sample_pitch / PITCH_SCALE, manner, direction);
}

void waveform_card(Editor *editor, Rect rect)
{
    const Gui *gui = &editor->gui;
    const VoiceReport *voice = &editor->session.voice;
    Rect inside = card(gui, rect);
    const Rect caption = card_heading(gui, &inside, voice_kind_name(voice->kind));
    const Rect graph = well(gui, inside);
    Words facts = words("%s", voice_kind_is_psg(voice->kind) ? "On the PSG: one note at a time"
                                                             : "Two cycles");
    if (voice->kind != VOICE_KIND_WAVE) {
        paint_rule_across(gui, graph, floor(rect_centre(graph).y), COLOUR_LINE);
    }
    switch (voice->kind) {
    case VOICE_KIND_SAMPLE:
        facts = sample_facts(voice);
        paint_sample(gui, graph, voice);
        break;
    case VOICE_KIND_SQUARE_1:
    case VOICE_KIND_SQUARE_2:
        paint_square(editor, graph);
        break;
    case VOICE_KIND_WAVE:
        facts = words("On the PSG: 32 points of 4 bits. Drag to draw");
        wave_pad(editor, graph);
        break;
    case VOICE_KIND_NOISE:
        paint_noise(editor, graph);
        break;
    default:
        paint_oscillator(editor, graph);
        break;
    }
    paint_text(gui, caption, (Style){FONT_SMALL, COLOUR_MUTED, ALIGN_RIGHT}, facts.text);
}
