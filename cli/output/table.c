#include "cli/output/table.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/utf8.h"

/* One long cell must not push every other row off the screen. */
enum {
    WIDEST_PADDING = 48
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

void wgf_table_clear(wgf_table *table)
{
    wgf_buffer_clear(&table->cells);
    wgf_free(table->kinds);
    *table = (wgf_table){0};
}

static void write_cleanly(FILE *out, const char *text, bool doubles_quotes)
{
    while (*text != '\0') {
        const char *plain = text;
        uint32_t code = 0;
        int size = 0;
        while ((size = wgf_utf8_decode(&code, text)) > 0 && !wgf_is_control(code) &&
               !(doubles_quotes && code == '"')) {
            text += size;
        }
        fwrite(plain, 1, (size_t)(text - plain), out);
        if (*text != '\0') {
            fputs(*text == '"' ? "\"\"" : " ", out);
            text += FLINT_MAX(size, 1);
        }
    }
}

void wgf_write_visible(FILE *out, const char *text)
{
    write_cleanly(out, text, false);
}

/* Importers may trim the spaces at the start, as which control characters are also written. */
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

void wgf_write_field(FILE *out, const char *text, wgf_column_kind kind, wgf_format format)
{
    /* Some spreadsheets also cut CSV at semicolons. */
    bool quoted =
        format == WGF_FORMAT_CSV ? strpbrk(text, ",;\"") != NULL : strchr(text, '"') != NULL;
    if (quoted) {
        fputc('"', out);
    }
    if (kind == WGF_COLUMN_TEXT && looks_like_formula(text)) {
        fputc('\'', out);
    }
    write_cleanly(out, text, quoted);
    if (quoted) {
        fputc('"', out);
    }
}

static const char *end_of_cells(const wgf_table *table)
{
    return wgf_buffer_text(&table->cells) + table->cells.length;
}

static void write_separated(FILE *out, const wgf_table *table, wgf_format format)
{
    const char *cell = wgf_buffer_text(&table->cells);
    for (slong i = 0; cell < end_of_cells(table); i++, cell += strlen(cell) + 1) {
        slong column = i % table->columns;
        wgf_write_field(out, cell, i < table->columns ? WGF_COLUMN_TEXT : table->kinds[column],
                        format);
        fputc(column + 1 == table->columns ? '\n' : format == WGF_FORMAT_CSV ? ',' : '\t', out);
    }
}

static slong width_of(const char *cell)
{
    slong width = wgf_utf8_length(cell);
    return width >= 0 ? width : (slong)strlen(cell);
}

static void write_aligned(FILE *out, const wgf_table *table)
{
    slong *widths = WGF_NEW(slong, table->columns);
    const char *cell = wgf_buffer_text(&table->cells);
    for (slong i = 0; cell < end_of_cells(table); i++, cell += strlen(cell) + 1) {
        slong width = FLINT_MIN(width_of(cell), WIDEST_PADDING);
        widths[i % table->columns] = FLINT_MAX(widths[i % table->columns], width);
    }
    /* Spaces are owed until text follows them, so that no line ends in spaces. */
    slong owed = 0;
    cell = wgf_buffer_text(&table->cells);
    for (slong i = 0; cell < end_of_cells(table); i++, cell += strlen(cell) + 1) {
        slong column = i % table->columns;
        slong padding = FLINT_MAX(widths[column] - width_of(cell), 0);
        slong before = table->kinds[column] == WGF_COLUMN_NUMBER ? padding : 0;
        owed += before;
        if (*cell != '\0') {
            fprintf(out, "%*s", (int)owed, "");
            wgf_write_visible(out, cell);
            owed = 0;
        }
        owed += padding - before + 2;
        if (column + 1 == table->columns) {
            fputc('\n', out);
            owed = 0;
        }
    }
    wgf_free(widths);
}

void wgf_table_write(FILE *out, const wgf_table *table, wgf_format format)
{
    if (format == WGF_FORMAT_TSV || format == WGF_FORMAT_CSV) {
        write_separated(out, table, format);
    } else {
        write_aligned(out, table);
    }
}
