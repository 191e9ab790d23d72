/* Wide tables: a row for each subject and a column for each time, beside covariates. */
#include "lib/io/corpus/table.h"

static bool is_same_row(const wgf_fields *left, const wgf_fields *right)
{
    bool same = left->count == right->count;
    for (slong i = 0; i < left->count && same; i++) {
        same = strcmp(wgf_field(left, i), wgf_field(right, i)) == 0;
    }
    return same;
}

/* A separator that was meant for a typed sequence also splits a state such as "self-employed". */
static void note_split_cell(wgf_corpus_table *self, const char *cell, wgf_context *ctx)
{
    const char *separator = self->corpus->format.separator;
    if (!self->has_split_cell && self->columns.length > 1 && wgf_corpus_has_tokens(self->corpus) &&
        strstr(cell, separator) != NULL && !wgf_corpus_is_no_state(self->corpus, cell)) {
        self->has_split_cell = true;
        wgf_note(ctx,
                 "%s: cells such as '%s' are cut into several states; if each is one state, choose "
                 "another %s",
                 self->file, wgf_excerpt_of(cell).text, WGF_OPTION("sep"));
    }
}

static wgf_status take_row(wgf_corpus_table *self, const wgf_fields *row, wgf_context *ctx)
{
    slong width = self->first_row.count;
    bool is_long = self->has_header && wgf_fields_width(row) > width;
    if (is_long && row->count == width + 1 && self->corpus->count == self->first) {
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

static wgf_status read_rows(wgf_corpus_table *self, wgf_context *ctx)
{
    wgf_status status = wgf_corpus_table_choose_columns(self, ctx);
    if (status == WGF_OK && !self->has_header) {
        status = take_row(self, &self->first_row, ctx);
    }
    status = wgf_stream_locate(self->stream, status, ctx);
    while (status == WGF_OK &&
           (status = wgf_corpus_table_read_row(&self->row, self, ctx)) == WGF_OK &&
           self->row.count > 0) {
        /* Files that were joined repeat their header. */
        if (!self->has_header || !is_same_row(&self->row, &self->first_row)) {
            status = wgf_stream_locate(self->stream, take_row(self, &self->row, ctx), ctx);
        }
    }
    return status;
}

static wgf_status check_table(const wgf_corpus_table *self, wgf_context *ctx)
{
    bool is_guessed = self->header == WGF_CORPUS_HEADER_GUESS && self->has_header;
    if (self->corpus->count == self->first) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT, "%s has no sequence" WGF_REMEDY "check the file%s", self->file,
            self->has_header ? ", or give " WGF_OPTION_AS("header", "no") " if its first row is one"
                             : "");
    }
    if (is_guessed && wgf_corpus_table_starts_with_states(self)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s: the first row could be a header or a sequence" WGF_REMEDY
                        "say which with %s or %s",
                        self->file, WGF_OPTION_AS("header", "yes"), WGF_OPTION_AS("header", "no"));
    }
    if (self->short_rows > 0) {
        wgf_note(ctx, "%s: rows that end before the last chosen column, and so are shorter: %ld",
                 self->file, self->short_rows);
    }
    return wgf_corpus_warn_table(self->corpus, self->first, &self->columns,
                                 self->has_header ? &self->first_row : NULL, self->file, ctx);
}

static wgf_status read_table(wgf_corpus_table *self, wgf_context *ctx)
{
    wgf_corpus *corpus = self->corpus;
    self->first = corpus->count;
    for (slong i = 0; i < corpus->states.count; i++) {
        corpus->state_entries[i].first_column = 0;
        corpus->state_entries[i].last_column = 0;
    }
    wgf_status status = wgf_corpus_table_skip_titles(self, ctx);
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
    wgf_corpus_checkpoint checkpoint = wgf_corpus_checkpoint_now(corpus);
    wgf_corpus_table self = {
        .corpus = corpus, .column_list = columns, .id_column = id, .header = header};
    wgf_status status = wgf_stream_open(&self.stream, path, ctx);
    if (status == WGF_OK) {
        self.file = wgf_stream_name(self.stream);
        status = read_table(&self, ctx);
    }
    wgf_stream_free(self.stream);
    wgf_fields_clear(&self.first_row);
    wgf_fields_clear(&self.row);
    wgf_ids_clear(&self.columns);
    return wgf_corpus_undo_on_failure(corpus, checkpoint, status);
}
