/* The distinct subsequences of one word, read letter by letter. Let P_a be the part of P for the
 * words that end in a. Reading a changes only that part: to z P (Lemmas 2 and 3 of Elzinga, Rahmann
 * and Wang), or for runs of at most r to (z + ... + z^r) (P - P_a) (their Theorem 3). */
#include <math.h>

#include "lib/base/memory.h"
#include "lib/words/subseq/subseq_internal.h"

typedef struct {
    slong letters;
    slong terms;
    fmpz_poly_struct *ending; /* P_a, by letter */
    fmpz_poly_t others;       /* scratch */
    fmpz_poly_t total;        /* P */
} prefix_counts;

static void prefix_counts_init(prefix_counts *state, slong letters, slong terms)
{
    *state = (prefix_counts){letters, terms, .ending = WGF_NEW(fmpz_poly_struct, letters)};
    for (slong i = 0; i < letters; i++) {
        fmpz_poly_init(state->ending + i);
    }
    fmpz_poly_init(state->others);
    fmpz_poly_init(state->total);
    fmpz_poly_one(state->total);
}

static void prefix_counts_clear(prefix_counts *state)
{
    for (slong i = 0; i < state->letters; i++) {
        fmpz_poly_clear(state->ending + i);
    }
    wgf_free(state->ending);
    fmpz_poly_clear(state->others);
    fmpz_poly_clear(state->total);
}

/* result = counts * (z + ... + z^longest), by a sliding sum. */
static void append_runs(fmpz_poly_t result, const fmpz_poly_t counts, slong longest, slong terms)
{
    slong length = FLINT_MIN(terms, counts->length + FLINT_MIN(longest, terms));
    fmpz_poly_fit_length(result, length);
    fmpz_zero(result->coeffs);
    for (slong k = 1; k < length; k++) {
        fmpz_set(result->coeffs + k, result->coeffs + k - 1);
        if (k <= counts->length) {
            fmpz_add(result->coeffs + k, result->coeffs + k, counts->coeffs + k - 1);
        }
        if (k > longest) {
            fmpz_sub(result->coeffs + k, result->coeffs + k, counts->coeffs + k - 1 - longest);
        }
    }
    _fmpz_poly_set_length(result, length);
    _fmpz_poly_normalise(result);
}

/* `longest_run` is r, or 0 for plain subsequences. */
static void read_letter(prefix_counts *state, wgf_letter letter, slong longest_run)
{
    fmpz_poly_struct *ending = state->ending + letter;
    fmpz_poly_sub(state->others, state->total, ending);
    if (longest_run == 0) {
        fmpz_poly_swap(ending, state->total);
        wgf_subseq_times_z(ending, state->terms);
    } else if (state->terms == WGF_AT_ONE) {
        fmpz_poly_scalar_mul_si(ending, state->others, longest_run);
    } else {
        append_runs(ending, state->others, longest_run, state->terms);
    }
    fmpz_poly_add(state->total, state->others, ending);
}

/* Each letter multiplies the total by at most `choices`. */
static wgf_cost reading_cost(slong length, double choices, slong letters, slong terms)
{
    double bits = (double)length * log2(choices);
    double width = (double)FLINT_MAX(terms, 1);
    if (terms != WGF_AT_ONE) {
        bits = fmin(bits, width * log2((double)letters + 1));
    }
    return (wgf_cost){bits, width * ((double)letters + 3),
                      2 * (double)length * width * wgf_addition_work(bits / 2)};
}

static wgf_loop reading_loop(slong letters, wgf_cost cost)
{
    return wgf_loop_of("counting subsequences", letters, cost.work / (double)(letters + 1));
}

wgf_status wgf_subseq_single_poly(fmpz_poly_t counts, const wgf_subseq_question *question,
                                  slong terms, wgf_context *ctx)
{
    wgf_word x = question->x;
    slong longest_run = question->subseq->measure == WGF_SUBSEQ_RUNS ? question->subseq->bound : 0;
    double choices = longest_run > 0 ? (double)longest_run + 1 : 2;
    wgf_cost cost = reading_cost(x.length, choices, question->letters, terms);
    wgf_status status = wgf_check_cost(cost, "counting these subsequences", WGF_SUBSEQ_REMEDY, ctx);
    if (status != WGF_OK) {
        return status;
    }
    prefix_counts state;
    prefix_counts_init(&state, question->letters, terms);
    wgf_loop loop = reading_loop(x.length, cost);
    for (slong i = 0; i < x.length && status == WGF_OK; i++) {
        status = wgf_loop_progress(loop, i, ctx);
        read_letter(&state, x.letters[i], longest_run);
    }
    fmpz_poly_swap(counts, state.total);
    prefix_counts_clear(&state);
    return status;
}

/* The words a v b have the span from the first a to the last b, and v is any subsequence between
 * the two (Lemma 10 and Corollary 1). One reading from each first place meets every last one. */
typedef struct {
    wgf_subseq_question question;
    wgf_subseq_lengths middles; /* the lengths of v */
    slong *last;                /* place of each letter */
    wgf_loop loop;
    fmpz_poly_t counts;
} span_job;

static wgf_status add_spans_from(span_job *job, slong first, wgf_context *ctx)
{
    wgf_word x = job->question.x;
    slong terms = wgf_sum_terms(job->middles, x.length);
    prefix_counts by_length;
    prefix_counts total;
    prefix_counts_init(&by_length, job->question.letters, terms);
    prefix_counts_init(&total, job->question.letters, WGF_AT_ONE);
    fmpz_poly_truncate(by_length.total, terms);
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = wgf_poll(ctx);
    for (slong i = first + 1; i < x.length && status == WGF_OK; i++) {
        status = wgf_loop_progress(job->loop, x.letters[first] * x.length + i, ctx);
        if (job->last[x.letters[i]] == i) {
            fmpz *of_span = job->counts->coeffs + i - first + 1;
            wgf_sum_over_lengths(count, by_length.total, total.total, job->middles, x.length);
            fmpz_add(of_span, of_span, count);
        }
        if (terms > 0) {
            read_letter(&by_length, x.letters[i], 0);
        }
        if (wgf_sum_needs_total(job->middles, x.length)) {
            read_letter(&total, x.letters[i], 0);
        }
    }
    fmpz_clear(count);
    prefix_counts_clear(&by_length);
    prefix_counts_clear(&total);
    return status;
}

static wgf_status count_spans(fmpz_poly_t counts, span_job *job, wgf_context *ctx)
{
    wgf_word x = job->question.x;
    wgf_subseq_lengths lengths = job->question.subseq->lengths;
    job->last = WGF_NEW(slong, job->question.letters);
    for (slong i = 0; i < x.length; i++) {
        job->last[x.letters[i]] = i;
    }
    fmpz_poly_init2(job->counts, x.length + 2);
    _fmpz_poly_set_length(job->counts, x.length + 2);
    fmpz_set_si(job->counts->coeffs, lengths.least == 0);
    fmpz_set_si(job->counts->coeffs + 1,
                lengths.least <= 1 && lengths.most >= 1 ? job->question.letters : 0);
    wgf_status status = WGF_OK;
    for (slong i = 0, met = 0; i < x.length && lengths.most >= 2 && status == WGF_OK; i++) {
        if (x.letters[i] == met) { /* letters are numbered by first appearance */
            status = add_spans_from(job, i, ctx);
            met++;
        }
    }
    if (status == WGF_OK) {
        _fmpz_poly_normalise(job->counts);
        fmpz_poly_swap(counts, job->counts);
    }
    fmpz_poly_clear(job->counts);
    wgf_free(job->last);
    return status;
}

static wgf_cost span_cost(const span_job *job)
{
    slong length = job->question.x.length;
    slong letters = job->question.letters;
    wgf_cost cost =
        reading_cost(length, 2, letters, FLINT_MAX(wgf_sum_terms(job->middles, length), 1));
    if (wgf_sum_needs_total(job->middles, length)) {
        wgf_cost total = reading_cost(length, 2, letters, WGF_AT_ONE);
        cost = total.work > cost.work ? total : cost;
    }
    cost.work *= (double)letters;
    cost.numbers += fmin((double)length, (double)letters * (double)letters);
    return cost;
}

wgf_status wgf_subseq_by_span(fmpz_poly_t counts, const wgf_subseq *subseq, wgf_word x,
                              wgf_context *ctx)
{
    span_job job = {.middles = {FLINT_MAX(subseq->lengths.least - 2, 0), subseq->lengths.most - 2}};
    wgf_status status = wgf_subseq_check_distinct(subseq, "spans", ctx);
    if (status == WGF_OK) {
        status = wgf_subseq_question_init(&job.question, subseq, &x, 1, false, ctx);
    }
    if (status == WGF_OK) {
        wgf_cost cost = span_cost(&job);
        job.loop = reading_loop(job.question.letters * x.length, cost);
        status =
            wgf_check_cost(cost, "counting these subsequences by span", WGF_SUBSEQ_REMEDY, ctx);
    }
    if (status == WGF_OK) {
        status = count_spans(counts, &job, ctx);
    }
    wgf_free(job.question.words);
    return status;
}
