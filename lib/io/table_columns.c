/* Wide tables: a row for each subject and a column for each time, beside covariates. */
#include <string.h>
#include <strings.h>

#include "lib/io/table_choice.h"
#include "lib/io/table_internal.h"

typedef struct {
    wgf_table *table;
    wgf_text *text;
    char separator;
    wgf_fields first_row;
    wgf_fields row;
    bool has_header;
    wgf_ids columns;
    wgf_id id;
    slong short_rows;
    bool has_cut_cell;
} sheet;

static slong filled_fields(const wgf_fields *fields, slong from)
{
    slong filled = 0;
    for (slong i = from; i < fields->count; i++) {
        filled += wgf_field(fields, i)[0] != '\0';
    }
    return filled;
}

static bool is_same_row(const wgf_fields *left, const wgf_fields *right)
{
    bool same = left->count == right->count;
    for (slong i = 0; i < left->count && same; i++) {
        same = strcmp(wgf_field(left, i), wgf_field(right, i)) == 0;
    }
    return same;
}

/* The next row that has anything in it, or no fields at the end of the file. */
static wgf_status read_row(wgf_fields *fields, sheet *self, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    do {
        char *line = NULL;
        fields->count = 0;
        status = wgf_text_line(&line, self->text, ctx);
        if (status != WGF_OK || line == NULL) {
            break;
        }
        if (fields == &self->first_row) {
            self->separator = wgf_guess_separator(line);
        }
        if (!wgf_table_is_comment(line)) {
            status = wgf_fields_read(fields, line, self->separator, self->text, ctx);
        }
    } while (status == WGF_OK && filled_fields(fields, 0) == 0);
    return status;
}

static bool has_column_choice(const sheet *self, wgf_context *ctx)
{
    wgf_ids columns = {0};
    wgf_context *attempt = wgf_context_fork(ctx);
    wgf_status status =
        wgf_choose_columns(&columns, self->table->format.columns, &self->first_row, attempt);
    wgf_context_free(attempt);
    wgf_ids_clear(&columns);
    return status == WGF_OK;
}

/* A title is one cell among empty ones, or words that do not reach the chosen columns. */
static bool is_title(const sheet *self, wgf_context *ctx)
{
    const wgf_fields *row = &self->first_row;
    if (row->count == 0 || self->table->format.header == WGF_HEADER_NO) {
        return false;
    }
    if (row->count > 1 && filled_fields(row, 1) == 0) {
        return true;
    }
    return self->separator == ' ' && !has_column_choice(self, ctx);
}

static wgf_status find_first_row(sheet *self, wgf_context *ctx)
{
    enum {
        MOST_TITLES = 5
    };
    wgf_status status = read_row(&self->first_row, self, ctx);
    for (int i = 0; i < MOST_TITLES && status == WGF_OK && is_title(self, ctx); i++) {
        wgf_note(ctx, "%s: line %ld is taken as a title, not as a row with the chosen columns",
                 wgf_input_name(wgf_text_input(self->text)), wgf_text_line_number(self->text));
        status = read_row(&self->first_row, self, ctx);
    }
    return status;
}

static const char *heading(const sheet *self, slong chosen)
{
    return wgf_field(&self->first_row, self->columns.items[chosen]);
}

/* Columns have different names, while states nearly always last. */
static bool first_row_repeats(const sheet *self)
{
    for (slong i = 1; i < self->columns.length; i++) {
        if (self->columns.items[i] != self->columns.items[i - 1] && heading(self, i)[0] != '\0' &&
            strcmp(heading(self, i), heading(self, i - 1)) == 0) {
            return true;
        }
    }
    return false;
}

static bool first_row_holds_states(const sheet *self)
{
    for (slong i = 0; i < self->columns.length; i++) {
        const char *name = heading(self, i);
        const char *separator = self->table->format.separator;
        bool has_tokens = separator != NULL && separator[0] != '\0' && separator[0] != ' ' &&
                          strstr(name, separator) != NULL;
        if (!has_tokens && !wgf_table_is_blank(self->table, name) &&
            !wgf_table_has_state(self->table, name)) {
            return false;
        }
    }
    return true;
}

/* R writes row names under an empty heading. */
static wgf_id default_id(const sheet *self)
{
    for (wgf_id i = 0; i < self->first_row.count && self->has_header; i++) {
        if (strcasecmp(wgf_field(&self->first_row, i), "id") == 0) {
            return i;
        }
    }
    return self->has_header && wgf_field(&self->first_row, 0)[0] == '\0' ? 0 : WGF_NONE;
}

static wgf_status choose_id(sheet *self, wgf_context *ctx)
{
    const char *id = self->table->format.id;
    wgf_ids chosen = {0};
    wgf_status status =
        id != NULL ? wgf_choose_columns(&chosen, id, &self->first_row, ctx) : WGF_OK;
    if (status == WGF_OK && chosen.length > 1) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is %ld columns; give one for the names",
                          wgf_excerpt_of(id).text, chosen.length);
    }
    self->id = chosen.length > 0 ? chosen.items[0] : default_id(self);
    wgf_ids_clear(&chosen);
    return status;
}

/* A separator that was meant for a typed sequence also cuts a state such as "self-employed". */
static void note_cut_cell(sheet *self, const char *cell, wgf_context *ctx)
{
    const char *separator = self->table->format.separator;
    if (!self->has_cut_cell && self->columns.length > 1 && separator != NULL &&
        separator[0] != '\0' && strstr(cell, separator) != NULL &&
        !wgf_table_is_blank(self->table, cell)) {
        self->has_cut_cell = true;
        wgf_note(ctx,
                 "%s: cells such as '%s' are cut into several states; if each is one state, choose "
                 "another --sep",
                 wgf_input_name(wgf_text_input(self->text)), wgf_excerpt_of(cell).text);
    }
}

static wgf_status take_row(sheet *self, const wgf_fields *row, wgf_context *ctx)
{
    slong width = self->first_row.count;
    bool is_long = self->has_header && filled_fields(row, width) > 0;
    if (is_long || row->count <= self->columns.items[0]) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this row has %ld fields and the first has %ld; give every column a "
                        "heading, quote the cells that hold a separator, and leave only rows",
                        row->count, width);
    }
    self->short_rows += row->count <= self->columns.items[self->columns.length - 1];
    wgf_table_begin(self->table, self->id != WGF_NONE ? wgf_field(row, self->id) : NULL);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < self->columns.length && status == WGF_OK; i++) {
        const char *cell = wgf_field(row, self->columns.items[i]);
        note_cut_cell(self, cell, ctx);
        self->table->column = (wgf_id)i + 1;
        status = wgf_table_append(self->table, cell, true, ctx);
    }
    self->table->column = 0;
    return status;
}

static wgf_status take_first_row(sheet *self, wgf_context *ctx)
{
    wgf_table_format format = self->table->format;
    wgf_status status = wgf_choose_columns(&self->columns, format.columns, &self->first_row, ctx);
    if (status != WGF_OK) {
        return status;
    }
    self->has_header = format.header == WGF_HEADER_YES;
    if (format.header == WGF_HEADER_GUESS) {
        self->has_header = !first_row_repeats(self);
        if (!self->has_header) {
            wgf_note(ctx,
                     "%s: the first row repeats a state, so it is read as a sequence; "
                     "--header yes skips it",
                     wgf_input_name(wgf_text_input(self->text)));
        }
    }
    status = choose_id(self, ctx);
    return status == WGF_OK && !self->has_header ? take_row(self, &self->first_row, ctx) : status;
}

static wgf_status read_rows(sheet *self, wgf_context *ctx)
{
    wgf_status status = wgf_text_blame(self->text, take_first_row(self, ctx), ctx);
    while (status == WGF_OK && (status = read_row(&self->row, self, ctx)) == WGF_OK &&
           self->row.count > 0) {
        /* Files that were joined repeat their header. */
        if (!self->has_header || !is_same_row(&self->row, &self->first_row)) {
            status = wgf_text_blame(self->text, take_row(self, &self->row, ctx), ctx);
        }
    }
    return status;
}

static wgf_status review(const sheet *self, wgf_context *ctx)
{
    const char *name = wgf_input_name(wgf_text_input(self->text));
    bool is_guessed = self->table->format.header == WGF_HEADER_GUESS && self->has_header;
    if (is_guessed && first_row_holds_states(self)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s: the first row could be a header or a sequence; say which with "
                        "--header yes or --header no",
                        name);
    }
    if (self->short_rows > 0) {
        wgf_note(ctx, "%s: rows that end before the last chosen column, and so are shorter: %ld",
                 name, self->short_rows);
    }
    wgf_table_review_columns(self->table, &self->columns,
                             self->has_header ? &self->first_row : NULL, name, ctx);
    return WGF_OK;
}

wgf_status wgf_table_read_columns(wgf_table *table, wgf_text *text, wgf_context *ctx)
{
    sheet self = {.table = table, .text = text};
    for (slong i = 0; i < table->states.count; i++) {
        table->state_entries[i].first_column = 0;
        table->state_entries[i].last_column = 0;
    }
    wgf_status status = find_first_row(&self, ctx);
    if (status == WGF_OK && self.first_row.count > 0) {
        status = read_rows(&self, ctx);
        if (status == WGF_OK) {
            status = review(&self, ctx);
        }
    }
    wgf_fields_clear(&self.first_row);
    wgf_fields_clear(&self.row);
    wgf_ids_clear(&self.columns);
    return status;
}
