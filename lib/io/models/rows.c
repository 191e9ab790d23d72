#include "lib/io/models/rows.h"

#include <stdlib.h>
#include <strings.h>

#include "lib/io/models/model_file.h"

enum {
    MOST_TITLES = 3,
    RSAT_COLUMN = 2 /* of the frequencies, unless a header says otherwise */
};

bool wgf_model_is_pooled(const wgf_model_rows *rows, const wgf_reader *in)
{
    return rows->rsat && strchr(wgf_reader_cell(in, 1), '|') != NULL;
}

static bool has_rsat_identifier(const wgf_reader *in)
{
    const char *word = wgf_reader_cell(in, 0);
    const char *identifier = wgf_reader_cell(in, 1);
    size_t length = strlen(word);
    return in->cells.count >= 3 && strncasecmp(word, identifier, length) == 0 &&
           (identifier[length] == '\0' || identifier[length] == '|');
}

/* Splits a line, and returns the length of its first word. */
static slong word_length(wgf_reader *in, slong index)
{
    return wgf_utf8_length(wgf_reader_split(in, index, ""));
}

/* A title is not a word and a number. Or it is, as "order 2" is, but its word is longer than all
 * that follow, whereas a model lists its shortest words first. A cancelled search gives false,
 * and sets `*status`. */
static bool is_title(wgf_status *status, wgf_reader *in, slong index)
{
    slong next_length = word_length(in, wgf_reader_next(in, index));
    slong length = word_length(in, index);
    bool title = next_length > 0 && length != 1 && !has_rsat_identifier(in);
    bool has_number = in->cells.count == 2 && wgf_cell_is_numeric(wgf_reader_cell(in, 1));
    while (title && has_number && wgf_reader_advance(&index, status, in)) {
        title = word_length(in, index) < length;
    }
    return title && *status == WGF_OK;
}

/* Which columns RSAT writes depends on its options, so the third may hold expected frequencies. */
static slong observed_column(wgf_reader *in, slong header)
{
    static const char *const headings[] = {"obs_freq", "observed_freq", "occ"};
    wgf_reader_split(in, header, "");
    for (slong heading = 0; heading < WGF_LENGTH(headings); heading++) {
        slong column = wgf_fields_find(&in->cells, RSAT_COLUMN, headings[heading]);
        if (column != WGF_NONE) {
            return column;
        }
    }
    return RSAT_COLUMN;
}

/* Reads the comments and titles above the first row. */
static wgf_status read_comments(wgf_model_rows *rows, wgf_reader *in)
{
    wgf_status status = WGF_OK;
    rows->column = rows->rsat ? RSAT_COLUMN : 1;
    for (slong i = 0; i < rows->first && wgf_reader_poll(&status, in); i++) {
        const char *line = wgf_reader_content(in, i);
        rows->tiny_is_zero |= wgf_starts_with(line, WGF_MODEL_ZERO_COMMENT);
        if (strstr(line, "pr\\suf") != NULL) {
            return wgf_reader_fail(in, i,
                                   "this is a table of transitions" WGF_REMEDY
                                   "give the frequencies of words, as RSAT's "
                                   "convert-background-model -to oligos writes them");
        }
        if (rows->rsat && wgf_starts_with(line + (*line == '#'), "seq")) {
            rows->column = observed_column(in, i);
        }
    }
    return status;
}

wgf_status wgf_model_check_version(const wgf_reader *in, int latest)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < wgf_reader_next(in, WGF_NONE) && wgf_reader_poll(&status, in); i++) {
        const char *line = wgf_reader_content(in, i);
        if (wgf_starts_with(line, WGF_MODEL_HEADING) &&
            strtol(line + strlen(WGF_MODEL_HEADING), NULL, 10) > latest) {
            return wgf_reader_fail(in, i,
                                   "a later wordgf wrote this model, and this one reads its kind "
                                   "up to format %d" WGF_REMEDY "upgrade, or fit the model again",
                                   latest);
        }
    }
    return status;
}

static wgf_status find_first_row(slong *first, wgf_reader *in)
{
    *first = wgf_reader_next(in, WGF_NONE);
    wgf_reader_split(in, wgf_reader_next(in, *first), "");
    if (wgf_reader_at_header(in, *first) && in->cells.count == 1) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "%s has sequences, not a model" WGF_REMEDY
                        "fit one to them with `wordgf model`",
                        in->name);
    }
    wgf_status status = WGF_OK;
    for (int titles = 0; titles < MOST_TITLES && is_title(&status, in, *first); titles++) {
        wgf_reader_note_title(in, *first);
        *first = wgf_reader_next(in, *first);
    }
    if (status == WGF_OK && *first == in->count) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "%s has no frequencies" WGF_REMEDY
                        "give a word and its frequency on each line",
                        in->name);
    }
    return status;
}

wgf_status wgf_model_find_rows(wgf_model_rows *rows, wgf_reader *in, wgf_model_format format)
{
    *rows = (wgf_model_rows){0};
    wgf_status status = wgf_model_check_version(in, WGF_FREQUENCIES_FORMAT);
    if (status == WGF_OK) {
        status = find_first_row(&rows->first, in);
    }
    if (status == WGF_OK) {
        wgf_reader_split(in, rows->first, "");
        rows->rsat = format == WGF_MODEL_FORMAT_AUTO ? has_rsat_identifier(in)
                                                     : format == WGF_MODEL_FORMAT_RSAT;
        status = read_comments(rows, in);
    }
    for (slong i = rows->first - 1; wgf_reader_advance(&i, &status, in);) {
        slong length = word_length(in, i);
        if (length > rows->length) {
            rows->length = length;
            rows->longest = i;
        }
        if (rows->rsat ? !has_rsat_identifier(in) : in->cells.count != 2) {
            return wgf_reader_fail(
                in, i, "cannot read '%s' as a row of a model" WGF_REMEDY "write %s",
                wgf_excerpt_of(wgf_reader_content(in, i)).text,
                rows->rsat ? "a word, its identifier and its frequency, as RSAT does"
                           : "a word and its frequency, as in AC 0.0538");
        }
    }
    return status;
}

wgf_status wgf_alphabet_of_occurrences(wgf_alphabet **alphabet, const wgf_ids *codes,
                                       wgf_context *ctx)
{
    wgf_interner letters = {0};
    wgf_interner capitals = {0};
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < codes->length; i++) {
        wgf_id capital = (wgf_id)wgf_to_upper((uint32_t)codes->items[i]);
        slong known = letters.count;
        if (wgf_intern(&letters, codes->items + i, 1) == known) {
            wgf_intern(&capitals, &capital, 1);
        }
        status = wgf_poll_at(ctx, i);
    }
    if (status == WGF_OK) {
        bool folds = wgf_biological_kind(&capitals.items) != WGF_ALPHABET_PLAIN;
        status = wgf_alphabet_from_codes(alphabet, folds ? &capitals.items : &letters.items, ctx);
    }
    wgf_interner_clear(&letters);
    wgf_interner_clear(&capitals);
    return status;
}

wgf_status wgf_model_alphabet(wgf_alphabet **alphabet, const wgf_model_rows *rows, wgf_reader *in)
{
    wgf_reader_split(in, rows->first, "");
    if (wgf_model_is_pooled(rows, in)) {
        return wgf_alphabet_parse(alphabet, "dna", in->ctx);
    }
    wgf_ids codes = {0};
    wgf_status status = WGF_OK;
    for (slong i = rows->first - 1; wgf_reader_advance(&i, &status, in);) {
        for (const char *next = wgf_reader_split(in, i, ""); *next != '\0';) {
            uint32_t code = 0;
            next += wgf_utf8_decode(&code, next);
            wgf_ids_push(&codes, (wgf_id)code);
        }
    }
    status = status == WGF_OK ? wgf_alphabet_of_occurrences(alphabet, &codes, in->ctx) : status;
    wgf_ids_clear(&codes);
    return wgf_reader_locate(in, rows->first, status);
}
