/* Results and remarks laid out for a LaTeX article. */
#include <string.h>

#include "gf/export/expression/latex_symbols.h"
#include "gf/export/expression/line_breaks.h"
#include "gf/export/writer/writer.h"

/* Widths as in latex_symbols.h. */
enum {
    EQUALS = 140,
    CONTINUATION = 200, /* a \times at the start of a line and a \backslash at its end */
    COLUMN_GAP = 100,
    PARENTHESES = 220,
    LINES_A_DISPLAY = 400, /* amsmath holds a whole display in memory */
    MOST_ROWS = 26,
    MOST_COLUMNS = 40,
    LONGEST_LINE_BYTES = 4000 /* no more can fit a line, so no more need be measured */
};

void wgf_latex_display_close(const wgf_latex_display *display)
{
    if (display->lines > 0) {
        wgf_buffer_puts(display->out, "\n\\end{align*}\n");
    }
}

static void start_line(wgf_latex_display *display)
{
    if (display->lines % LINES_A_DISPLAY == 0) {
        wgf_latex_display_close(display);
        wgf_buffer_puts(display->out, "\\begin{align*}\n");
    } else {
        wgf_buffer_puts(display->out, " \\displaybreak[1]\\\\\n");
    }
    display->lines++;
}

static slong room_beside(slong left_width)
{
    return FLINT_MAX(WGF_LATEX_LINE - left_width - EQUALS, WGF_LATEX_LINE / 4);
}

static bool fits(const wgf_buffer *text, slong width)
{
    return text->length <= LONGEST_LINE_BYTES && wgf_latex_width(wgf_buffer_text(text)) <= width;
}

static bool fits_whole(const wgf_quotient *value, slong width)
{
    return fits(&value->top, width - COLUMN_GAP) && fits(&value->bottom, width - COLUMN_GAP);
}

void wgf_latex_display_add(wgf_latex_display *display, const char *left, const wgf_quotient *value)
{
    start_line(display);
    wgf_buffer_printf(display->out, "%s ={}& ", left);
    if (fits_whole(value, room_beside(display->left_width))) {
        wgf_quotient_put(display->out, display->printer, value);
        return;
    }
    wgf_buffer flat = {0};
    wgf_quotient_put_slashed(&flat, value);
    wgf_output_line line = {.next = flat.bytes};
    do {
        const char *text = line.next;
        line = wgf_first_line(text, room_beside(display->left_width) - CONTINUATION,
                              WGF_NOTATION_LATEX);
        wgf_buffer_append(display->out, text, line.length);
        if (line.ending != WGF_BREAK_NONE) {
            wgf_buffer_puts(display->out, line.ending == WGF_BREAK_NUMBER ? "\\backslash" : "");
            start_line(display);
            wgf_buffer_puts(display->out, line.ending == WGF_BREAK_PRODUCT ? "& \\times " : "& ");
        }
    } while (line.ending != WGF_BREAK_NONE && !wgf_writing_stops(display->printer->ctx));
    wgf_buffer_clear(&flat);
}

static void write_equation(wgf_script_result *result, const char *left, const wgf_quotient *value)
{
    wgf_latex_display display = {&result->script->out, &result->printer, wgf_latex_width(left), 0};
    if (fits_whole(value, room_beside(display.left_width))) {
        wgf_buffer_printf(display.out, "\\[\n%s = ", left);
        wgf_quotient_put(display.out, &result->printer, value);
        wgf_buffer_puts(display.out, "\n\\]\n");
        return;
    }
    wgf_latex_display_add(&display, left, value);
    wgf_latex_display_close(&display);
}

bool wgf_latex_fits_in_sum(const wgf_quotient *value)
{
    return fits_whole(value, WGF_LATEX_LINE * 2 / 3);
}

static void write_value(wgf_script_result *result, const wgf_quotient *value)
{
    char *left = wgf_result_left_side(result);
    if (value->bottom.length == 0 || fits_whole(value, room_beside(wgf_latex_width(left)))) {
        write_equation(result, left, value);
    } else {
        wgf_character parts[2];
        wgf_result_name_parts(parts, result);
        wgf_latex_display display = {&result->script->out, &result->printer, wgf_latex_width("M"),
                                     0};
        wgf_buffer_printf(display.out, "\\[\n%s = \\frac{%s}{%s}, \\quad \\text{where}\n\\]\n",
                          left, parts[0].text, parts[1].text);
        wgf_latex_display_add(&display, parts[0].text, &(wgf_quotient){.top = value->top});
        wgf_latex_display_add(&display, parts[1].text, &(wgf_quotient){.top = value->bottom});
        wgf_latex_display_close(&display);
    }
    wgf_free(left);
}

static void write_remark(wgf_script *script, const char *subject, const char *text)
{
    wgf_buffer_puts(&script->out, "\\par{\\raggedright\\noindent ");
    if (subject != NULL) {
        wgf_buffer_printf(&script->out, "$%s$ ", subject);
    }
    wgf_latex_put_text(&script->out, text);
    wgf_buffer_puts(&script->out, "\\par}\n");
}

/* Sets `left` to the result's name with a subscript; the name may have one already. */
WGF_PRINTF(3, 4)
static void set_subscripted(wgf_buffer *left, const wgf_script_result *result, const char *format,
                            ...)
{
    wgf_buffer_truncate(left, 0);
    wgf_buffer_printf(left, strchr(result->name, '_') != NULL ? "(%s)_{" : "%s_{", result->name);
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(left, format, arguments);
    va_end(arguments);
    wgf_buffer_putc(left, '}');
}

static void put_one_by_one(wgf_script_result *result, const wgf_entries *entries)
{
    slong first = entries->first;
    wgf_buffer left = {0};
    set_subscripted(&left, result, entries->is_list ? "%ld" : "%ld,%ld", first + entries->rows - 1,
                    first + entries->columns - 1);
    wgf_latex_display display = {&result->script->out, &result->printer,
                                 wgf_latex_width(left.bytes), 0};
    wgf_entry_cursor at = {.entries = entries};
    while (wgf_next_shown_entry(&at, result->script->ctx)) {
        set_subscripted(&left, result, entries->is_list ? "%ld" : "%ld,%ld", first + at.row,
                        first + at.column);
        wgf_quotient value = wgf_quotient_of(&result->printer, at.value);
        wgf_latex_display_add(&display, left.bytes, &value);
        wgf_quotient_clear(&value);
    }
    wgf_latex_display_close(&display);
    wgf_buffer_clear(&left);
    if (display.lines == 0) {
        wgf_buffer_printf(display.out, "\\[\n%s = %s\n\\]\n", result->name,
                          entries->rows == 0 ? "()" : "0");
    } else if (wgf_entries_omitted(&at) != NULL) {
        write_remark(result->script, NULL, wgf_entries_omitted(&at));
    }
}

static void put_columns(wgf_buffer *out, const char *left, const wgf_entries *matrix,
                        const wgf_matrix_text *printed, slong from, slong to)
{
    wgf_buffer_printf(out, "\\[\n%s = \\left(\\begin{array}{*{%ld}{c}}\n", left, to - from);
    for (slong row = 0; row < matrix->rows; row++) {
        bool tall = false;
        for (slong column = from; column < to; column++) {
            const char *entry = printed->texts[row * matrix->columns + column];
            tall |= strstr(entry, "\\frac") != NULL;
            wgf_buffer_printf(out, "%s%s", column > from ? " & " : "", entry);
        }
        wgf_buffer_puts(out, row + 1 == matrix->rows ? "\n" : tall ? " \\\\[3pt]\n" : " \\\\\n");
    }
    wgf_buffer_puts(out, "\\end{array}\\right)\n\\]\n");
}

/* Where a block of columns ends that starts at `from`, beside a left side of this width. */
static slong end_of_block(const wgf_entries *matrix, const wgf_matrix_text *printed, slong from,
                          slong width)
{
    width += EQUALS + PARENTHESES;
    slong to = from;
    while (to < matrix->columns && (width += printed->widths[to] + COLUMN_GAP) <= WGF_LATEX_LINE) {
        to++;
    }
    return to;
}

/* Returns false, having written nothing, if blocks of columns would be narrow or mostly 0. */
static bool put_blocks(wgf_script_result *result, const wgf_entries *matrix,
                       const wgf_matrix_text *printed)
{
    wgf_buffer left = {0};
    set_subscripted(&left, result, "\\bullet,00\\dots 00");
    slong width = wgf_latex_width(left.bytes) + COLUMN_GAP;
    bool worthwhile = 3 * printed->non_zero >= matrix->rows * matrix->columns;
    for (slong from = 0; worthwhile && from < matrix->columns; from++) {
        worthwhile =
            end_of_block(matrix, printed, from, width) >= FLINT_MIN(from + 3, matrix->columns);
    }
    for (slong from = 0, to = 0; worthwhile && from < matrix->columns; from = to) {
        to = end_of_block(matrix, printed, from, width);
        set_subscripted(&left, result, to - from > 1 ? "\\bullet,%ld\\dots %ld" : "\\bullet,%ld",
                        matrix->first + from, matrix->first + to - 1);
        put_columns(&result->script->out, left.bytes, matrix, printed, from, to);
    }
    wgf_buffer_clear(&left);
    return worthwhile;
}

static void write_entries(wgf_script_result *result, const wgf_entries *matrix)
{
    if (matrix->is_list || matrix->rows == 0 || matrix->columns == 0 || matrix->rows > MOST_ROWS ||
        matrix->columns > MOST_COLUMNS) {
        put_one_by_one(result, matrix);
        return;
    }
    wgf_matrix_text printed = wgf_matrix_text_of(matrix, &result->printer);
    if (end_of_block(matrix, &printed, 0, wgf_latex_width(result->name)) == matrix->columns) {
        put_columns(&result->script->out, result->name, matrix, &printed, 0, matrix->columns);
    } else if (!put_blocks(result, matrix, &printed)) {
        put_one_by_one(result, matrix);
    }
    wgf_matrix_text_clear(&printed);
}

const wgf_writer wgf_latex_writer = {write_value, write_entries, write_equation, write_remark};
