/* One word, read letter by letter. The words found so far are tallied by their last letter. When
 * a letter comes, those that end in it are all the earlier ones followed by it (Lemmas 2 and 3 of
 * the paper), or for runs, those that end otherwise followed by a run of it (Theorem 3). */
#include <math.h>

#include "lib/base/memory.h"
#include "lib/words/subseq/subseq_internal.h"

enum {
    LETTERS_BETWEEN_REPORTS = 64
};

typedef struct {
    slong letters;
    slong slots;
    fmpz_poly_struct *ending; /* by letter */
    fmpz_poly_t others;
    fmpz_poly_t total;
} reader;

static void reader_init(reader *state, slong letters, slong slots)
{
    *state = (reader){letters, slots, .ending = WGF_NEW(fmpz_poly_struct, letters)};
    for (slong i = 0; i < letters; i++) {
        fmpz_poly_init(state->ending + i);
    }
    fmpz_poly_init(state->others);
    fmpz_poly_init(state->total);
    fmpz_poly_one(state->total);
}

static void reader_clear(reader *state)
{
    for (slong i = 0; i < state->letters; i++) {
        fmpz_poly_clear(state->ending + i);
    }
    wgf_free(state->ending);
    fmpz_poly_clear(state->others);
    fmpz_poly_clear(state->total);
}

static void read_letter(reader *state, wgf_letter letter)
{
    fmpz_poly_struct *ending = state->ending + letter;
    fmpz_poly_sub(state->others, state->total, ending);
    fmpz_poly_swap(ending, state->total);
    wgf_tally_extend(ending, state->slots);
    fmpz_poly_add(state->total, state->others, ending);
}

/* result = tally * (z + ... + z^longest), by a sliding sum. */
static void append_runs(fmpz_poly_t result, const fmpz_poly_t tally, slong longest, slong slots)
{
    slong length = FLINT_MIN(slots, tally->length + FLINT_MIN(longest, slots));
    fmpz_poly_fit_length(result, length);
    fmpz_zero(result->coeffs);
    for (slong k = 1; k < length; k++) {
        fmpz_set(result->coeffs + k, result->coeffs + k - 1);
        if (k <= tally->length) {
            fmpz_add(result->coeffs + k, result->coeffs + k, tally->coeffs + k - 1);
        }
        if (k > longest) {
            fmpz_sub(result->coeffs + k, result->coeffs + k, tally->coeffs + k - 1 - longest);
        }
    }
    _fmpz_poly_set_length(result, length);
    _fmpz_poly_normalise(result);
}

static void read_run(reader *state, wgf_letter letter, slong longest)
{
    fmpz_poly_struct *ending = state->ending + letter;
    fmpz_poly_sub(state->others, state->total, ending);
    if (state->slots == WGF_ONE_SUM) {
        fmpz_poly_scalar_mul_si(ending, state->others, longest);
    } else {
        append_runs(ending, state->others, longest, state->slots);
    }
    fmpz_poly_add(state->total, state->others, ending);
}

static wgf_cost reading_cost(slong length, double choices, slong letters, slong slots)
{
    double bits = (double)length * log2(choices);
    double width = (double)FLINT_MAX(slots, 1);
    if (slots != WGF_ONE_SUM) {
        bits = fmin(bits, width * log2((double)letters + 1));
    }
    return (wgf_cost){bits, width * ((double)letters + 3),
                      2 * (double)length * width * wgf_addition_work(bits / 2)};
}

static void report(wgf_context *ctx, slong done, slong total)
{
    if (done % LETTERS_BETWEEN_REPORTS == 0) {
        wgf_progress(ctx, "counting subsequences", (double)done, (double)total);
    }
}

wgf_status wgf_tally_single(fmpz_poly_t tally, const wgf_subseq_question *question, slong slots,
                            wgf_context *ctx)
{
    wgf_word x = question->x;
    bool has_runs = question->subseq->measure == WGF_SUBSEQ_RUNS;
    double choices = has_runs ? (double)question->subseq->bound + 1 : 2;
    wgf_status status = wgf_check_cost(reading_cost(x.length, choices, question->letters, slots),
                                       "counting these subsequences", wgf_subseq_remedy, ctx);
    if (status != WGF_OK) {
        return status;
    }
    reader state;
    reader_init(&state, question->letters, slots);
    for (slong i = 0; i < x.length; i++) {
        report(ctx, i, x.length);
        if (has_runs) {
            read_run(&state, x.letters[i], question->subseq->bound);
        } else {
            read_letter(&state, x.letters[i]);
        }
    }
    fmpz_poly_swap(tally, state.total);
    reader_clear(&state);
    return WGF_OK;
}

/* The words a v b have the span from the first a to the last b, and v is any subsequence between
 * the two (Lemma 10 and Corollary 1). One reading from each first place meets every last one. */
typedef struct {
    wgf_word x;
    slong letters;
    const slong *last;   /* place of each letter */
    wgf_lengths middles; /* the lengths of v */
} span_question;

static void add_spans_from(fmpz *counts, const span_question *question, slong first,
                           wgf_context *ctx)
{
    wgf_word x = question->x;
    slong slots = wgf_slots_for(question->middles, x.length);
    reader by_length;
    reader total;
    reader_init(&by_length, question->letters, slots);
    reader_init(&total, question->letters, WGF_ONE_SUM);
    if (slots == 0) {
        fmpz_poly_zero(by_length.total);
    }
    fmpz_t count;
    fmpz_init(count);
    for (slong i = first + 1; i < x.length; i++) {
        report(ctx, x.letters[first] * x.length + i, question->letters * x.length);
        if (question->last[x.letters[i]] == i) {
            wgf_sum_lengths(count, by_length.total, total.total, question->middles, x.length);
            fmpz_add(counts + i - first + 1, counts + i - first + 1, count);
        }
        if (slots > 0) {
            read_letter(&by_length, x.letters[i]);
        }
        if (wgf_takes_total(question->middles, x.length)) {
            read_letter(&total, x.letters[i]);
        }
    }
    fmpz_clear(count);
    reader_clear(&by_length);
    reader_clear(&total);
}

static void tally_spans(fmpz_poly_t counts, span_question question, wgf_lengths lengths,
                        wgf_context *ctx)
{
    wgf_word x = question.x;
    slong *last = WGF_NEW(slong, question.letters);
    for (slong i = 0; i < x.length; i++) {
        last[x.letters[i]] = i;
    }
    question.last = last;
    fmpz_poly_zero(counts);
    fmpz_poly_fit_length(counts, x.length + 2);
    _fmpz_vec_zero(counts->coeffs, x.length + 2);
    fmpz_set_si(counts->coeffs, lengths.least == 0);
    fmpz_set_si(counts->coeffs + 1, lengths.least <= 1 && lengths.most >= 1 ? question.letters : 0);
    /* Dense letters first appear in order. */
    for (slong i = 0, met = 0; i < x.length && lengths.most >= 2; i++) {
        if (x.letters[i] == met) {
            add_spans_from(counts->coeffs, &question, i, ctx);
            met++;
        }
    }
    _fmpz_poly_set_length(counts, x.length + 2);
    _fmpz_poly_normalise(counts);
    wgf_free(last);
}

wgf_status wgf_subseq_by_span(fmpz_poly_t counts, const wgf_subseq *subseq, wgf_word x,
                              wgf_context *ctx)
{
    wgf_lengths lengths = subseq->lengths;
    wgf_status status = wgf_subseq_check_distinct(subseq, "spans", ctx);
    if (status == WGF_OK) {
        status = wgf_subseq_check_words(&x, 1, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    span_question question = {.middles = {FLINT_MAX(lengths.least - 2, 0), lengths.most - 2}};
    wgf_word *dense = wgf_dense_words(&question.letters, &x, 1);
    question.x = *dense;
    slong slots = wgf_slots_for(question.middles, x.length);
    wgf_cost cost = reading_cost(x.length, 2, question.letters, FLINT_MAX(slots, 1));
    if (wgf_takes_total(question.middles, x.length)) {
        wgf_cost total = reading_cost(x.length, 2, question.letters, WGF_ONE_SUM);
        cost = total.work > cost.work ? total : cost;
    }
    cost.work *= (double)question.letters;
    cost.numbers += fmin((double)x.length, (double)question.letters * (double)question.letters);
    status = wgf_check_cost(cost, "counting these subsequences by span", wgf_subseq_remedy, ctx);
    if (status == WGF_OK) {
        tally_spans(counts, question, lengths, ctx);
    }
    wgf_free(dense);
    return status;
}
