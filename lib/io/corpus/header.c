/* The top of a table of states: its titles, its header and the columns that are chosen. */
#include "lib/io/corpus/table.h"

#include <strings.h>

#include "lib/io/table/columns.h"

enum {
    MOST_TITLES = 5
};

wgf_status wgf_corpus_table_read_row(wgf_fields *fields, wgf_corpus_table *self, wgf_context *ctx)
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
static wgf_id try_columns(const wgf_corpus_table *self, bool by_heading, const wgf_context *ctx)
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
static bool is_title(const wgf_corpus_table *self, wgf_context *ctx)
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

wgf_status wgf_corpus_table_skip_titles(wgf_corpus_table *self, wgf_context *ctx)
{
    wgf_status status = wgf_corpus_table_read_row(&self->first_row, self, ctx);
    for (int i = 0; i < MOST_TITLES && status == WGF_OK && is_title(self, ctx); i++) {
        wgf_note(ctx, "%s: line %ld is taken as a title, not as a row with the chosen columns",
                 self->file, wgf_stream_line_number(self->stream));
        status = wgf_corpus_table_read_row(&self->first_row, self, ctx);
    }
    return status;
}

static const char *heading(const wgf_corpus_table *self, slong chosen)
{
    return wgf_field(&self->first_row, self->columns.items[chosen]);
}

bool wgf_corpus_table_starts_with_states(const wgf_corpus_table *self)
{
    for (slong i = 0; i < self->columns.length; i++) {
        const char *name = heading(self, i);
        const char *separator = self->corpus->format.separator;
        bool has_tokens = wgf_corpus_has_tokens(self->corpus) && separator[0] != ' ' &&
                          strstr(name, separator) != NULL;
        if (!has_tokens && !wgf_corpus_is_no_state(self->corpus, name) &&
            !wgf_corpus_has_state(self->corpus, name)) {
            return false;
        }
    }
    return true;
}

/* R writes row names under an empty heading. */
static wgf_id default_id(const wgf_corpus_table *self)
{
    for (wgf_id i = 0; i < self->first_row.count && self->has_header; i++) {
        if (strcasecmp(wgf_field(&self->first_row, i), "id") == 0) {
            return i;
        }
    }
    return self->has_header && wgf_field(&self->first_row, 0)[0] == '\0' ? 0 : WGF_NONE;
}

static wgf_status choose_id(wgf_corpus_table *self, wgf_context *ctx)
{
    const char *id = self->id_column;
    wgf_ids chosen = {0};
    wgf_status status =
        id != NULL ? wgf_choose_columns(&chosen, id, &self->first_row, ctx) : WGF_OK;
    if (status == WGF_OK && chosen.length > 1) {
        status =
            wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is %ld columns" WGF_REMEDY "give one for the names",
                     wgf_excerpt_of(id).text, chosen.length);
    }
    for (slong i = 0; status == WGF_OK && chosen.length > 0 && i < self->columns.length; i++) {
        if (self->columns.items[i] == chosen.items[0]) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "column %ld (%s) would give both names and states" WGF_REMEDY
                              "leave it out of %s",
                              (slong)chosen.items[0] + 1, wgf_excerpt_of(heading(self, i)).text,
                              WGF_OPTION("columns"));
        }
    }
    self->id = chosen.length > 0 ? chosen.items[0] : default_id(self);
    wgf_ids_clear(&chosen);
    return status;
}

wgf_status wgf_corpus_table_choose_columns(wgf_corpus_table *self, wgf_context *ctx)
{
    wgf_status status =
        wgf_choose_columns(&self->columns, self->column_list, &self->first_row, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* Neighbouring headings differ, whereas a sequence nearly always stays in some state. */
    self->has_header = self->header != WGF_CORPUS_HEADER_NO;
    for (slong i = 1;
         self->header == WGF_CORPUS_HEADER_GUESS && self->has_header && i < self->columns.length;
         i++) {
        if (heading(self, i)[0] != '\0' && strcmp(heading(self, i), heading(self, i - 1)) == 0) {
            self->has_header = false;
            wgf_note(ctx,
                     "%s: the first row repeats a state, so it is read as a sequence; %s skips it",
                     self->file, WGF_OPTION_AS("header", "yes"));
        }
    }
    wgf_id by_heading = self->has_header ? try_columns(self, true, ctx) : WGF_NONE;
    if (by_heading != WGF_NONE && by_heading != self->columns.items[0]) {
        wgf_note(ctx,
                 "%s: the numbers in %s are places, so the states start under '%s'; to go by "
                 "headings write @%s",
                 self->file, WGF_OPTION("columns"), wgf_excerpt_of(heading(self, 0)).text,
                 wgf_excerpt_of(self->column_list).text);
    }
    return choose_id(self, ctx);
}
