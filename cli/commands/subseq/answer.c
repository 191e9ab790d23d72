/* The answer for one sequence or pair, as a JSON object. */
#include "cli/commands/subseq/call.h"
#include "cli/output/formula.h"
#include "lib/base/memory.h"

static wgf_status count_in_all(fmpz_t count, const wgf_subseq_call *asked, const wgf_word *words)
{
    wgf_context *ctx = asked->call->ctx;
    if (asked->verb == WGF_VERB_EMBEDDINGS) {
        return wgf_subseq_embeddings(count, words[0], words[1], ctx);
    }
    return asked->operands == 2
               ? wgf_subseq_pair_count(count, asked->subseq, words[0], words[1], ctx)
               : wgf_subseq_count(count, asked->subseq, words[0], ctx);
}

static wgf_status count_by_size(fmpz_poly_t counts, const wgf_subseq_call *asked,
                                const wgf_word *words)
{
    wgf_context *ctx = asked->call->ctx;
    if (asked->verb == WGF_VERB_SPAN) {
        return wgf_subseq_by_span(counts, asked->subseq, words[0], ctx);
    }
    return asked->operands == 2
               ? wgf_subseq_pair_by_length(counts, asked->subseq, words[0], words[1], ctx)
               : wgf_subseq_by_length(counts, asked->subseq, words[0], ctx);
}

static wgf_status add_counts(json_t *answer, const wgf_subseq_call *asked, const wgf_word *words)
{
    fmpz_poly_t counts;
    fmpz_t total;
    fmpz_t count;
    fmpz_poly_init(counts);
    fmpz_init(total);
    fmpz_init(count);
    wgf_status status = count_by_size(counts, asked, words);
    slong size = asked->verb == WGF_VERB_SPAN ? words[0].length + 1 : counts->length;
    json_t *list = json_array();
    for (slong i = 0; i < FLINT_MAX(size, 1) && status == WGF_OK; i++) {
        fmpz_poly_get_coeff_fmpz(count, counts, i);
        fmpz_add(total, total, count);
        json_array_append_new(list, wgf_record_fmpz(count));
        status = wgf_poll(asked->call->ctx);
    }
    json_object_set_new(answer, "count", wgf_record_fmpz(total));
    json_object_set_new(answer, "counts", list);
    fmpz_poly_clear(counts);
    fmpz_clear(total);
    fmpz_clear(count);
    return status;
}

static json_t *leftmost_embedding(wgf_word x, wgf_word u)
{
    slong *places = WGF_NEW(slong, u.length);
    json_t *list = wgf_subseq_leftmost(places, x, u) ? json_array() : json_null();
    for (slong i = 0; i < u.length && json_is_array(list); i++) {
        json_array_append_new(list, json_integer(places[i] + 1));
    }
    wgf_free(places);
    return list;
}

/* The share is undefined for a sequence that is shorter than the subsequences. */
static void add_share(json_t *answer, fmpq_t share, wgf_format format)
{
    char *exact = NULL;
    char *decimal = NULL;
    if (!fmpz_is_zero(fmpq_denref(share))) {
        fmpq_canonicalise(share);
        exact = fmpq_get_str(NULL, 10, share);
        decimal = wgf_decimal_of_fmpq(share, format == WGF_FORMAT_TEXT ? WGF_DIGITS_TO_READ
                                                                       : WGF_DIGITS_OF_A_DOUBLE);
    }
    json_object_set_new(answer, "complexity", wgf_record_take(exact));
    json_object_set_new(answer, "decimal", wgf_record_take(decimal));
}

static wgf_status add_complexity(json_t *answer, const wgf_subseq_call *asked,
                                 const wgf_word *words)
{
    bool has_alphabet =
        wgf_call_has(asked->call, "alphabet") || wgf_call_has(asked->call, "letters");
    slong letters = has_alphabet ? wgf_spelling_size(&asked->spelling)
                                 : FLINT_MAX(wgf_corpus_states(asked->corpus), 1);
    fmpq_t share;
    fmpq_init(share);
    wgf_status status = wgf_subseq_complexity(fmpq_numref(share), fmpq_denref(share), asked->subseq,
                                              words[0], letters, asked->call->ctx);
    if (status == WGF_OK) {
        json_object_set_new(answer, "count", wgf_record_fmpz(fmpq_numref(share)));
        json_object_set_new(answer, "letters", json_integer(letters));
        json_object_set_new(answer, "max", wgf_record_fmpz(fmpq_denref(share)));
        add_share(answer, share, asked->call->format);
    }
    fmpq_clear(share);
    return status;
}

static wgf_status add_answer(json_t *answer, const wgf_subseq_call *asked, const wgf_word *words)
{
    if (asked->verb == WGF_VERB_SPAN || wgf_call_has(asked->call, "by-length")) {
        return add_counts(answer, asked, words);
    }
    if (asked->verb == WGF_VERB_COMPLEXITY) {
        return add_complexity(answer, asked, words);
    }
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = count_in_all(count, asked, words);
    json_object_set_new(answer, "count", wgf_record_fmpz(count));
    if (asked->verb == WGF_VERB_EMBEDDINGS) {
        json_object_set_new(answer, "leftmost", leftmost_embedding(words[0], words[1]));
    }
    fmpz_clear(count);
    return status;
}

static wgf_status answer_polynomial(const wgf_subseq_call *asked, const wgf_word *words)
{
    fmpz_poly_t counts;
    fmpz_poly_init(counts);
    wgf_status status = count_by_size(counts, asked, words);
    if (status == WGF_OK) {
        wgf_write_counts_by_length(asked->call, wgf_formula_of_polynomial(counts),
                                   wgf_describe_subseq(asked),
                                   asked->verb == WGF_VERB_SPAN ? "the span" : "the length");
    }
    fmpz_poly_clear(counts);
    return status;
}

static bool wants_polynomial(const wgf_call *call)
{
    return wgf_call_has(call, "gf") || wgf_format_is(call->format, WGF_FORMULA_FORMATS);
}

static wgf_status answer_once(const wgf_subseq_call *asked, const wgf_word *words)
{
    if (wants_polynomial(asked->call)) {
        return answer_polynomial(asked, words);
    }
    json_t *answers = json_pack("[{}]");
    json_t *answer = json_array_get(answers, 0);
    wgf_status status = add_answer(answer, asked, words);
    if (status == WGF_OK && asked->verb == WGF_VERB_MAX) {
        char *word = wgf_word_text(&asked->spelling, words[0]);
        json_object_set_new(answer, "word", wgf_record_take(word));
    }
    if (status == WGF_OK) {
        wgf_write_subseq(asked, answers);
    }
    json_decref(answers);
    return status;
}

static wgf_status answer_richest(const wgf_subseq_call *asked)
{
    slong length = wgf_call_number(asked->call, "length", 0);
    wgf_letter *word = NULL;
    wgf_status status =
        wgf_subseq_richest(&word, wgf_spelling_size(&asked->spelling), length, asked->call->ctx);
    if (status == WGF_OK) {
        status = answer_once(asked, (wgf_word[2]){{word, length}});
    }
    wgf_free(word);
    return status;
}

static wgf_status answer_rows(const wgf_subseq_call *asked, wgf_word *words)
{
    wgf_context *ctx = asked->call->ctx;
    json_t *answers = json_array();
    wgf_status status = WGF_OK;
    for (slong i = 0; i < asked->rows && status == WGF_OK; i++) {
        const char *name = wgf_corpus_name(asked->corpus, i);
        words[0] = wgf_corpus_word(asked->corpus, i);
        json_t *answer = json_pack("{sosI}", "name", wgf_record_text(name), "length",
                                   (json_int_t)words[0].length);
        json_array_append_new(answers, answer);
        status = add_answer(answer, asked, words);
        if (status == WGF_OK) {
            status = wgf_poll(ctx);
        } else {
            wgf_locate(ctx, "sequence %s", wgf_excerpt_of(name).text);
        }
    }
    if (status == WGF_OK) {
        wgf_write_subseq(asked, answers);
    }
    json_decref(answers);
    return status;
}

wgf_status wgf_answer_subseq(const wgf_subseq_call *asked)
{
    if (asked->verb == WGF_VERB_MAX) {
        return answer_richest(asked);
    }
    wgf_word words[] = {wgf_corpus_word(asked->corpus, 0),
                        wgf_corpus_word(asked->corpus, wgf_corpus_count(asked->corpus) - 1)};
    if (!wants_polynomial(asked->call)) {
        return asked->rows > 0 ? answer_rows(asked, words) : answer_once(asked, words);
    }
    if (asked->rows > 1) {
        return wgf_refuse(
            asked->call,
            "a polynomial is written for one sequence, and there are %ld" WGF_REMEDY
            "use " WGF_OPTION("by-length") " with " WGF_OPTION_AS("format", "csv") " or json",
            asked->rows);
    }
    return answer_polynomial(asked, words);
}
