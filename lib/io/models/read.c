/* From the rows of a model's file to a chain, which the longest words alone define. */
#include "lib/io/models/model_file.h"

#include <flint/fmpq_vec.h>

#include "lib/io/models/rows.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    ROUNDING_PARTS = 200 /* in 10,000 */
};

typedef struct {
    wgf_model_rows rows;
    const wgf_alphabet *alphabet;
    slong words;
    fmpq *frequencies;
    bool *listed;
    wgf_context *ctx;
} model;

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
    for (slong i = 0; i < in->rows.length; i++, rank /= 4) {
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
                        wgf_excerpt_of(wgf_field(&in->rows.cells, 1)).text);
    }
    fmpq_set(in->frequencies + rank, frequency);
    fmpq_set(in->frequencies + other, frequency);
    in->listed[rank] = in->listed[other] = true;
    return WGF_OK;
}

static wgf_status read_row(model *in, slong row, fmpq_t frequency)
{
    const char *word = wgf_model_word(&in->rows, row);
    slong rank = 0;
    wgf_status status = rank_word(&rank, in, word);
    if (status == WGF_OK) {
        status = wgf_model_frequency(frequency, &in->rows, in->ctx);
    }
    if (status != WGF_OK || wgf_utf8_length(word) < in->rows.length) {
        return status;
    }
    if (wgf_model_is_pooled(&in->rows)) {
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
    double most = in->rows.rsat ? 1e300 : 1024 + 2 * (double)in->rows.document.count;
    double words = 1;
    for (slong i = 0; i < in->rows.length && words < 1e290; i++) {
        words *= (double)in->alphabet->size;
    }
    if (words > most) {
        wgf_set_message(in->ctx,
                        "'%s' has %ld letters, but there are too few lines for all such words "
                        "over %s; list every one, or remove this line",
                        wgf_excerpt_of(wgf_model_word(&in->rows, in->rows.longest)).text,
                        in->rows.length, wgf_excerpt_of(in->alphabet->name).text);
        return wgf_document_blame(&in->rows.document, in->rows.longest, WGF_BAD_INPUT, in->ctx);
    }
    wgf_status status = wgf_check(in->ctx, WGF_LIMIT_TERMS, words, in->rows.document.name,
                                  "use a model of lower order");
    if (status == WGF_OK) {
        in->words = (slong)words;
        in->frequencies = _fmpq_vec_init(in->words);
        in->listed = WGF_NEW(bool, in->words);
    }
    return status;
}

static wgf_status refuse_missing(const model *in, slong rank)
{
    wgf_letter *word = WGF_NEW(wgf_letter, in->rows.length);
    for (slong i = in->rows.length - 1; i >= 0; i--, rank /= in->alphabet->size) {
        word[i] = (wgf_letter)(rank % in->alphabet->size);
    }
    char *text = wgf_alphabet_decode(in->alphabet, word, in->rows.length);
    wgf_set_message(in->ctx,
                    "%s lacks the word '%s'; list every word of that length, with 0 for one that "
                    "never occurs",
                    in->rows.document.name, wgf_excerpt_of(text).text);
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
    if (missing != WGF_NONE && !(in->rows.rsat && wgf_is_near_one(sum, 1))) {
        return refuse_missing(in, missing);
    }
    if (missing != WGF_NONE) {
        wgf_note(in->ctx, "%s leaves out some words, which get frequency 0",
                 in->rows.document.name);
    }
    if (!whole && !wgf_is_near_one(sum, ROUNDING_PARTS)) {
        wgf_note(in->ctx,
                 "%s: the frequencies of the longest words sum to %.6g, and are rescaled to 1",
                 in->rows.document.name, fmpq_get_d(sum));
    }
    return WGF_OK;
}

static wgf_status read_source(wgf_source **source, model *in)
{
    fmpq_t number;
    fmpq_init(number);
    wgf_status status = make_table(in);
    for (slong row = in->rows.first; status == WGF_OK && row < in->rows.document.count;
         row = wgf_model_next(&in->rows, row)) {
        status = wgf_document_blame(&in->rows.document, row, read_row(in, row, number), in->ctx);
    }
    if (status == WGF_OK) {
        status = check_table(in, number);
    }
    fmpq_clear(number);
    if (status != WGF_OK) {
        return status;
    }
    status = wgf_source_markov(source, in->alphabet, in->rows.length - 1, in->frequencies,
                               in->words, in->ctx);
    if (status != WGF_OK) {
        wgf_locate(in->ctx, "%s", in->rows.document.name);
    }
    return status;
}

wgf_status wgf_source_read_text(wgf_source **source, wgf_alphabet **alphabet, wgf_stream *text,
                                wgf_model_format format, wgf_context *ctx)
{
    model in = {.alphabet = *alphabet, .ctx = ctx};
    wgf_alphabet *own = NULL;
    wgf_status status = wgf_model_rows_read(&in.rows, text, format, ctx);
    if (status == WGF_OK && in.alphabet == NULL) {
        status = wgf_model_alphabet(&own, &in.rows, ctx);
        in.alphabet = own;
    }
    if (status == WGF_OK && in.alphabet != NULL) {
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
    wgf_model_rows_clear(&in.rows);
    return status;
}

wgf_status wgf_source_read(wgf_source **source, wgf_alphabet **alphabet, const char *path,
                           wgf_model_format format, wgf_context *ctx)
{
    wgf_stream *text = NULL;
    wgf_status status = wgf_stream_open(&text, path, ctx);
    if (status == WGF_OK) {
        status = wgf_source_read_text(source, alphabet, text, format, ctx);
    }
    wgf_stream_free(text);
    return status;
}
