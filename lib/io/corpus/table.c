/* Wide tables: a row for each subject and a column for each time, beside covariates. Titles and a
 * header may stand above the rows. */
#include "lib/io/corpus/corpus_internal.h"

enum {
    MOST_TITLES = 5
};

typedef struct {
    wgf_corpus *corpus;
    const char *column_list; /* these three are as the caller gave them */
    const char *id_column;
    wgf_corpus_header header;
    wgf_stream *stream;
    char separator;
    wgf_fields first_row; /* after any titles */
    wgf_fields row;
    bool has_header;
    wgf_ids columns;     /* of the states */
    wgf_id id;           /* the column of the names, or WGF_NONE */
    slong short_rows;    /* that end before the last chosen column */
    bool has_split_cell; /* a cell held several states, which has been noted */
} state_table;

/* The next row that has anything in it, or no fields at the end of the file. */
static wgf_status read_row(wgf_fields *fields, state_table *self, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    do {
        char *line = NULL;
        fields->count = 0;
        status = wgf_stream_line(&line, self->stream, ctx);
        if (status != WGF_OK || line == NULL) {
            break;
        }
        if (fields == &self->first_row) {
            self->separator = wgf_guess_separator(line);
        }
        if (!wgf_corpus_is_comment(line)) {
            status = wgf_fields_read(fields, line, self->separator, self->stream, ctx);
        }
    } while (status == WGF_OK && wgf_fields_width(fields) == 0);
    return status;
}

/* The first of the caller's columns, with numbers taken as headings if `by_heading`; or WGF_NONE if
 * the first row lacks any of them, which is the only way in which wgf_choose_columns fails. */
static wgf_id try_columns(const state_table *self, bool by_heading, const wgf_context *ctx)
{
    wgf_buffer list = {0};
    wgf_buffer_printf(&list, "%s%s", by_heading ? WGF_BY_HEADING : "", self->column_list);
    wgf_ids columns = {0};
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_status status = wgf_choose_columns(&columns, list.bytes, &self->first_row, attempt);
    wgf_id first = status == WGF_OK ? columns.items[0] : WGF_NONE;
    wgf_context_free(attempt);
    wgf_ids_clear(&columns);
    wgf_buffer_clear(&list);
    return first;
}

/* A title is one cell among empty ones, or words that do not reach the chosen columns. */
static bool is_title(const state_table *self, wgf_context *ctx)
{
    const wgf_fields *row = &self->first_row;
    if (row->count == 0 || self->header == WGF_CORPUS_HEADER_NO) {
        return false;
    }
    if (row->count > 1 && wgf_fields_width(row) <= 1) {
        return true;
    }
    return self->separator == ' ' && try_columns(self, false, ctx) == WGF_NONE &&
           try_columns(self, true, ctx) == WGF_NONE;
}

static const char *heading(const state_table *self, slong chosen)
{
    return wgf_field(&self->first_row, self->columns.items[chosen]);
}

/* Whether the chosen cells of the first row could be states of the rows that were read. */
static bool starts_with_states(const state_table *self)
{
    wgf_corpus *corpus = self->corpus;
    for (slong i = 0; i < self->columns.length; i++) {
        const char *name = heading(self, i);
        bool has_tokens = wgf_corpus_has_tokens(corpus) && corpus->separator[0] != ' ' &&
                          strstr(name, corpus->separator) != NULL;
        wgf_corpus_text_key(&corpus->key, name, strlen(name));
        if (!has_tokens && !wgf_corpus_is_no_state(corpus, name) &&
            wgf_interner_find(&corpus->states, corpus->key.items, corpus->key.length) == WGF_NONE) {
            return false;
        }
    }
    return true;
}

/* Without a choice, it is the column headed "id", or the first if that has no heading, as R writes
 * the names of rows. */
static wgf_status choose_id(state_table *self, wgf_context *ctx)
{
    const wgf_fields *row = &self->first_row;
    if (self->id_column == NULL) {
        slong id = wgf_fields_find(row, 0, "id");
        id = id == WGF_NONE && *wgf_field(row, 0) == '\0' ? 0 : id;
        self->id = self->has_header ? (wgf_id)id : WGF_NONE;
        return WGF_OK;
    }
    wgf_ids chosen = {0};
    wgf_status status = wgf_choose_columns(&chosen, self->id_column, row, ctx);
    if (status == WGF_OK && chosen.length > 1) {
        status =
            wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is %ld columns" WGF_REMEDY "give one for the names",
                     wgf_excerpt_of(self->id_column).text, chosen.length);
    }
    self->id = status == WGF_OK ? chosen.items[0] : WGF_NONE;
    wgf_ids_clear(&chosen);
    for (slong i = 0; i < self->columns.length; i++) {
        if (self->columns.items[i] == self->id) {
            return wgf_fail(
                ctx, WGF_BAD_INPUT,
                "column %ld (%s) would give both names and states" WGF_REMEDY "leave it out of %s",
                (slong)self->id + 1, wgf_excerpt_of(heading(self, i)).text, WGF_OPTION("columns"));
        }
    }
    return status;
}

/* Sets the columns, the id and whether the first row is a header. */
static wgf_status choose_columns(state_table *self, wgf_context *ctx)
{
    wgf_status status =
        wgf_choose_columns(&self->columns, self->column_list, &self->first_row, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* Neighbouring headings differ, whereas a sequence nearly always stays in some state. */
    self->has_header = self->header != WGF_CORPUS_HEADER_NO;
    for (slong i = 1; self->header == WGF_CORPUS_HEADER_GUESS && i < self->columns.length; i++) {
        if (heading(self, i)[0] != '\0' && strcmp(heading(self, i), heading(self, i - 1)) == 0) {
            self->has_header = false;
            wgf_note(ctx,
                     "%s: the first row repeats a state, so it is read as a sequence; %s skips it",
                     self->stream->name, WGF_OPTION_AS("header", "yes"));
            break;
        }
    }
    wgf_id by_heading = self->has_header ? try_columns(self, true, ctx) : WGF_NONE;
    if (by_heading != WGF_NONE && by_heading != self->columns.items[0]) {
        wgf_note(ctx,
                 "%s: the numbers in %s are places, so the states start under '%s'; to go by "
                 "headings write @%s",
                 self->stream->name, WGF_OPTION("columns"), wgf_excerpt_of(heading(self, 0)).text,
                 wgf_excerpt_of(self->column_list).text);
    }
    return choose_id(self, ctx);
}

static bool is_same_row(const wgf_fields *left, const wgf_fields *right)
{
    bool same = left->count == right->count;
    for (slong i = 0; i < left->count && same; i++) {
        same = strcmp(wgf_field(left, i), wgf_field(right, i)) == 0;
    }
    return same;
}

/* A separator that was meant for a typed sequence also splits a state such as "self-employed". */
static void note_split_cell(state_table *self, const char *cell, wgf_context *ctx)
{
    const char *separator = self->corpus->separator;
    if (!self->has_split_cell && self->columns.length > 1 && wgf_corpus_has_tokens(self->corpus) &&
        strstr(cell, separator) != NULL && !wgf_corpus_is_no_state(self->corpus, cell)) {
        self->has_split_cell = true;
        wgf_note(ctx,
                 "%s: cells such as '%s' are cut into several states; if each is one state, choose "
                 "another %s",
                 self->stream->name, wgf_excerpt_of(cell).text, WGF_OPTION("sep"));
    }
}

static wgf_status take_row(state_table *self, const wgf_fields *row, wgf_context *ctx)
{
    slong width = self->first_row.count;
    bool is_long = self->has_header && wgf_fields_width(row) > width;
    if (is_long && row->count == width + 1 &&
        self->corpus->count == self->corpus->committed.count) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "this row has a field more than the headings, as R's write.table makes it" WGF_REMEDY
            "give every column a heading, or use write.csv");
    }
    if (is_long || row->count <= self->columns.items[0]) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this row has %ld fields and the first has %ld" WGF_REMEDY
                        "give every column a heading, quote the cells that hold a separator, and "
                        "leave only rows",
                        row->count, width);
    }
    bool is_short = false;
    wgf_corpus_begin(self->corpus, self->id != WGF_NONE ? wgf_field(row, self->id) : NULL);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < self->columns.length && status == WGF_OK; i++) {
        const char *cell = wgf_field(row, self->columns.items[i]);
        is_short |= self->columns.items[i] >= row->count;
        note_split_cell(self, cell, ctx);
        self->corpus->column = (wgf_id)i + 1;
        status = wgf_corpus_append(self->corpus, cell, true, ctx);
    }
    self->corpus->column = 0;
    self->short_rows += is_short;
    return status;
}

static wgf_status read_rows(state_table *self, wgf_context *ctx)
{
    wgf_status status = choose_columns(self, ctx);
    if (status == WGF_OK && !self->has_header) {
        status = take_row(self, &self->first_row, ctx);
    }
    status = wgf_stream_locate(self->stream, status, ctx);
    while (status == WGF_OK && (status = read_row(&self->row, self, ctx)) == WGF_OK &&
           self->row.count > 0) {
        /* Files that were joined repeat their header. */
        if (!self->has_header || !is_same_row(&self->row, &self->first_row)) {
            status = wgf_stream_locate(self->stream, take_row(self, &self->row, ctx), ctx);
        }
    }
    return status;
}

static wgf_status check_table(const state_table *self, wgf_context *ctx)
{
    bool is_guessed = self->header == WGF_CORPUS_HEADER_GUESS && self->has_header;
    if (self->corpus->count == self->corpus->committed.count) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s has no sequence" WGF_REMEDY "check the file%s",
                        self->stream->name,
                        self->has_header
                            ? ", or give " WGF_OPTION_AS("header", "no") " if its first row is one"
                            : "");
    }
    if (is_guessed && starts_with_states(self)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s: the first row could be a header or a sequence" WGF_REMEDY
                        "say which with %s or %s",
                        self->stream->name, WGF_OPTION_AS("header", "yes"),
                        WGF_OPTION_AS("header", "no"));
    }
    if (self->short_rows > 0) {
        wgf_note(ctx, "%s: rows that end before the last chosen column, and so are shorter: %ld",
                 self->stream->name, self->short_rows);
    }
    return wgf_corpus_warn_table(self->corpus, &self->columns,
                                 self->has_header ? &self->first_row : NULL, self->stream->name,
                                 ctx);
}

static wgf_status read_table(state_table *self, wgf_context *ctx)
{
    wgf_corpus *corpus = self->corpus;
    for (slong i = 0; i < corpus->states.count; i++) {
        corpus->state_entries[i].first_column = 0;
        corpus->state_entries[i].last_column = 0;
    }
    wgf_status status = read_row(&self->first_row, self, ctx);
    for (int i = 0; i < MOST_TITLES && status == WGF_OK && is_title(self, ctx); i++) {
        wgf_note(ctx, "%s: line %ld is taken as a title, not as a row with the chosen columns",
                 self->stream->name, self->stream->line_number);
        status = read_row(&self->first_row, self, ctx);
    }
    if (status == WGF_OK && self->first_row.count > 0) {
        status = read_rows(self, ctx);
    }
    return status == WGF_OK ? check_table(self, ctx) : status;
}

wgf_status wgf_corpus_read_table(wgf_corpus *corpus, const char *path, const char *columns,
                                 const char *id, wgf_corpus_header header, wgf_context *ctx)
{
    if (columns == NULL || (unsigned)header > WGF_CORPUS_HEADER_NO) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a table needs a list of columns and a wgf_corpus_header" WGF_REMEDY
                        "give both");
    }
    state_table self = {
        .corpus = corpus, .column_list = columns, .id_column = id, .header = header};
    wgf_status status = wgf_stream_open(&self.stream, path, ctx);
    if (status == WGF_OK) {
        status = read_table(&self, ctx);
    }
    wgf_stream_free(self.stream);
    wgf_fields_clear(&self.first_row);
    wgf_fields_clear(&self.row);
    wgf_ids_clear(&self.columns);
    return wgf_corpus_commit(corpus, status);
}
