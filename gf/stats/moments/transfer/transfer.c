#include <math.h>
#include <string.h>

#include "automata/product/conditioned.h"
#include "gf/stats/moments/problem.h"
#include "gf/stats/moments/transfer/linear_forms.h"
#include "lib/base/report.h"

typedef struct {
    const wgf_study *study;
    double *work; /* a rough cost of each row's own chain */
} job;

static wgf_target target_of(const wgf_study *study, slong row, slong column)
{
    const wgf_id *counts = study->counts.items;
    return row == column ? (wgf_target){counts[row], WGF_NONE, FLINT_MAX(2, study->orders)}
                         : (wgf_target){counts[row], counts[column], 2};
}

/* A joint cumulant of occurrences is 0 unless they hang together by shared letters. Returns the
 * most letters that such a group covers. */
static slong widest_group(const wgf_study *study, wgf_target target)
{
    slong longest = study->longest[target.count];
    return target.other == WGF_NONE ? target.order * (longest - 1) + 1
                                    : longest + study->longest[target.other] - 1;
}

/* Unless counts are non-overlapping, the automaton forgets all but the last letters, so it adds
 * to the source's recurrence only a delay, at each end of a ring. */
static wgf_foresight foresee(const wgf_study *study, const wgf_weighted_automaton *chain,
                             wgf_target target)
{
    wgf_foresight known = {-1, chain->order_bound, wgf_query_is_restricted(&study->query)};
    if (wgf_study_is_local(study)) {
        known.linear_from = widest_group(study, target);
    } else if (!known.conditioned && !(study->query.counting & WGF_COUNT_NON_OVERLAPPING)) {
        slong longest = study->longest[target.count];
        if (target.other != WGF_NONE) {
            longest = FLINT_MAX(longest, study->longest[target.other]);
        }
        known.order_bound =
            FLINT_MIN(known.order_bound, study->query.source->histories + 2 * longest);
    }
    return known;
}

static wgf_status chain_of(wgf_weighted_automaton **chain, const wgf_study *study,
                           wgf_target target, wgf_context *ctx)
{
    wgf_id counts[] = {target.count, target.other};
    const wgf_ids chosen = {counts, target.other == WGF_NONE ? 1 : 2, 2};
    wgf_weighted_automaton *plain = NULL;
    wgf_status status = wgf_weighted_automaton_new(&plain, &study->query, &chosen, ctx);
    if (status == WGF_PAST_LIMIT) {
        /* The automaton's own remedy is to ask for moments. */
        const char *message = wgf_context_message(ctx);
        wgf_set_message(ctx,
                        "%.*s; shorten the gaps, or ask only for means and covariances of all "
                        "occurrences in a line of independent letters, which need no automaton",
                        (int)strcspn(message, ";"), message);
    }
    if (status != WGF_OK || study->query.condition_count == 0) {
        *chain = plain;
        return status;
    }
    status = wgf_weighted_automaton_conditioned(chain, plain, &study->query, study->length, ctx);
    wgf_weighted_automaton_free(plain);
    return status;
}

static void move_entry(wgf_array *to, slong row, slong column, wgf_array *from, slong index)
{
    wgf_formula **place = to->entries + row * to->columns + column;
    wgf_formula_free(*place);
    *place = from->entries[index];
    from->entries[index] = NULL;
}

static void store(const wgf_study *study, wgf_moment_part part, slong row, slong column,
                  wgf_array *list)
{
    const wgf_moments *result = study->result;
    move_entry(result->covariance[part], row, column, list, row == column);
    if (row == column) {
        move_entry(result->mean[part], row, 0, list, 0);
        for (slong k = 2; k < study->orders; k++) {
            move_entry(result->cumulants[part], row, k, list, k);
        }
    }
}

/* The steps that do not grow with the length. */
static double rough_work(const wgf_study *study, const wgf_jet *jet, wgf_foresight known)
{
    double states = (double)jet->chain->states;
    double work = 1e5 + 1e4 * states;
    if (known.linear_from >= 0) {
        return work + wgf_jet_step_work(jet, known.linear_from);
    }
    return study->length == WGF_LINEAR ? work + 2e3 * states * states : work;
}

static wgf_status answer(const wgf_study *study, double *work, const wgf_jet *jet, slong row,
                         slong column, wgf_context *ctx)
{
    wgf_foresight known = foresee(study, jet->chain, jet->target);
    *work = rough_work(study, jet, known);
    wgf_trend trend = {0};
    wgf_array *values = NULL;
    wgf_status status = WGF_OK;
    bool linear = study->length == WGF_LINEAR;
    if (linear) {
        status = wgf_trend_of(&trend, jet, known, ctx);
    } else {
        status = wgf_cumulants_at(&values, work, jet, study->length, known, ctx);
    }
    if (status == WGF_OK && !linear) {
        store(study, WGF_PART_VALUE, row, column, values);
    } else if (status == WGF_OK) {
        slong *from = study->exact_from + row;
        store(study, WGF_PART_RATE, row, column, trend.rates);
        store(study, WGF_PART_CONSTANT, row, column, trend.constants);
        *from =
            FLINT_MIN(*from, trend.exact_from) < 0 ? WGF_NEVER : FLINT_MAX(*from, trend.exact_from);
    }
    wgf_trend_clear(&trend);
    wgf_array_free(values);
    return status;
}

static wgf_status fill_entry(const wgf_study *study, double *work, slong row, slong column,
                             wgf_context *ctx)
{
    wgf_target target = target_of(study, row, column);
    wgf_weighted_automaton *chain = NULL;
    wgf_jet jet = {0};
    wgf_status status = chain_of(&chain, study, target, ctx);
    if (status == WGF_OK) {
        status = wgf_jet_init(&jet, chain, &study->weights, target, ctx);
    }
    if (status == WGF_OK) {
        status = answer(study, work, &jet, row, column, ctx);
    }
    wgf_jet_clear(&jet);
    wgf_weighted_automaton_free(chain);
    return status;
}

static wgf_status fill_diagonal(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const job *self = data;
    return fill_entry(self->study, self->work + row, row, row, ctx);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const wgf_study *study = ((const job *)data)->study;
    wgf_status status = WGF_OK;
    double work = 0;
    for (slong column = row + 1; column < study->counts.length && status == WGF_OK; column++) {
        status = fill_entry(study, &work, row, column, ctx);
    }
    return status;
}

/* The chain of two counts is at least as large as that of either. */
static wgf_status check_pairs(const job *self, wgf_context *ctx)
{
    slong rows = self->study->counts.length;
    double work = 0;
    for (slong row = 0; row < rows; row++) {
        work += self->work[row] * (double)(rows - 1) / 2;
    }
    bool bounded = self->study->length == WGF_LINEAR || wgf_study_is_local(self->study);
    return wgf_check(ctx, WGF_LIMIT_WORK, work, "the covariance matrix",
                     bounded ? "give fewer patterns at a time"
                             : "give fewer patterns at a time, or ask for decimals with --digits");
}

wgf_status wgf_study_chains(const wgf_study *study, bool with_pairs, wgf_context *ctx)
{
    job self = {study, WGF_NEW(double, study->counts.length)};
    wgf_status status = wgf_study_rows(study, fill_diagonal, &self, "cumulants", ctx);
    if (status == WGF_OK && with_pairs) {
        status = check_pairs(&self, ctx);
    }
    if (status == WGF_OK && with_pairs) {
        status = wgf_study_rows(study, fill_row, &self, "covariances", ctx);
    }
    wgf_free(self.work);
    return status;
}

/* The variance of the longest pattern nearly always settles last, and then spares all the other
 * chains; so it comes first. */
wgf_status wgf_study_short_rings(const wgf_study *study, wgf_context *ctx)
{
    slong rows = study->counts.length;
    slong first = 0;
    for (slong row = 0; row < rows; row++) {
        study->exact_from[row] = 0;
        first = study->longest[row] > study->longest[first] ? row : first;
    }
    double work = 0;
    wgf_status status = fill_entry(study, &work, first, first, ctx);
    slong known = study->exact_from[first];
    for (slong row = 0; row < rows && status == WGF_OK; row++) {
        for (slong column = row; column < rows && status == WGF_OK; column++) {
            if (widest_group(study, target_of(study, row, column)) > known) {
                status = fill_entry(study, &work, row, column, ctx);
                known = FLINT_MAX(known, study->exact_from[row]);
            }
        }
    }
    return status;
}
