/* Results laid out for a terminal. */
#include "gf/export/expression/line_breaks.h"
#include "gf/export/writer/writer.h"
#include "lib/format/decimal_internal.h"

enum {
    DEEPEST_INDENT = 24, /* at which further lines still start under the first */
    COLUMN_GAP = 2,
    MOST_ROWS = 200
};

static void write_equation(wgf_script_result *result, const char *left, const wgf_quotient *value)
{
    wgf_buffer *out = &result->script->out;
    wgf_buffer line = {0};
    wgf_quotient_put_slashed(&line, value);
    slong column = wgf_utf8_length(left) + 3;
    wgf_buffer_printf(out, "%s = ", left);
    wgf_put_wrapped(out, line.bytes, column, column > DEEPEST_INDENT ? 4 : column,
                    result->script->ctx);
    wgf_put_decimal_beside(out, value->number);
    wgf_buffer_putc(out, '\n');
    wgf_buffer_clear(&line);
}

static void put_centred(wgf_buffer *out, const wgf_buffer *part, slong column, slong width)
{
    slong margin = column + (width - wgf_utf8_length(part->bytes)) / 2;
    wgf_buffer_printf(out, "%*s%s\n", (int)margin, "", part->bytes);
}

/* Returns false, having written nothing, if the fraction is too wide. */
static bool put_stacked(wgf_buffer *out, const char *left, const wgf_quotient *value)
{
    slong column = wgf_utf8_length(left) + 3;
    slong top = wgf_utf8_length(value->top.bytes);
    slong bottom = wgf_utf8_length(value->bottom.bytes);
    slong width = FLINT_MAX(top, bottom);
    if (column + width > WGF_TEXT_LINE) {
        return false;
    }
    put_centred(out, &value->top, column, width);
    wgf_buffer_printf(out, "%s = ", left);
    for (slong i = 0; i < width; i++) {
        wgf_buffer_putc(out, '-');
    }
    wgf_buffer_putc(out, '\n');
    put_centred(out, &value->bottom, column, width);
    return true;
}

static void write_value(wgf_script_result *result, const wgf_quotient *value)
{
    wgf_buffer *out = &result->script->out;
    char *left = wgf_result_left_side(result);
    if (value->bottom.length == 0 || value->number != NULL) {
        write_equation(result, left, value);
    } else if (!put_stacked(out, left, value)) {
        wgf_character parts[2];
        wgf_result_name_parts(parts, result);
        wgf_buffer_printf(out, "%s = %s/%s, where\n\n", left, parts[0].text, parts[1].text);
        write_equation(result, parts[0].text, &(wgf_quotient){.top = value->top});
        wgf_buffer_putc(out, '\n');
        write_equation(result, parts[1].text, &(wgf_quotient){.top = value->bottom});
    }
    wgf_free(left);
}

/* Returns false, having written nothing, if the matrix is too large. */
static bool put_columns(wgf_script_result *result, const wgf_entries *matrix)
{
    if (matrix->rows > MOST_ROWS || matrix->columns * (COLUMN_GAP + 1) > WGF_TEXT_LINE) {
        return false;
    }
    wgf_matrix_text printed = wgf_matrix_text_of(matrix, &result->printer);
    slong width = 4;
    for (slong column = 0; column < matrix->columns; column++) {
        width += printed.widths[column] + COLUMN_GAP;
    }
    if (width <= WGF_TEXT_LINE) {
        wgf_buffer *out = &result->script->out;
        wgf_buffer_printf(out, "%s =\n", result->name);
        for (slong i = 0; i < printed.size; i++) {
            slong column = i % matrix->columns;
            slong padding = printed.widths[column] - wgf_utf8_length(printed.texts[i]);
            wgf_buffer_printf(out, "%s%*s%s%s", column == 0 ? "  [ " : "  ", (int)padding, "",
                              printed.texts[i], column + 1 == matrix->columns ? " ]\n" : "");
        }
    }
    wgf_matrix_text_clear(&printed);
    return width <= WGF_TEXT_LINE;
}

static void write_entries(wgf_script_result *result, const wgf_entries *entries)
{
    wgf_script *script = result->script;
    if (entries->rows * entries->columns == 0 && entries->places == NULL) {
        wgf_buffer_printf(&script->out, "%s = []\n", result->name);
        return;
    }
    if (!entries->is_list && put_columns(result, entries)) {
        return;
    }
    wgf_buffer left = {0};
    wgf_entry_cursor at = {.entries = entries};
    while (wgf_next_shown_entry(&at, script->ctx)) {
        wgf_buffer_truncate(&left, 0);
        wgf_buffer_printf(&left, entries->is_list ? "%s(%ld)" : "%s(%ld, %ld)", result->name,
                          entries->first + at.row, entries->first + at.column);
        wgf_quotient value = wgf_quotient_of(&result->printer, at.value);
        write_equation(result, left.bytes, &value);
        wgf_quotient_clear(&value);
    }
    wgf_buffer_clear(&left);
    if (wgf_entries_omitted(&at) != NULL) {
        wgf_buffer_printf(&script->out, "%s\n", wgf_entries_omitted(&at));
    }
}

const wgf_writer wgf_text_writer = {write_value, write_entries, write_equation, wgf_comment_on};
