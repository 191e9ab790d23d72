#include "lib/io/models/rows.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "lib/io/models/model_file.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    MOST_TITLES = 3,
    RSAT_COLUMN = 2
};

slong wgf_model_next(const wgf_model_rows *rows, slong index)
{
    return wgf_document_skip(&rows->document, index + 1);
}

const char *wgf_model_word(wgf_model_rows *rows, slong index)
{
    wgf_document_cells(&rows->cells, &rows->document, index, "");
    return wgf_field(&rows->cells, 0);
}

bool wgf_model_is_pooled(const wgf_model_rows *rows)
{
    return rows->rsat && strchr(wgf_field(&rows->cells, 1), '|') != NULL;
}

static bool has_identifier(const wgf_fields *cells)
{
    const char *word = wgf_field(cells, 0);
    const char *identifier = wgf_field(cells, 1);
    size_t length = strlen(word);
    return cells->count >= 3 && strncasecmp(word, identifier, length) == 0 &&
           (identifier[length] == '\0' || identifier[length] == '|');
}

/* A title is unlike the row after it. Since shorter words come first, "order 2" is one as well. */
static bool is_title(wgf_model_rows *rows, slong index)
{
    slong next_length = wgf_utf8_length(wgf_model_word(rows, wgf_model_next(rows, index)));
    slong length = wgf_utf8_length(wgf_model_word(rows, index));
    if (next_length == 0 || length == 1 || has_identifier(&rows->cells)) {
        return false;
    }
    if (rows->cells.count != 2 || !wgf_looks_numeric(wgf_field(&rows->cells, 1))) {
        return true;
    }
    bool longest = true;
    for (index = wgf_model_next(rows, index); longest && index < rows->document.count;
         index = wgf_model_next(rows, index)) {
        longest = wgf_utf8_length(wgf_model_word(rows, index)) < length;
    }
    return longest;
}

/* Which columns RSAT writes depends on its options, so the third may hold expected frequencies. */
static slong observed_column(wgf_model_rows *rows, slong header)
{
    static const char *const headings[] = {"obs_freq", "observed_freq", "occ"};
    wgf_model_word(rows, header);
    for (slong heading = 0; heading < WGF_LENGTH(headings); heading++) {
        for (slong column = RSAT_COLUMN; column < rows->cells.count; column++) {
            if (strcasecmp(wgf_field(&rows->cells, column), headings[heading]) == 0) {
                return column;
            }
        }
    }
    return RSAT_COLUMN;
}

static wgf_status read_preamble(wgf_model_rows *rows, wgf_context *ctx)
{
    const wgf_document *document = &rows->document;
    rows->column = rows->rsat ? RSAT_COLUMN : 1;
    for (slong i = 0; i < rows->first; i++) {
        const char *line = wgf_document_content(document, i);
        rows->tiny_is_zero |= wgf_starts_with(line, WGF_MODEL_ZERO_COMMENT);
        if (strstr(line, "pr\\suf") != NULL) {
            wgf_set_message(ctx, "this is a table of transitions; give the frequencies of words, "
                                 "as RSAT's convert-background-model -to oligos writes them");
            return wgf_document_blame(document, i, WGF_BAD_INPUT, ctx);
        }
        if (rows->rsat && wgf_starts_with(line + (*line == '#'), "seq")) {
            rows->column = observed_column(rows, i);
        }
    }
    return WGF_OK;
}

/* A later format may have any rows, so this comes before they are looked at. */
static wgf_status check_version(const wgf_document *document, wgf_context *ctx)
{
    slong first_row = wgf_document_skip(document, 0);
    for (slong i = 0; i < first_row; i++) {
        const char *line = wgf_document_content(document, i);
        if (wgf_starts_with(line, WGF_MODEL_HEADING) &&
            strtol(line + strlen(WGF_MODEL_HEADING), NULL, 10) > WGF_MODEL_FORMAT) {
            wgf_set_message(ctx,
                            "a later wordgf wrote this model, and this one reads formats up to "
                            "%d; upgrade, or fit the model again",
                            WGF_MODEL_FORMAT);
            return wgf_document_blame(document, i, WGF_BAD_INPUT, ctx);
        }
    }
    return WGF_OK;
}

static bool is_fasta(wgf_model_rows *rows, slong index)
{
    bool has_header = *wgf_document_content(&rows->document, index) == '>';
    wgf_model_word(rows, wgf_model_next(rows, index));
    return has_header && rows->cells.count == 1;
}

static wgf_status find_first(wgf_model_rows *rows, wgf_context *ctx)
{
    const wgf_document *document = &rows->document;
    rows->first = wgf_document_skip(document, 0);
    if (is_fasta(rows, rows->first)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s has sequences, not a model; fit one to them with `wordgf model`",
                        document->name);
    }
    for (int titles = 0; titles < MOST_TITLES && is_title(rows, rows->first); titles++) {
        wgf_note(ctx, "%s, line %ld: '%s' is skipped as a title", document->name, rows->first + 1,
                 wgf_excerpt_of(wgf_document_content(document, rows->first)).text);
        rows->first = wgf_model_next(rows, rows->first);
    }
    if (rows->first == document->count) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s has no frequencies; give a word and its frequency on each line",
                        document->name);
    }
    return WGF_OK;
}

static wgf_status check_shapes(wgf_model_rows *rows, wgf_context *ctx)
{
    const wgf_document *document = &rows->document;
    for (slong i = rows->first; i < document->count; i = wgf_model_next(rows, i)) {
        slong length = wgf_utf8_length(wgf_model_word(rows, i));
        if (length > rows->length) {
            rows->length = length;
            rows->longest = i;
        }
        if (rows->rsat ? !has_identifier(&rows->cells) : rows->cells.count != 2) {
            wgf_set_message(ctx, "cannot read '%s' as a row of a model; write %s",
                            wgf_excerpt_of(wgf_document_content(document, i)).text,
                            rows->rsat ? "a word, its identifier and its frequency, as RSAT does"
                                       : "a word and its frequency, as in AC 0.0538");
            return wgf_document_blame(document, i, WGF_BAD_INPUT, ctx);
        }
    }
    return WGF_OK;
}

wgf_status wgf_model_rows_read(wgf_model_rows *rows, wgf_stream *text, wgf_model_format format,
                               wgf_context *ctx)
{
    if ((unsigned)format > WGF_MODEL_FORMAT_RSAT) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is not a wgf_model_format", (int)format);
    }
    wgf_status status =
        wgf_document_read(&rows->document, text, "what `wordgf model` writes by default", ctx);
    if (status == WGF_OK) {
        status = check_version(&rows->document, ctx);
    }
    if (status == WGF_OK) {
        status = find_first(rows, ctx);
    }
    if (status == WGF_OK) {
        wgf_model_word(rows, rows->first);
        rows->rsat = format == WGF_MODEL_FORMAT_AUTO ? has_identifier(&rows->cells)
                                                     : format == WGF_MODEL_FORMAT_RSAT;
        status = read_preamble(rows, ctx);
    }
    return status == WGF_OK ? check_shapes(rows, ctx) : status;
}

void wgf_model_rows_clear(wgf_model_rows *rows)
{
    wgf_fields_clear(&rows->cells);
    wgf_document_clear(&rows->document);
}

wgf_status wgf_model_frequency(fmpq_t frequency, const wgf_model_rows *rows, wgf_context *ctx)
{
    const char *number = wgf_field(&rows->cells, rows->column);
    bool zero = rows->tiny_is_zero && strcasecmp(number, WGF_MODEL_ZERO) == 0;
    wgf_status status = wgf_document_number(frequency, &rows->document, zero ? "0" : number, ctx);
    if (status == WGF_OK && fmpq_sgn(frequency) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the frequency of '%s' is negative; give frequencies, not their logarithms",
                        wgf_excerpt_of(wgf_field(&rows->cells, 0)).text);
    }
    return status;
}

static wgf_status collect_letters(wgf_alphabet **alphabet, wgf_model_rows *rows, bool fold_case,
                                  wgf_context *ctx)
{
    wgf_interner seen = {0};
    for (slong i = rows->first; i < rows->document.count; i = wgf_model_next(rows, i)) {
        for (const char *next = wgf_model_word(rows, i); *next != '\0';) {
            uint32_t code = 0;
            next += wgf_utf8_decode(&code, next);
            wgf_id key =
                (wgf_id)(fold_case && code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code);
            wgf_intern(&seen, &key, 1);
        }
    }
    wgf_status status = wgf_alphabet_from_codes(alphabet, &seen.items, ctx);
    wgf_interner_clear(&seen);
    return wgf_document_blame(&rows->document, rows->first, status, ctx);
}

wgf_status wgf_model_alphabet(wgf_alphabet **alphabet, wgf_model_rows *rows, wgf_context *ctx)
{
    wgf_model_word(rows, rows->first);
    if (wgf_model_is_pooled(rows)) {
        return wgf_alphabet_parse(alphabet, "dna", ctx);
    }
    wgf_alphabet *folded = NULL;
    wgf_status status = collect_letters(&folded, rows, true, ctx);
    if (status == WGF_OK && folded->kind != WGF_ALPHABET_PLAIN) {
        *alphabet = folded;
        return WGF_OK;
    }
    wgf_alphabet_free(folded);
    return status == WGF_OK ? collect_letters(alphabet, rows, false, ctx) : status;
}
