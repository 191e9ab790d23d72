#include "cli/output/table.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    WIDEST_PADDING = 48, /* one long cell must not push every other row off the screen */
    CELLS_PER_POLL = 64
};

void wgf_table_column(wgf_table *table, const char *heading, wgf_column_kind kind)
{
    WGF_RESERVE(wgf_column_kind, table->kinds, table->column_capacity, table->columns + 1);
    table->kinds[table->columns++] = kind;
    wgf_table_cell(table, "%s", heading);
}

void wgf_table_cell(wgf_table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&table->cells, format, arguments);
    va_end(arguments);
    wgf_buffer_putc(&table->cells, '\0');
}

void wgf_table_take(wgf_table *table, char *text)
{
    wgf_table_cell(table, "%s", text != NULL ? text : "");
    wgf_free(text);
}

void wgf_table_add_rows(wgf_table *table, wgf_output *out, wgf_row_writer *write, const void *data,
                        slong count, slong rows_per_task)
{
    wgf_output cells = {.pending = table->cells, .ctx = out->ctx, .status = out->status};
    wgf_output_rows(&cells, write, data, count, rows_per_task);
    table->cells = cells.pending;
    out->status = cells.status;
}

static void write_cleanly(wgf_output *out, const char *text, bool doubles_quotes)
{
    while (*text != '\0') {
        const char *plain = text;
        uint32_t code = 0;
        int size = 0;
        while ((size = wgf_utf8_decode(&code, text)) > 0 && !wgf_is_control(code) &&
               !(doubles_quotes && code == '"')) {
            text += size;
        }
        wgf_output_append(out, plain, text - plain);
        if (*text != '\0') {
            wgf_output_puts(out, *text == '"' ? "\"\"" : " ");
            text += FLINT_MAX(size, 1);
        }
    }
}

void wgf_write_visible(wgf_output *out, const char *text)
{
    write_cleanly(out, text, false);
}

/* Spreadsheets may trim spaces at the start, and control characters are written as spaces. */
static bool looks_like_formula(const char *text)
{
    uint32_t code = ' ';
    while (*text != '\0' && (code == ' ' || wgf_is_control(code))) {
        int size = wgf_utf8_decode(&code, text);
        code = size > 0 ? code : ' ';
        text += FLINT_MAX(size, 1);
    }
    return code == '=' || code == '+' || code == '-' || code == '@';
}

const char *wgf_field_separator(wgf_format format)
{
    return format == WGF_FORMAT_CSV ? "," : "\t";
}

void wgf_write_field(wgf_output *out, const char *text, wgf_column_kind kind, wgf_format format)
{
    /* Some spreadsheets also cut CSV at semicolons. */
    bool quoted =
        format == WGF_FORMAT_CSV ? strpbrk(text, ",;\"") != NULL : strchr(text, '"') != NULL;
    if (quoted) {
        wgf_output_putc(out, '"');
    }
    if (kind == WGF_COLUMN_TEXT && looks_like_formula(text)) {
        wgf_output_putc(out, '\'');
    }
    write_cleanly(out, text, quoted);
    if (quoted) {
        wgf_output_putc(out, '"');
    }
}

static const char *end_of_cells(const wgf_table *table)
{
    return wgf_buffer_text(&table->cells) + table->cells.length;
}

/* Polls once in a while, since a cell takes only nanoseconds. */
static bool goes_on(wgf_output *out, slong cell_number)
{
    return cell_number % CELLS_PER_POLL != 0 || wgf_output_poll(out);
}

static void write_separated(wgf_output *out, const wgf_table *table, wgf_format format)
{
    const char *cell = wgf_buffer_text(&table->cells);
    for (slong i = 0; cell < end_of_cells(table) && goes_on(out, i);
         i++, cell += strlen(cell) + 1) {
        slong column = i % table->columns;
        wgf_write_field(out, cell, i < table->columns ? WGF_COLUMN_TEXT : table->kinds[column],
                        format);
        wgf_output_puts(out, column + 1 == table->columns ? "\n" : wgf_field_separator(format));
    }
}

static slong width_of(const char *cell)
{
    slong width = wgf_utf8_length(cell);
    return width >= 0 ? width : (slong)strlen(cell);
}

static void write_aligned(wgf_output *out, const wgf_table *table)
{
    static const char spaces[] = "                ";
    slong *widths = WGF_NEW(slong, table->columns);
    const char *cell = wgf_buffer_text(&table->cells);
    for (slong i = 0; cell < end_of_cells(table) && goes_on(out, i);
         i++, cell += strlen(cell) + 1) {
        slong width = FLINT_MIN(width_of(cell), WIDEST_PADDING);
        widths[i % table->columns] = FLINT_MAX(widths[i % table->columns], width);
    }
    /* Padding is written only once text follows it, so that no line ends in spaces. */
    slong owed = 0;
    cell = wgf_buffer_text(&table->cells);
    for (slong i = 0; cell < end_of_cells(table) && goes_on(out, i);
         i++, cell += strlen(cell) + 1) {
        slong column = i % table->columns;
        slong padding = FLINT_MAX(widths[column] - width_of(cell), 0);
        slong before = table->kinds[column] == WGF_COLUMN_NUMBER ? padding : 0;
        owed += before;
        if (*cell != '\0') {
            for (; owed > 0; owed -= FLINT_MIN(owed, WGF_LENGTH(spaces) - 1)) {
                wgf_output_append(out, spaces, FLINT_MIN(owed, WGF_LENGTH(spaces) - 1));
            }
            wgf_write_visible(out, cell);
        }
        owed += padding - before + 2;
        if (column + 1 == table->columns) {
            wgf_output_putc(out, '\n');
            owed = 0;
        }
    }
    wgf_free(widths);
}

void wgf_table_write(wgf_output *out, wgf_table *table, wgf_format format)
{
    if (wgf_format_is(format, WGF_TABLE_FORMATS)) {
        write_separated(out, table, format);
    } else {
        write_aligned(out, table);
    }
    wgf_buffer_clear(&table->cells);
    wgf_free(table->kinds);
}
