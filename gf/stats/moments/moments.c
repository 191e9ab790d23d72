/* Exact moments: the choice between the methods of overlaps/ and transfer/. */
#include "gf/stats/moments/moments.h"

#include <math.h>

#include "gf/stats/linear/sparse.h"
#include "gf/stats/moments/methods.h"

/* Finds the longest words, if all patterns have one. Two words of one length never end together, so
 * if no pattern mixes lengths then counting positions is counting words, which overlaps can do. */
static wgf_status measure_patterns(wgf_moment_problem *problem, wgf_context *ctx)
{
    wgf_query *query = &problem->query;
    bool mixed = false;
    if (!wgf_traits_of(query).finite) {
        return WGF_OK;
    }
    for (slong pattern = 0; pattern < query->patterns->count; pattern++) {
        const wgf_dfa *dfa = NULL;
        wgf_status status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
        if (status != WGF_OK) {
            return status;
        }
        slong *longest = problem->longest + wgf_query_count_of(query, pattern);
        *longest = FLINT_MAX(FLINT_MAX(*longest, 1), dfa->longest);
        mixed = mixed || dfa->shortest < dfa->longest;
    }
    if (!mixed) {
        query->counting &= ~(unsigned)WGF_COUNT_POSITIONS;
    }
    return WGF_OK;
}

static void add_higher_powers(wgf_moments *made, wgf_moment_kind kind, const wgf_ring *ring)
{
    slong count = wgf_moments_order(made, kind) - 1;
    made->higher[kind] = count > 0 ? WGF_NEW(wgf_array *, count) : NULL;
    for (slong i = 0; i < count; i++) {
        made->higher[kind][i] = wgf_array_new(ring, made->rows, wgf_moments_columns(made, kind));
    }
}

/* Moments with an array, of NULL entries, for each kind and part that the problem asks for. */
static wgf_moments *new_result(const wgf_moment_problem *problem)
{
    wgf_moments *made = wgf_moments_empty(&problem->query, problem->length, problem->orders);
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        slong columns = wgf_moments_columns(made, kind);
        for (int part = 0; part < WGF_PARTS && columns > 0; part++) {
            if ((part == WGF_PART_VALUE) == (problem->length != WGF_LINEAR)) {
                made->exact[part][kind] = wgf_array_new(problem->weights.ring, made->rows, columns);
            }
        }
        if (problem->length == WGF_LINEAR && !wgf_is_m_dependent(&problem->query)) {
            add_higher_powers(made, kind, problem->weights.ring);
        }
    }
    if (problem->length == WGF_LINEAR && !wgf_traits_of(&problem->query).finite) {
        made->mean_exact_from = WGF_NEW(slong, made->rows);
        made->covariance_exact_from = WGF_NEW(slong, made->rows * made->rows);
    }
    return made;
}

/* Overlaps give the means and covariances where they apply, and the transfer matrix the rest. */
static wgf_status fill(const wgf_moment_problem *problem, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(&problem->query);
    if (!wgf_is_m_dependent(&problem->query) || !traits.additive || traits.circular) {
        return wgf_moments_by_transfer(problem, true, ctx);
    }
    wgf_status status = wgf_moments_by_overlaps(problem, ctx);
    return status == WGF_OK && problem->orders > 2 ? wgf_moments_by_transfer(problem, false, ctx)
                                                   : status;
}

/* Sets a part of `to` to `factor` times the rates that `from` has. */
static wgf_status scale_rates(wgf_moments *to, wgf_moment_part part, const wgf_moments *from,
                              slong factor, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    fmpz_t times;
    fmpz_init_set_si(times, factor);
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        slong columns = wgf_moments_columns(to, kind);
        for (slong i = 0; i < to->rows * columns && status == WGF_OK; i++) {
            const wgf_formula *rate = from->exact[WGF_PART_RATE][kind]->entries[i];
            if (rate != NULL) {
                wgf_formula_mul_fmpz(wgf_array_at(to->exact[part][kind], i / columns, i % columns),
                                     rate, times);
                status = wgf_poll(ctx);
            }
        }
    }
    fmpz_clear(times);
    return status;
}

/* Whether the text is circular, and too long for the occurrences in one cumulant to overlap one
 * another all the way round. */
static bool is_long_circular(const wgf_moment_problem *problem)
{
    const wgf_query *query = &problem->query;
    bool is_long = wgf_is_m_dependent(query) && wgf_traits_of(query).circular;
    for (slong i = 0; i < query->count_number && problem->length != WGF_LINEAR; i++) {
        is_long &= problem->length > FLINT_MAX(2, problem->orders) * (problem->longest[i] - 1);
    }
    return is_long;
}

/* Every position of such a text is like one far inside a linear text, so its moments are n times
 * the rates of a linear text. That spares the circular automaton, whose size is the square. */
static wgf_status fill_long_circular(const wgf_moment_problem *problem, wgf_context *ctx)
{
    bool at_length = problem->length != WGF_LINEAR;
    wgf_moment_problem cut_open = *problem;
    cut_open.query.counting &= ~(unsigned)WGF_COUNT_CIRCULAR;
    cut_open.length = WGF_LINEAR;
    cut_open.result = new_result(&cut_open);
    wgf_status status = fill(&cut_open, ctx);
    if (status == WGF_OK) {
        status = scale_rates(problem->result, at_length ? WGF_PART_VALUE : WGF_PART_RATE,
                             cut_open.result, at_length ? problem->length : 1, ctx);
    }
    if (status == WGF_OK && !at_length) {
        status = scale_rates(problem->result, WGF_PART_CONSTANT, cut_open.result, 0, ctx);
        status = status == WGF_OK ? wgf_circular_exact_from(problem, ctx) : status;
    }
    wgf_moments_free(cut_open.result);
    return status;
}

static void copy_entry(wgf_array *to, slong row, slong column, const wgf_formula *entry)
{
    if (entry != NULL) {
        wgf_formula_set(wgf_array_at(to, row, column), entry);
    }
}

/* Fills a row's entries that repeat others: those below the diagonal, and cumulants 1 and 2. Where
 * a power of n is above a kind's order, that kind has no array and the coefficient is 0. */
static void complete_arrays(const wgf_array *mean, wgf_array *covariance, wgf_array *cumulants,
                            slong row)
{
    for (slong column = 0; column < row && covariance != NULL; column++) {
        copy_entry(covariance, row, column, wgf_array_entry(covariance, column, row));
    }
    const wgf_array *lower[] = {mean, covariance};
    for (slong k = 0; cumulants != NULL && k < FLINT_MIN(2, cumulants->columns); k++) {
        if (lower[k] == NULL) {
            wgf_formula_set_si(wgf_array_at(cumulants, row, k), 0);
        } else {
            copy_entry(cumulants, row, k, wgf_array_entry(lower[k], row, k * row));
        }
    }
}

static void complete_row(wgf_moments *result, slong row)
{
    wgf_array *const *values = result->exact[WGF_PART_VALUE];
    complete_arrays(values[WGF_MOMENT_MEAN], values[WGF_MOMENT_COVARIANCE],
                    values[WGF_MOMENT_CUMULANTS], row);
    for (slong power = 0; power <= FLINT_MAX(2, result->orders); power++) {
        complete_arrays(wgf_moments_power(result, WGF_MOMENT_MEAN, power),
                        wgf_moments_power(result, WGF_MOMENT_COVARIANCE, power),
                        wgf_moments_power(result, WGF_MOMENT_CUMULANTS, power), row);
    }
}

static wgf_status solve(wgf_moments **moments, wgf_moment_problem *problem, wgf_context *ctx)
{
    wgf_moments *result = problem->result = new_result(problem);
    wgf_status status =
        is_long_circular(problem) ? fill_long_circular(problem, ctx) : fill(problem, ctx);
    result->exact_from = problem->length == WGF_LINEAR ? 0 : WGF_NEVER;
    for (slong row = 0; row < result->rows && status == WGF_OK; row++) {
        complete_row(result, row);
        result->exact_from = wgf_later_length(result->exact_from, problem->exact_from[row]);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        *moments = result;
    } else {
        wgf_moments_free(result);
    }
    return status;
}

static wgf_status exact_moments(wgf_moments **moments, const wgf_query *query, slong length,
                                slong orders, wgf_context *ctx)
{
    wgf_moment_problem problem = {.query = *query, .length = length, .orders = orders};
    wgf_source *source = NULL;
    wgf_status status = wgf_exact_probabilities(&source, &problem.weights, query->source, ctx);
    problem.query.source = source;
    problem.longest = WGF_NEW(slong, query->count_number);
    problem.exact_from = WGF_NEW(slong, query->count_number);
    wgf_query_free_counts(&problem.counts, query);
    double rows = (double)problem.counts.length;
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 1000 * rows * (rows + (double)orders),
                           "the covariance matrix", "give fewer patterns at a time");
    }
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, 100 * rows * pow((double)orders, 4),
                           "so high an order of cumulants", "ask for fewer");
    }
    status = status == WGF_OK ? measure_patterns(&problem, ctx) : status;
    status = status == WGF_OK ? solve(moments, &problem, ctx) : status;
    wgf_scaled_weights_clear(&problem.weights);
    wgf_source_free(source);
    wgf_ids_clear(&problem.counts);
    wgf_free(problem.longest);
    wgf_free(problem.exact_from);
    return status;
}

wgf_status wgf_moments_at(wgf_moments **moments, const wgf_query *query, slong length,
                          slong cumulants, wgf_context *ctx)
{
    wgf_status status = wgf_moments_check_request(query, length, cumulants, ctx);
    return status == WGF_OK ? exact_moments(moments, query, length, cumulants, ctx) : status;
}

wgf_status wgf_moments_polynomial(wgf_moments **moments, const wgf_query *query, slong cumulants,
                                  wgf_context *ctx)
{
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "moments under conditions have no exact linear form" WGF_REMEDY
                        "give a length");
    }
    wgf_status status = wgf_moments_check_request(query, 0, cumulants, ctx);
    return status == WGF_OK ? exact_moments(moments, query, WGF_LINEAR, cumulants, ctx) : status;
}

wgf_status wgf_moments_linear(wgf_moments **moments, const wgf_query *query, slong cumulants,
                              wgf_context *ctx)
{
    wgf_moments *made = NULL;
    wgf_status status = wgf_moments_polynomial(&made, query, cumulants, ctx);
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS && status == WGF_OK; kind++) {
        if (wgf_moments_nonlinear_degree(made, kind) > 0) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "the start of a text can decide how fast a count grows, so the "
                              "moments are not linear in n" WGF_REMEDY
                              "ask at one length, or call wgf_moments_polynomial");
        }
    }
    if (status == WGF_OK) {
        *moments = made;
    } else {
        wgf_moments_free(made);
    }
    return status;
}
