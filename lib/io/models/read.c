/* From a model's file to a source. In a table of frequencies, those of the longest words define
 * it; the rows of shorter words are only checked. */
#include <strings.h>

#include <flint/fmpq_vec.h>

#include "lib/io/models/automaton.h"
#include "lib/io/models/model_file.h"
#include "lib/io/models/rows.h"

enum {
    WORDS_BETWEEN_POLLS = 1024,
    ROUNDING_PARTS = 200 /* in 10,000, by which the sum may miss 1 without a note */
};

/* The longest words, indexed by their rank in lexicographic order. */
typedef struct {
    wgf_model_rows rows;
    slong words;
    fmpq *frequencies;
    bool *listed;
} frequency_table;

static wgf_status rank_word(slong *rank, const wgf_reader *in, const char *word)
{
    *rank = 0;
    for (const char *next = word; *next != '\0';) {
        uint32_t code = 0;
        next += wgf_utf8_decode(&code, next);
        wgf_letter letter = wgf_alphabet_find_alike(in->alphabet, code);
        if (letter == WGF_NONE) {
            return wgf_fail(in->ctx, WGF_BAD_INPUT,
                            "'%s' in '%s' is not in the alphabet %s" WGF_REMEDY
                            "give a model over it",
                            wgf_excerpt_of(wgf_utf8_encode(code).text).text,
                            wgf_excerpt_of(word).text, wgf_excerpt_of(in->alphabet->name).text);
        }
        *rank = *rank * in->alphabet->size + letter;
    }
    return WGF_OK;
}

/* A word and its reverse complement get half each. The pair may be listed under both. */
static wgf_status set_pooled(frequency_table *table, const wgf_reader *in, slong rank,
                             fmpq_t frequency)
{
    if (!wgf_alphabet_is_nucleic(in->alphabet)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the table pools two strands" WGF_REMEDY "use it with dna");
    }
    slong other = 0;
    for (slong i = 0, rest = rank; i < table->rows.length; i++, rest /= 4) {
        other = 4 * other + wgf_alphabet_complement(in->alphabet, (wgf_letter)(rest % 4));
    }
    fmpq_div_2exp(frequency, frequency, other != rank);
    if (table->listed[rank] && !fmpq_equal(frequency, table->frequencies + rank)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the pair '%s' has two frequencies" WGF_REMEDY "give each pair once",
                        wgf_excerpt_of(wgf_reader_cell(in, 1)).text);
    }
    fmpq_set(table->frequencies + rank, frequency);
    fmpq_set(table->frequencies + other, frequency);
    table->listed[rank] = table->listed[other] = true;
    return WGF_OK;
}

/* `frequency` is scratch space. */
static wgf_status read_row(frequency_table *table, wgf_reader *in, slong index, fmpq_t frequency)
{
    const wgf_model_rows *rows = &table->rows;
    const char *word = wgf_reader_split(in, index, "");
    slong rank = 0;
    wgf_status status = rank_word(&rank, in, word);
    if (rows->tiny_is_zero && strcasecmp(wgf_reader_cell(in, rows->column), WGF_MODEL_ZERO) == 0) {
        fmpq_zero(frequency);
    } else if (status == WGF_OK) {
        status = wgf_reader_number(frequency, in, rows->column);
    }
    if (status == WGF_OK && fmpq_sgn(frequency) < 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the frequency of '%s' is negative" WGF_REMEDY
                        "give frequencies, not their logarithms",
                        wgf_excerpt_of(word).text);
    }
    if (status != WGF_OK || wgf_utf8_length(word) < rows->length) {
        return status;
    }
    if (wgf_model_is_pooled(rows, in)) {
        return set_pooled(table, in, rank, frequency);
    }
    if (table->listed[rank]) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the word '%s' is repeated" WGF_REMEDY "give each word once",
                        wgf_excerpt_of(word).text);
    }
    table->listed[rank] = true;
    fmpq_set(table->frequencies + rank, frequency);
    return WGF_OK;
}

static wgf_status allocate_table(frequency_table *table, wgf_reader *in)
{
    const wgf_model_rows *rows = &table->rows;
    /* RSAT leaves out the words that it did not see, so its file may have far fewer lines. */
    double most = rows->rsat ? 1e300 : 1024 + 2 * (double)in->count;
    double words = 1;
    for (slong i = 0; i < rows->length && words < 1e290; i++) {
        words *= (double)in->alphabet->size;
    }
    if (words > most) {
        return wgf_reader_fail(in, rows->longest,
                               "'%s' has %ld letters, but there are too few lines for all such "
                               "words over %s" WGF_REMEDY "list every one, or remove this line",
                               wgf_excerpt_of(wgf_reader_split(in, rows->longest, "")).text,
                               rows->length, wgf_excerpt_of(in->alphabet->name).text);
    }
    wgf_status status =
        wgf_check(in->ctx, WGF_LIMIT_TERMS, words, in->name, "use a model of lower order");
    if (status == WGF_OK) {
        table->words = (slong)words;
        table->frequencies = _fmpq_vec_init(table->words);
        table->listed = WGF_NEW(bool, table->words);
    }
    return status;
}

/* Words may be missing only from an RSAT table that sums to 1. `sum` is scratch space. */
static wgf_status check_table(const frequency_table *table, const wgf_reader *in, fmpq_t sum)
{
    slong missing = WGF_NONE;
    bool whole = true;
    wgf_status status = WGF_OK;
    fmpq_zero(sum);
    for (slong rank = table->words - 1; rank >= 0; rank--) {
        if (rank % WORDS_BETWEEN_POLLS == 0 && !wgf_reader_poll(&status, in)) {
            return status;
        }
        missing = table->listed[rank] ? missing : rank;
        whole &= fmpz_is_one(fmpq_denref(table->frequencies + rank));
        fmpq_add(sum, sum, table->frequencies + rank);
    }
    if (missing != WGF_NONE && !(table->rows.rsat && wgf_is_near_one(sum, 1))) {
        char *word = wgf_numbered_word(in->alphabet, missing, table->rows.length);
        wgf_set_message(in->ctx,
                        "%s lacks the word '%s'" WGF_REMEDY
                        "list every word of that length, with 0 for one that never occurs",
                        in->name, wgf_excerpt_of(word).text);
        wgf_free(word);
        return WGF_BAD_INPUT;
    }
    if (missing != WGF_NONE) {
        wgf_note(in->ctx, "%s leaves out some words, which get frequency 0", in->name);
    }
    if (!whole && !wgf_is_near_one(sum, ROUNDING_PARTS)) {
        wgf_note(in->ctx,
                 "%s: the frequencies of the longest words sum to %.6g, and are rescaled to 1",
                 in->name, fmpq_get_d(sum));
    }
    return WGF_OK;
}

static wgf_status read_source(wgf_source **source, frequency_table *table, wgf_reader *in)
{
    wgf_status status = allocate_table(table, in);
    if (status != WGF_OK) {
        return status;
    }
    fmpq_t number;
    fmpq_init(number);
    for (slong i = table->rows.first - 1; wgf_reader_advance(&i, &status, in);) {
        status = wgf_reader_locate(in, i, read_row(table, in, i, number));
    }
    if (status == WGF_OK) {
        status = check_table(table, in, number);
    }
    if (status == WGF_OK) {
        status = wgf_source_markov(source, in->alphabet, table->rows.length - 1, table->frequencies,
                                   table->words, in->ctx);
        if (status != WGF_OK && status != WGF_CANCELLED) {
            wgf_locate(in->ctx, "%s", in->name);
        }
    }
    fmpq_clear(number);
    _fmpq_vec_clear(table->frequencies, table->words);
    wgf_free(table->listed);
    return status;
}

/* See wgf_automaton_model_read for `own`. */
static wgf_status read_frequencies(wgf_source **source, wgf_alphabet **own, wgf_reader *in,
                                   wgf_model_format format)
{
    frequency_table table = {0};
    wgf_status status = wgf_model_find_rows(&table.rows, in, format);
    if (status == WGF_OK && in->alphabet == NULL) {
        status = wgf_model_alphabet(own, &table.rows, in);
        in->alphabet = *own;
    }
    return status == WGF_OK && in->alphabet != NULL ? read_source(source, &table, in) : status;
}

wgf_status wgf_source_read(wgf_source **source, wgf_alphabet **alphabet, const char *path,
                           wgf_model_format format, wgf_context *ctx)
{
    if ((unsigned)format > WGF_MODEL_FORMAT_AUTOMATON) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is not a wgf_model_format", (int)format);
    }
    wgf_reader in = {.alphabet = *alphabet, .ctx = ctx};
    wgf_alphabet *own = NULL;
    wgf_status status = wgf_reader_load(&in, path, "what `wordgf model` writes by default");
    if (status == WGF_OK && format == WGF_MODEL_FORMAT_AUTO && wgf_model_is_automaton(&in)) {
        format = WGF_MODEL_FORMAT_AUTOMATON;
    }
    status = status == WGF_OK ? wgf_poll(ctx) : status;
    if (status == WGF_OK && format == WGF_MODEL_FORMAT_AUTOMATON) {
        status = wgf_model_check_version(&in, WGF_AUTOMATON_FORMAT);
        status = status == WGF_OK ? wgf_automaton_model_read(source, &own, &in) : status;
    } else if (status == WGF_OK) {
        status = read_frequencies(source, &own, &in, format);
    }
    if (status == WGF_OK && own != NULL) {
        *alphabet = own;
    } else {
        wgf_alphabet_free(own);
    }
    wgf_reader_clear(&in);
    return status;
}

wgf_status wgf_source_of_string(wgf_source **source, wgf_alphabet **alphabet, const char *text,
                                wgf_context *ctx)
{
    char name[] = "the model";
    const wgf_memory_input input = {name, text, strlen(text)};
    wgf_context *reading = wgf_context_for_request(ctx, &input, 1);
    wgf_status status = wgf_source_read(source, alphabet, name, WGF_MODEL_FORMAT_AUTO, reading);
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, reading);
    }
    wgf_context_free(reading);
    return status;
}
