/* Wide tables: a row for each subject and a column for each time, beside covariates. */
#include <string.h>
#include <strings.h>

#include "lib/io/corpus/choice.h"
#include "lib/io/corpus/corpus_internal.h"

typedef struct {
    wgf_corpus *corpus;
    const char *column_list; /* these three are as the caller gave them */
    const char *id_column;
    wgf_corpus_header header;
    wgf_text *text;
    const char *file;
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
        if (!wgf_corpus_is_comment(line)) {
            status = wgf_fields_read(fields, line, self->separator, self->text, ctx);
        }
    } while (status == WGF_OK && filled_fields(fields, 0) == 0);
    return status;
}

static bool has_column_choice(const sheet *self, wgf_context *ctx)
{
    wgf_ids columns = {0};
    wgf_context *attempt = wgf_context_fork(ctx);
    wgf_status status = wgf_choose_columns(&columns, self->column_list, &self->first_row, attempt);
    wgf_context_free(attempt);
    wgf_ids_clear(&columns);
    return status == WGF_OK;
}

/* A title is one cell among empty ones, or words that do not reach the chosen columns. */
static bool is_title(const sheet *self, wgf_context *ctx)
{
    const wgf_fields *row = &self->first_row;
    if (row->count == 0 || self->header == WGF_CORPUS_HEADER_NO) {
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
                 self->file, wgf_text_line_number(self->text));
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
        if (heading(self, i)[0] != '\0' && strcmp(heading(self, i), heading(self, i - 1)) == 0) {
            return true;
        }
    }
    return false;
}

static bool first_row_holds_states(const sheet *self)
{
    for (slong i = 0; i < self->columns.length; i++) {
        const char *name = heading(self, i);
        const char *separator = self->corpus->format.separator;
        bool has_tokens = wgf_corpus_has_tokens(self->corpus) && separator[0] != ' ' &&
                          strstr(name, separator) != NULL;
        if (!has_tokens && !wgf_corpus_is_blank(self->corpus, name) &&
            !wgf_corpus_has_state(self->corpus, name)) {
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
    const char *id = self->id_column;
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
    const char *separator = self->corpus->format.separator;
    if (!self->has_cut_cell && self->columns.length > 1 && wgf_corpus_has_tokens(self->corpus) &&
        strstr(cell, separator) != NULL && !wgf_corpus_is_blank(self->corpus, cell)) {
        self->has_cut_cell = true;
        wgf_note(ctx,
                 "%s: cells such as '%s' are cut into several states; if each is one state, choose "
                 "another --sep",
                 self->file, wgf_excerpt_of(cell).text);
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
    bool is_short = false;
    wgf_corpus_begin(self->corpus, self->id != WGF_NONE ? wgf_field(row, self->id) : NULL);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < self->columns.length && status == WGF_OK; i++) {
        const char *cell = wgf_field(row, self->columns.items[i]);
        is_short |= self->columns.items[i] >= row->count;
        note_cut_cell(self, cell, ctx);
        self->corpus->column = (wgf_id)i + 1;
        status = wgf_corpus_append(self->corpus, cell, true, ctx);
    }
    self->corpus->column = 0;
    self->short_rows += is_short;
    return status;
}

static wgf_status take_first_row(sheet *self, wgf_context *ctx)
{
    wgf_status status =
        wgf_choose_columns(&self->columns, self->column_list, &self->first_row, ctx);
    if (status != WGF_OK) {
        return status;
    }
    self->has_header = self->header == WGF_CORPUS_HEADER_YES;
    if (self->header == WGF_CORPUS_HEADER_GUESS) {
        self->has_header = !first_row_repeats(self);
        if (!self->has_header) {
            wgf_note(ctx,
                     "%s: the first row repeats a state, so it is read as a sequence; "
                     "--header yes skips it",
                     self->file);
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

static wgf_status review(const sheet *self, slong first, wgf_context *ctx)
{
    bool is_guessed = self->header == WGF_CORPUS_HEADER_GUESS && self->has_header;
    if (self->corpus->count == first) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has no sequence; check the file%s", self->file,
                        self->has_header ? ", or give --header no if its first row is one" : "");
    }
    if (is_guessed && first_row_holds_states(self)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s: the first row could be a header or a sequence; say which with "
                        "--header yes or --header no",
                        self->file);
    }
    if (self->short_rows > 0) {
        wgf_note(ctx, "%s: rows that end before the last chosen column, and so are shorter: %ld",
                 self->file, self->short_rows);
    }
    wgf_corpus_review_table(self->corpus, first, &self->columns,
                            self->has_header ? &self->first_row : NULL, self->file, ctx);
    return WGF_OK;
}

static wgf_status read_sheet(sheet *self, wgf_context *ctx)
{
    wgf_corpus *corpus = self->corpus;
    slong first = corpus->count;
    for (slong i = 0; i < corpus->states.count; i++) {
        corpus->state_entries[i].first_column = 0;
        corpus->state_entries[i].last_column = 0;
    }
    wgf_status status = find_first_row(self, ctx);
    if (status == WGF_OK && self->first_row.count > 0) {
        status = read_rows(self, ctx);
    }
    return status == WGF_OK ? review(self, first, ctx) : status;
}

wgf_status wgf_corpus_read_table(wgf_corpus *corpus, const char *path, const char *columns,
                                 const char *id, wgf_corpus_header header, wgf_context *ctx)
{
    if (columns == NULL || (unsigned)header > WGF_CORPUS_HEADER_NO) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a table needs a list of columns and a wgf_corpus_header; give both");
    }
    wgf_corpus_mark mark = wgf_corpus_mark_now(corpus);
    sheet self = {.corpus = corpus, .column_list = columns, .id_column = id, .header = header};
    wgf_status status = wgf_text_open(&self.text, path, ctx);
    if (status == WGF_OK) {
        self.file = wgf_input_name(wgf_text_input(self.text));
        status = read_sheet(&self, ctx);
    }
    wgf_text_free(self.text);
    wgf_fields_clear(&self.first_row);
    wgf_fields_clear(&self.row);
    wgf_ids_clear(&self.columns);
    return wgf_corpus_settle(corpus, mark, status);
}
