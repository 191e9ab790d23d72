#include "cli/output/plot/figure.h"

#include <math.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/utf8.h"

/* Lengths are in points. */
enum {
    PAGE_WIDTH = 360,
    PAGE_HEIGHT = 250,
    TOP = 24,
    BOTTOM = 212,
    RIGHT_MARGIN = 22,
    TICK_LENGTH = 4,
    BAR_GAP = 10,
    BAR_WIDTH = 9,
    BAR_ROOM = 86,
    REMARK_ROOM = 52,
    BAR_STEPS = 64,
    LABEL_GAP = 4,
    LABEL_HEIGHT = 8,
    LONGEST_TITLE = 56,
    LONGEST_LABEL = 24
};

/* SVG cannot measure text, so room for it is reckoned from the width of a digit. */
static const double CHARACTER_WIDTH = 5.6;
static const double LABEL_CHARACTER_WIDTH = 4.9; /* small, but mostly capitals */

/* Writes at most `longest` characters, without those that XML forbids. */
static void write_escaped(wgf_buffer *out, const char *text, slong longest)
{
    for (slong written = 0; *text != '\0'; written++) {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        if (written + 1 == longest && text[FLINT_MAX(size, 1)] != '\0') {
            wgf_buffer_puts(out, "…");
            return;
        }
        if (size <= 0 || wgf_is_control(code) || code == 0xFFFE || code == 0xFFFF) {
            wgf_buffer_putc(out, ' ');
        } else if (code == '<' || code == '>' || code == '&') {
            wgf_buffer_puts(out, code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;");
        } else {
            wgf_buffer_append(out, text, size);
        }
        text += FLINT_MAX(size, 1);
    }
}

static wgf_plot_point on_page(const wgf_figure *figure, wgf_plot_point point)
{
    return (wgf_plot_point){figure->left + figure->width * wgf_axis_place(&figure->x, point.x),
                            BOTTOM + (TOP - BOTTOM) * wgf_axis_place(&figure->y, point.y)};
}

/* The width of a vertical axis's ticks and their labels. */
static double tick_room(const wgf_plot_axis *axis)
{
    wgf_ticks ticks = wgf_axis_ticks(axis);
    double widest = 0;
    for (int i = 0; i < ticks.count; i++) {
        widest = fmax(widest, (double)wgf_utf8_length(ticks.items[i].label) +
                                  0.7 * (double)strlen(ticks.items[i].exponent));
    }
    return TICK_LENGTH + 3 + CHARACTER_WIDTH * widest;
}

static double name_room(const wgf_figure *figure)
{
    slong longest = 0;
    for (slong i = 0; i < figure->row_count; i++) {
        longest = FLINT_MAX(longest, wgf_utf8_length(figure->rows[i].name));
    }
    return 2 * LABEL_GAP + LABEL_CHARACTER_WIDTH * (double)FLINT_MIN(longest, LONGEST_LABEL);
}

void wgf_figure_begin(wgf_figure *figure)
{
    figure->host_locale = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
    figure->left = figure->rows != NULL ? name_room(figure) : 22 + tick_room(&figure->y);
    figure->width = PAGE_WIDTH - figure->left -
                    (figure->has_colour_bar ? BAR_ROOM
                     : figure->rows != NULL ? REMARK_ROOM
                                            : RIGHT_MARGIN);
    figure->key_end = figure->left;
    wgf_buffer_printf(
        figure->out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%dpt\" height=\"%dpt\" "
        "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"10\" "
        "fill=\"#%06X\">\n<title>",
        PAGE_WIDTH, PAGE_HEIGHT, PAGE_WIDTH, PAGE_HEIGHT, WGF_BLACK);
    write_escaped(figure->out, figure->title, WORD_MAX);
    wgf_buffer_puts(figure->out,
                    "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
}

static wgf_plot_point as_written(wgf_plot_point point)
{
    return (wgf_plot_point){round(100 * point.x) / 100, round(100 * point.y) / 100};
}

/* Crisp edges, and sizes taken after rounding, keep seams from showing between boxes that touch. */
static void draw_box(wgf_buffer *out, wgf_plot_point from, wgf_plot_point to, wgf_colour colour)
{
    from = as_written(from);
    to = as_written(to);
    wgf_buffer_printf(out,
                      "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"#%06X\" "
                      "shape-rendering=\"crispEdges\"/>\n",
                      fmin(from.x, to.x), fmin(from.y, to.y), fabs(to.x - from.x),
                      fabs(to.y - from.y), colour);
}

static void draw_stroke(wgf_buffer *out, wgf_plot_point from, wgf_plot_point to, wgf_colour colour,
                        double width)
{
    wgf_buffer_printf(out,
                      "<path d=\"M%.2f %.2fL%.2f %.2f\" stroke=\"#%06X\" stroke-width=\"%.1f\"/>\n",
                      from.x, from.y, to.x, to.y, colour, width);
}

static void draw_rule(wgf_buffer *out, wgf_plot_point from, wgf_plot_point to)
{
    draw_stroke(out, from, to, WGF_BLACK, 0.7);
}

static void draw_dot(wgf_buffer *out, wgf_plot_point centre, wgf_colour colour)
{
    wgf_buffer_printf(out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"1.8\" fill=\"#%06X\"/>\n", centre.x,
                      centre.y, colour);
}

static void draw_text(wgf_buffer *out, wgf_plot_point at, const char *attributes, const char *text,
                      slong longest)
{
    wgf_buffer_printf(out, "<text x=\"%.2f\" y=\"%.2f\" %s>", at.x, at.y, attributes);
    write_escaped(out, text, longest);
    wgf_buffer_puts(out, "</text>\n");
}

void wgf_figure_box(const wgf_figure *figure, wgf_plot_point from, wgf_plot_point to,
                    wgf_colour colour)
{
    draw_box(figure->out, on_page(figure, from), on_page(figure, to), colour);
}

void wgf_figure_line(const wgf_figure *figure, const wgf_plot_point *points, slong count,
                     wgf_colour colour)
{
    wgf_buffer_printf(figure->out,
                      "<polyline fill=\"none\" stroke=\"#%06X\" stroke-width=\"1.2\" points=\"",
                      colour);
    for (slong i = 0; i < count; i++) {
        wgf_plot_point point = on_page(figure, points[i]);
        wgf_buffer_printf(figure->out, "%s%.2f,%.2f", i > 0 ? " " : "", point.x, point.y);
    }
    wgf_buffer_puts(figure->out, "\"/>\n");
}

void wgf_figure_dot(const wgf_figure *figure, wgf_plot_point point, wgf_colour colour)
{
    draw_dot(figure->out, on_page(figure, point), colour);
}

static bool is_crowded(const wgf_figure *figure, wgf_label_box label)
{
    bool crowded = figure->label_count == WGF_MOST_LABELS;
    for (int i = 0; i < figure->label_count; i++) {
        const wgf_label_box *other = figure->labels + i;
        crowded |= label.left < other->right && other->left < label.right &&
                   fabs(label.y - other->y) < LABEL_HEIGHT;
    }
    return crowded;
}

void wgf_figure_label(wgf_figure *figure, wgf_plot_point point, const char *text, bool on_left)
{
    double width = LABEL_CHARACTER_WIDTH * fmin((double)wgf_utf8_length(text), LONGEST_LABEL);
    wgf_plot_point at = on_page(figure, point);
    double wanted = on_left ? at.x - LABEL_GAP - width : at.x + LABEL_GAP;
    double left = fmin(fmax(wanted, figure->left + LABEL_GAP / 2.0), PAGE_WIDTH - width);
    /* Text that the edge pushes back over its point makes way for it. */
    double shift = left == wanted ? 0 : on_left || at.y > BOTTOM - 2 * LABEL_HEIGHT ? -1 : 1;
    wgf_label_box label = {left, left + width,
                           fmin(at.y + shift * LABEL_HEIGHT, BOTTOM - LABEL_GAP - 1)};
    if (!is_crowded(figure, label)) {
        figure->labels[figure->label_count++] = label;
        draw_text(figure->out, (wgf_plot_point){on_left ? label.right : label.left, label.y + 2.5},
                  on_left ? "font-size=\"7\" text-anchor=\"end\"" : "font-size=\"7\"", text,
                  LONGEST_LABEL);
    }
}

void wgf_figure_key(wgf_figure *figure, wgf_key_mark mark, wgf_colour colour, const char *text)
{
    double x = figure->key_end;
    if (mark == WGF_KEY_BOX) {
        draw_box(figure->out, (wgf_plot_point){x + 4, 6}, (wgf_plot_point){x + 12, 14}, colour);
    } else if (mark == WGF_KEY_LINE) {
        draw_stroke(figure->out, (wgf_plot_point){x, 10}, (wgf_plot_point){x + 12, 10}, colour,
                    1.2);
    } else {
        draw_dot(figure->out, (wgf_plot_point){x + 9, 10}, colour);
    }
    draw_text(figure->out, (wgf_plot_point){x + 16, 13}, "font-size=\"9\"", text, LONGEST_TITLE);
    figure->key_end += 28 + 0.85 * CHARACTER_WIDTH * (double)strlen(text);
}

wgf_colour wgf_shade(double place)
{
    static const wgf_colour stops[] = {0xFFFFFF, 0xB9D5EA, 0x5FA2CF, 0x2368AC, 0x0A2A5E};
    double position = fmin(fmax(place, 0), 1) * (double)(WGF_LENGTH(stops) - 1);
    slong below = FLINT_MIN((slong)position, WGF_LENGTH(stops) - 2);
    double share = position - (double)below;
    wgf_colour colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double from = (stops[below] >> shift) & 0xFF;
        double to = (stops[below + 1] >> shift) & 0xFF;
        colour |= (wgf_colour)lround(from + share * (to - from)) << shift;
    }
    return colour;
}

static void draw_tick_label(wgf_buffer *out, wgf_plot_point at, const char *anchor,
                            const wgf_tick *tick)
{
    wgf_buffer_printf(out, "<text x=\"%.2f\" y=\"%.2f\" font-size=\"9\" text-anchor=\"%s\">%s",
                      at.x, at.y, anchor, tick->label);
    if (tick->exponent[0] != '\0') {
        bool negative = tick->exponent[0] == '-';
        wgf_buffer_printf(out, "<tspan dy=\"-4\" font-size=\"7\">%s%s</tspan>", negative ? "−" : "",
                          tick->exponent + negative);
    }
    wgf_buffer_puts(out, "</text>\n");
}

/* Ticks and text go to the left of `x` if `side` is -1, and to its right if it is 1. */
static void draw_vertical_axis(wgf_buffer *out, const wgf_plot_axis *axis, double x, int side)
{
    draw_rule(out, (wgf_plot_point){x, TOP}, (wgf_plot_point){x, BOTTOM});
    wgf_ticks ticks = wgf_axis_ticks(axis);
    for (int i = 0; i < ticks.count; i++) {
        double y = BOTTOM + (TOP - BOTTOM) * wgf_axis_place(axis, ticks.items[i].value);
        draw_rule(out, (wgf_plot_point){x, y}, (wgf_plot_point){x + side * TICK_LENGTH, y});
        draw_tick_label(out, (wgf_plot_point){x + side * (TICK_LENGTH + 3), y + 3},
                        side < 0 ? "end" : "start", &ticks.items[i]);
    }
    wgf_plot_point turned = {-(TOP + BOTTOM) / 2.0, x + side * (tick_room(axis) + 10) + 3};
    draw_text(out, turned, "transform=\"rotate(-90)\" text-anchor=\"middle\"", axis->title,
              LONGEST_TITLE * PAGE_HEIGHT / PAGE_WIDTH);
}

void wgf_figure_colour_bar(const wgf_figure *figure, const wgf_plot_axis *axis)
{
    double x = figure->left + figure->width + BAR_GAP;
    double step = (double)(TOP - BOTTOM) / BAR_STEPS;
    for (int i = 0; i < BAR_STEPS; i++) {
        draw_box(figure->out, (wgf_plot_point){x, BOTTOM + i * step},
                 (wgf_plot_point){x + BAR_WIDTH, BOTTOM + (i + 1) * step},
                 wgf_shade((i + 0.5) / BAR_STEPS));
    }
    draw_vertical_axis(figure->out, axis, x + BAR_WIDTH, 1);
}

static void draw_rows(const wgf_figure *figure)
{
    static const char style[] = "font-size=\"7\" text-anchor=\"end\"";
    wgf_buffer *out = figure->out;
    draw_rule(out, (wgf_plot_point){figure->left, TOP}, (wgf_plot_point){figure->left, BOTTOM});
    draw_text(out, (wgf_plot_point){PAGE_WIDTH - LABEL_GAP, TOP - 2}, style, figure->y.title,
              LONGEST_LABEL);
    for (slong i = 0; i < figure->row_count; i++) {
        const wgf_figure_row *row = figure->rows + i;
        double y = TOP + (BOTTOM - TOP) * ((double)i + 0.5) / (double)figure->row_count + 2.5;
        draw_text(out, (wgf_plot_point){figure->left - LABEL_GAP, y}, style, row->name,
                  LONGEST_LABEL);
        if (row->remark != NULL) {
            draw_text(out, (wgf_plot_point){PAGE_WIDTH - LABEL_GAP, y}, style, row->remark,
                      LONGEST_LABEL);
        }
    }
}

void wgf_figure_end(const wgf_figure *figure)
{
    wgf_buffer *out = figure->out;
    draw_rule(out, (wgf_plot_point){figure->left, BOTTOM},
              (wgf_plot_point){figure->left + figure->width, BOTTOM});
    wgf_ticks ticks = wgf_axis_ticks(&figure->x);
    for (int i = 0; i < ticks.count; i++) {
        double x = figure->left + figure->width * wgf_axis_place(&figure->x, ticks.items[i].value);
        draw_rule(out, (wgf_plot_point){x, BOTTOM}, (wgf_plot_point){x, BOTTOM + TICK_LENGTH});
        draw_tick_label(out, (wgf_plot_point){x, BOTTOM + 15}, "middle", &ticks.items[i]);
    }
    draw_text(out, (wgf_plot_point){figure->left + figure->width / 2, BOTTOM + 31},
              "text-anchor=\"middle\"", figure->x.title, LONGEST_TITLE);
    if (figure->rows != NULL) {
        draw_rows(figure);
    } else {
        draw_vertical_axis(out, &figure->y, figure->left, -1);
    }
    wgf_buffer_puts(out, "</svg>\n");
    locale_t own = uselocale(figure->host_locale);
    if (own != figure->host_locale) {
        freelocale(own);
    }
}
