/* Reads MEME backgrounds and RSAT tables. Both list a word and its frequency on each row; RSAT puts
 * an identifier between them, which shows whether the word is pooled with its other strand. */
#include "lib/io/model_file.h"

#include <string.h>
#include <strings.h>

#include <flint/fmpq_vec.h>

#include "lib/alphabet_internal.h"
#include "lib/io/document.h"

enum {
    MOST_TITLES = 3,
    ROUNDING_PARTS = 200 /* in 10,000 */
};

typedef struct {
    wgf_document document;
    wgf_fields cells;
    bool rsat;
    bool tiny_is_zero;
    slong first_row;
    const wgf_alphabet *alphabet;
    slong length; /* of the longest words, which alone define the chain */
    slong words;
    fmpq *frequencies;
    bool *listed;
    wgf_context *ctx;
} model;

static slong next_row(const model *in, slong row)
{
    return wgf_document_skip(&in->document, row + 1);
}

static const char *word_of_row(model *in, slong row)
{
    wgf_document_cells(&in->cells, &in->document, row, "");
    return wgf_field(&in->cells, 0);
}

static bool has_identifier(const wgf_fields *cells)
{
    const char *word = wgf_field(cells, 0);
    const char *identifier = wgf_field(cells, 1);
    size_t length = strlen(word);
    return cells->count >= 3 && strncasecmp(word, identifier, length) == 0 &&
           (identifier[length] == '\0' || identifier[length] == '|');
}

/* A title has no frequency, and does not start with a word as long as that of the next row. */
static bool is_title(model *in, slong row)
{
    slong next_length = wgf_utf8_length(word_of_row(in, next_row(in, row)));
    slong length = wgf_utf8_length(word_of_row(in, row));
    bool has_frequency = in->cells.count == 2 && wgf_looks_numeric(wgf_field(&in->cells, 1));
    return next_length > 0 && !has_frequency && !has_identifier(&in->cells) && length > 2 &&
           (length != next_length || in->cells.count > 2);
}

static wgf_status find_table(model *in, const char *format)
{
    const wgf_document *document = &in->document;
    if (format != NULL && strcmp(format, "meme") != 0 && strcmp(format, "rsat") != 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "'%s' is not a format of models; give meme or rsat",
                        wgf_excerpt_of(format).text);
    }
    slong row = wgf_document_skip(document, 0);
    for (int titles = 0; titles < MOST_TITLES && is_title(in, row); titles++) {
        wgf_note(in->ctx, "%s, line %ld: skipped as a title", document->name, row + 1);
        row = next_row(in, row);
    }
    if (row == document->count) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "%s has no frequencies; give a word and its frequency on each line",
                        document->name);
    }
    for (slong i = 0; i < row; i++) {
        in->tiny_is_zero |=
            wgf_starts_with(wgf_document_content(document, i), WGF_MODEL_ZERO_COMMENT);
    }
    in->first_row = row;
    word_of_row(in, row);
    in->rsat = format != NULL ? strcmp(format, "rsat") == 0 : has_identifier(&in->cells);
    return WGF_OK;
}

static wgf_status check_rows(model *in)
{
    for (slong row = in->first_row; row < in->document.count; row = next_row(in, row)) {
        in->length = FLINT_MAX(in->length, wgf_utf8_length(word_of_row(in, row)));
        if (in->rsat ? !has_identifier(&in->cells) : in->cells.count != 2) {
            wgf_set_message(in->ctx, "cannot read '%s' as a row of a model; write %s",
                            wgf_excerpt_of(wgf_document_content(&in->document, row)).text,
                            in->rsat ? "a word, its identifier and its frequency, as RSAT does"
                                     : "a word and its frequency, as in AC 0.0538");
            return wgf_document_blame(&in->document, row, WGF_BAD_INPUT, in->ctx);
        }
    }
    return WGF_OK;
}

/* The alphabet of the words' characters, in order of appearance. */
static wgf_status collect_letters(wgf_alphabet **alphabet, model *in, bool fold_case)
{
    wgf_interner seen = {0};
    for (slong row = in->first_row; row < in->document.count; row = next_row(in, row)) {
        for (const char *next = word_of_row(in, row); *next != '\0';) {
            uint32_t code = 0;
            next += wgf_utf8_decode(&code, next);
            wgf_id key =
                (wgf_id)(fold_case && code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code);
            wgf_intern(&seen, &key, 1);
        }
    }
    wgf_status status = wgf_alphabet_from_codes(alphabet, &seen.items, in->ctx);
    wgf_interner_clear(&seen);
    return wgf_document_blame(&in->document, in->first_row, status, in->ctx);
}

static wgf_status infer_alphabet(wgf_alphabet **alphabet, model *in)
{
    word_of_row(in, in->first_row);
    if (in->rsat && strchr(wgf_field(&in->cells, 1), '|') != NULL) {
        return wgf_alphabet_parse(alphabet, "dna", in->ctx);
    }
    wgf_status status = collect_letters(alphabet, in, true);
    if (status == WGF_OK && (*alphabet)->kind == WGF_ALPHABET_PLAIN) {
        wgf_alphabet_free(*alphabet);
        *alphabet = NULL;
        status = collect_letters(alphabet, in, false);
    }
    return status;
}

/* The place of a word among those of its length; a shorter one is only checked. */
static wgf_status rank_word(slong *rank, const model *in, const char *word)
{
    *rank = 0;
    for (const char *next = word; *next != '\0';) {
        uint32_t code = 0;
        next += wgf_utf8_decode(&code, next);
        wgf_letter letter = wgf_alphabet_find_alike(in->alphabet, code);
        if (letter == WGF_NONE) {
            return wgf_fail(in->ctx, WGF_BAD_INPUT,
                            "'%s' in '%s' is not in the alphabet %s; give a model over it",
                            wgf_excerpt_of(wgf_utf8_encode(code).text).text,
                            wgf_excerpt_of(word).text, wgf_excerpt_of(in->alphabet->name).text);
        }
        *rank = *rank * in->alphabet->size + letter;
    }
    return WGF_OK;
}

static slong other_strand(const model *in, slong rank)
{
    slong other = 0;
    for (slong i = 0; i < in->length; i++, rank /= 4) {
        other = 4 * other + wgf_alphabet_complement(in->alphabet, (wgf_letter)(rank % 4));
    }
    return other;
}

/* A table of both strands may list a pair under each of its words. */
static wgf_status set_pooled(model *in, slong rank, fmpq_t frequency)
{
    if (!wgf_alphabet_is_nucleic(in->alphabet)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "the table pools two strands; use it with dna");
    }
    slong other = other_strand(in, rank);
    fmpq_div_2exp(frequency, frequency, other != rank);
    if (in->listed[rank] && !fmpq_equal(frequency, in->frequencies + rank)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the pair '%s' has two frequencies; give each pair once",
                        wgf_excerpt_of(wgf_field(&in->cells, 1)).text);
    }
    fmpq_set(in->frequencies + rank, frequency);
    fmpq_set(in->frequencies + other, frequency);
    in->listed[rank] = in->listed[other] = true;
    return WGF_OK;
}

static wgf_status read_row(model *in, slong row, fmpq_t frequency)
{
    const char *word = word_of_row(in, row);
    const char *number = wgf_field(&in->cells, in->rsat ? 2 : 1);
    bool zero = in->tiny_is_zero && strcasecmp(number, WGF_MODEL_ZERO) == 0;
    slong rank = 0;
    wgf_status status = rank_word(&rank, in, word);
    if (status == WGF_OK) {
        status = wgf_document_number(frequency, &in->document, zero ? "0" : number, in->ctx);
    }
    if (status == WGF_OK && fmpq_sgn(frequency) < 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the frequency of '%s' is negative; give frequencies, not their logarithms",
                        wgf_excerpt_of(word).text);
    }
    if (status != WGF_OK || wgf_utf8_length(word) < in->length) {
        return status;
    }
    if (in->rsat && strchr(wgf_field(&in->cells, 1), '|') != NULL) {
        return set_pooled(in, rank, frequency);
    }
    if (in->listed[rank]) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "the word '%s' is repeated; give each word once",
                        wgf_excerpt_of(word).text);
    }
    in->listed[rank] = true;
    fmpq_set(in->frequencies + rank, frequency);
    return WGF_OK;
}

static wgf_status make_table(model *in)
{
    /* RSAT leaves out the words that it did not see, so its table may be far shorter. */
    double most = in->rsat ? 1e300 : 1024 + 2 * (double)in->document.count;
    double words = 1;
    for (slong i = 0; i < in->length && words < 1e290; i++) {
        words *= (double)in->alphabet->size;
    }
    if (words > most) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "%s has a word of %ld letters, but too few lines for all such words over "
                        "%s; list every one",
                        in->document.name, in->length, wgf_excerpt_of(in->alphabet->name).text);
    }
    wgf_status status =
        wgf_check(in->ctx, WGF_LIMIT_TERMS, words, in->document.name, "use a model of lower order");
    if (status == WGF_OK) {
        in->words = (slong)words;
        in->frequencies = _fmpq_vec_init(in->words);
        in->listed = WGF_NEW(bool, in->words);
    }
    return status;
}

static wgf_status refuse_missing(const model *in, slong rank)
{
    wgf_letter *word = WGF_NEW(wgf_letter, in->length);
    for (slong i = in->length - 1; i >= 0; i--, rank /= in->alphabet->size) {
        word[i] = (wgf_letter)(rank % in->alphabet->size);
    }
    char *text = wgf_alphabet_decode(in->alphabet, word, in->length);
    wgf_set_message(in->ctx,
                    "%s lacks the word '%s'; list every word of that length, with 0 for one that "
                    "never occurs",
                    in->document.name, wgf_excerpt_of(text).text);
    wgf_free(text);
    wgf_free(word);
    return WGF_BAD_INPUT;
}

static wgf_status check_table(const model *in, fmpq_t sum)
{
    slong missing = WGF_NONE;
    bool whole = true;
    fmpq_zero(sum);
    for (slong rank = in->words - 1; rank >= 0; rank--) {
        missing = in->listed[rank] ? missing : rank;
        whole &= fmpz_is_one(fmpq_denref(in->frequencies + rank));
        fmpq_add(sum, sum, in->frequencies + rank);
    }
    if (missing != WGF_NONE && !(in->rsat && wgf_is_near_one(sum, 1))) {
        return refuse_missing(in, missing);
    }
    if (missing != WGF_NONE) {
        wgf_note(in->ctx, "%s leaves out some words, which get frequency 0", in->document.name);
    }
    if (!whole && !wgf_is_near_one(sum, ROUNDING_PARTS)) {
        wgf_note(in->ctx,
                 "%s: the frequencies of the longest words sum to %.6g, and are rescaled to 1",
                 in->document.name, fmpq_get_d(sum));
    }
    return WGF_OK;
}

static wgf_status read_source(wgf_source **source, model *in)
{
    fmpq_t number;
    fmpq_init(number);
    wgf_status status = make_table(in);
    for (slong row = in->first_row; status == WGF_OK && row < in->document.count;
         row = next_row(in, row)) {
        status = wgf_document_blame(&in->document, row, read_row(in, row, number), in->ctx);
    }
    if (status == WGF_OK) {
        status = check_table(in, number);
    }
    fmpq_clear(number);
    if (status != WGF_OK) {
        return status;
    }
    status = wgf_source_markov(source, in->alphabet, in->length - 1, in->frequencies, in->ctx);
    if (status != WGF_OK) {
        wgf_locate(in->ctx, "%s", in->document.name);
    }
    return status;
}

wgf_status wgf_source_read_text(wgf_source **source, wgf_alphabet **alphabet, wgf_text *text,
                                const char *format, wgf_context *ctx)
{
    model in = {.ctx = ctx};
    wgf_alphabet *own = NULL;
    wgf_status status = wgf_document_read(&in.document, text, ctx);
    if (status == WGF_OK) {
        status = find_table(&in, format);
    }
    if (status == WGF_OK) {
        status = check_rows(&in);
    }
    if (status == WGF_OK && *alphabet == NULL) {
        status = infer_alphabet(&own, &in);
    }
    if (status == WGF_OK) {
        in.alphabet = own != NULL ? own : *alphabet;
        status = read_source(source, &in);
    }
    if (status == WGF_OK && own != NULL) {
        *alphabet = own;
    } else {
        wgf_alphabet_free(own);
    }
    if (in.frequencies != NULL) {
        _fmpq_vec_clear(in.frequencies, in.words);
    }
    wgf_free(in.listed);
    wgf_fields_clear(&in.cells);
    wgf_document_clear(&in.document);
    return status;
}

wgf_status wgf_source_read(wgf_source **source, wgf_alphabet **alphabet, const char *path,
                           const char *format, wgf_context *ctx)
{
    wgf_text *text = NULL;
    wgf_status status = wgf_text_open(&text, path, ctx);
    if (status == WGF_OK) {
        status = wgf_source_read_text(source, alphabet, text, format, ctx);
    }
    wgf_text_free(text);
    return status;
}
