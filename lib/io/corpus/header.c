#include "lib/io/corpus/table.h"

#include <string.h>
#include <strings.h>

#include "lib/io/table/columns.h"

slong wgf_filled_fields(const wgf_fields *fields, slong from)
{
    slong filled = 0;
    for (slong i = from; i < fields->count; i++) {
        filled += wgf_field(fields, i)[0] != '\0';
    }
    return filled;
}

wgf_status wgf_sheet_read_row(wgf_fields *fields, wgf_sheet *self, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    do {
        char *line = NULL;
        fields->count = 0;
        status = wgf_stream_line(&line, self->text, ctx);
        if (status != WGF_OK || line == NULL) {
            break;
        }
        if (fields == &self->first_row) {
            self->separator = wgf_guess_separator(line);
        }
        if (!wgf_corpus_is_comment(line)) {
            status = wgf_fields_read(fields, line, self->separator, self->text, ctx);
        }
    } while (status == WGF_OK && wgf_filled_fields(fields, 0) == 0);
    return status;
}

/* The columns of a list, for wgf_ids_clear; none if it does not fit. */
static wgf_ids try_choice(const wgf_sheet *self, const char *list, const wgf_context *ctx)
{
    wgf_ids columns = {0};
    wgf_context *attempt = wgf_context_child(ctx);
    if (wgf_choose_columns(&columns, list, &self->first_row, attempt) != WGF_OK) {
        columns.length = 0;
    }
    wgf_context_free(attempt);
    return columns;
}

/* The same for the caller's list, if its numbers were headings. */
static wgf_ids choose_by_heading(const wgf_sheet *self, const wgf_context *ctx)
{
    wgf_buffer list = {0};
    wgf_buffer_printf(&list, "%c%s", WGF_BY_HEADING, self->column_list);
    wgf_ids columns = try_choice(self, list.bytes, ctx);
    wgf_buffer_clear(&list);
    return columns;
}

static bool reaches_columns(const wgf_sheet *self, const wgf_context *ctx)
{
    wgf_ids as_given = try_choice(self, self->column_list, ctx);
    wgf_ids by_heading = choose_by_heading(self, ctx);
    bool reaches = as_given.length > 0 || by_heading.length > 0;
    wgf_ids_clear(&as_given);
    wgf_ids_clear(&by_heading);
    return reaches;
}

/* A title is one cell among empty ones, or words that do not reach the chosen columns. */
static bool is_title(const wgf_sheet *self, wgf_context *ctx)
{
    const wgf_fields *row = &self->first_row;
    if (row->count == 0 || self->header == WGF_CORPUS_HEADER_NO) {
        return false;
    }
    if (row->count > 1 && wgf_filled_fields(row, 1) == 0) {
        return true;
    }
    return self->separator == ' ' && !reaches_columns(self, ctx);
}

wgf_status wgf_sheet_find_first_row(wgf_sheet *self, wgf_context *ctx)
{
    enum {
        MOST_TITLES = 5
    };
    wgf_status status = wgf_sheet_read_row(&self->first_row, self, ctx);
    for (int i = 0; i < MOST_TITLES && status == WGF_OK && is_title(self, ctx); i++) {
        wgf_note(ctx, "%s: line %ld is taken as a title, not as a row with the chosen columns",
                 self->file, wgf_stream_line_number(self->text));
        status = wgf_sheet_read_row(&self->first_row, self, ctx);
    }
    return status;
}

static const char *heading(const wgf_sheet *self, slong chosen)
{
    return wgf_field(&self->first_row, self->columns.items[chosen]);
}

/* Columns have different names, while states nearly always last. */
static bool first_row_repeats(const wgf_sheet *self)
{
    for (slong i = 1; i < self->columns.length; i++) {
        if (heading(self, i)[0] != '\0' && strcmp(heading(self, i), heading(self, i - 1)) == 0) {
            return true;
        }
    }
    return false;
}

bool wgf_sheet_starts_with_states(const wgf_sheet *self)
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
static wgf_id default_id(const wgf_sheet *self)
{
    for (wgf_id i = 0; i < self->first_row.count && self->has_header; i++) {
        if (strcasecmp(wgf_field(&self->first_row, i), "id") == 0) {
            return i;
        }
    }
    return self->has_header && wgf_field(&self->first_row, 0)[0] == '\0' ? 0 : WGF_NONE;
}

static wgf_status choose_id(wgf_sheet *self, wgf_context *ctx)
{
    const char *id = self->id_column;
    wgf_ids chosen = {0};
    wgf_status status =
        id != NULL ? wgf_choose_columns(&chosen, id, &self->first_row, ctx) : WGF_OK;
    if (status == WGF_OK && chosen.length > 1) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is %ld columns; give one for the names",
                          wgf_excerpt_of(id).text, chosen.length);
    }
    for (slong i = 0; status == WGF_OK && chosen.length > 0 && i < self->columns.length; i++) {
        if (self->columns.items[i] == chosen.items[0]) {
            status = wgf_fail(
                ctx, WGF_BAD_INPUT,
                "column %ld (%s) would give both names and states; leave it out of --columns",
                (slong)chosen.items[0] + 1, wgf_excerpt_of(heading(self, i)).text);
        }
    }
    self->id = chosen.length > 0 ? chosen.items[0] : default_id(self);
    wgf_ids_clear(&chosen);
    return status;
}

static void note_numbered_headings(const wgf_sheet *self, wgf_context *ctx)
{
    wgf_ids others = choose_by_heading(self, ctx);
    if (others.length > 0 && others.items[0] != self->columns.items[0]) {
        wgf_note(
            ctx,
            "%s: the numbers in --columns are places, so the states start under '%s'; to go by "
            "headings write @%s",
            self->file, wgf_excerpt_of(heading(self, 0)).text,
            wgf_excerpt_of(self->column_list).text);
    }
    wgf_ids_clear(&others);
}

wgf_status wgf_sheet_choose(wgf_sheet *self, wgf_context *ctx)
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
    if (self->has_header) {
        note_numbered_headings(self, ctx);
    }
    return choose_id(self, ctx);
}
