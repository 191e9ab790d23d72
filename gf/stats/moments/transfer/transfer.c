/* Moments from the transfer matrix, one automaton for each entry of the covariance matrix. */
#include "gf/stats/moments/methods.h"

#include <math.h>

#include "automata/product/conditioned.h"
#include "gf/stats/moments/transfer/forms.h"

#define DIGITS WGF_OPTION("digits")
#define FEWER_PATTERNS "give fewer patterns at a time"

static wgf_cumulant_spec spec_of(const wgf_moment_problem *problem, slong row, slong column)
{
    const wgf_id *counts = problem->counts.items;
    return row == column ? (wgf_cumulant_spec){counts[row], WGF_NONE, FLINT_MAX(2, problem->orders)}
                         : (wgf_cumulant_spec){counts[row], counts[column], 2};
}

/* For m-dependent counts, a joint cumulant of occurrences is 0 unless overlaps link them into one
 * cluster. Returns the most letters that such a cluster spans. */
static slong widest_cluster(const wgf_moment_problem *problem, wgf_cumulant_spec spec)
{
    slong longest = problem->longest[spec.count];
    return spec.other == WGF_NONE ? spec.order * (longest - 1) + 1
                                  : longest + problem->longest[spec.other] - 1;
}

/* For local counts without conditions, the automaton forgets all but the last letters. It
 * then lengthens the source's recurrence by at most a word at each end of the text. */
static wgf_cumulant_bounds bounds_of(const wgf_moment_problem *problem, const wgf_taylor *taylor)
{
    const wgf_query *query = &problem->query;
    wgf_cumulant_spec spec = taylor->spec;
    wgf_cumulant_bounds known = {WGF_NEVER, taylor->automaton->order_bound};
    if (wgf_is_m_dependent(query)) {
        known.linear_from = widest_cluster(problem, spec);
    } else if (!wgf_query_is_restricted(query) && wgf_traits_of(query).local) {
        slong longest = FLINT_MAX(problem->longest[spec.count],
                                  spec.other != WGF_NONE ? problem->longest[spec.other] : 0);
        known.order_bound = FLINT_MIN(known.order_bound, query->source->histories + 2 * longest);
    }
    return known;
}

static wgf_status automaton_of(wgf_weighted_automaton **automaton,
                               const wgf_moment_problem *problem, wgf_cumulant_spec spec,
                               wgf_context *ctx)
{
    const wgf_query *query = &problem->query;
    wgf_id counts[] = {spec.count, spec.other};
    const wgf_ids chosen = {counts, spec.other == WGF_NONE ? 1 : 2, 2};
    wgf_weighted_automaton *plain = NULL;
    wgf_status status = wgf_weighted_automaton_new(&plain, query, &chosen, ctx);
    if (status == WGF_PAST_LIMIT) {
        /* The automaton's own remedy is to ask for moments. */
        wgf_set_remedy(ctx, wgf_traits_of(query).finite
                                ? "shorten the gaps, or ask only for means and covariances of all "
                                  "occurrences in a linear text of independent letters, which need "
                                  "no automaton"
                                : "shorten the gaps, or give fewer patterns at a time");
    }
    if (status != WGF_OK || query->condition_count == 0) {
        *automaton = plain;
        return status;
    }
    status = wgf_weighted_automaton_conditioned(automaton, plain, query, problem->length, ctx);
    wgf_weighted_automaton_free(plain);
    return status;
}

static void move_entry(wgf_array *to, slong row, slong column, wgf_formula **from)
{
    if (to != NULL) {
        wgf_formula **place = to->entries + row * to->columns + column;
        wgf_formula_free(*place);
        *place = *from;
        *from = NULL;
    }
}

/* Moves a column of cumulants into the result: their values, or their coefficients of a power. */
static void store(const wgf_moment_problem *problem, slong row, slong column, wgf_array *from,
                  slong power)
{
    wgf_array *arrays[WGF_MOMENT_KINDS];
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        arrays[kind] = problem->length == WGF_LINEAR
                           ? wgf_moments_power(problem->result, kind, power)
                           : problem->result->exact[WGF_PART_VALUE][kind];
    }
    wgf_formula **entries = from->entries + power;
    move_entry(arrays[WGF_MOMENT_COVARIANCE], row, column,
               entries + (row == column) * from->columns);
    if (row == column) {
        move_entry(arrays[WGF_MOMENT_MEAN], row, 0, entries);
        for (slong k = 2; k < problem->orders; k++) {
            move_entry(arrays[WGF_MOMENT_CUMULANTS], row, k, entries + k * from->columns);
        }
    }
}

/* The cumulants have denominators up to scale^(order * length), and putting them in lowest terms
 * adds to the `work` of finding the moments. */
static wgf_status check_answer(double *work, const wgf_taylor *taylor, slong length,
                               wgf_context *ctx)
{
    const fmpz_mpoly_struct *scale = taylor->weights->scale;
    double order = (double)taylor->spec.order;
    fmpz_t last; /* of its coefficients, which may be negative among symbols */
    fmpz_init(last);
    fmpz_abs(last, scale->coeffs + scale->length - 1);
    double digits = order * (double)length * fmpz_dlog(last) / log(10);
    fmpz_clear(last);
    double words = digits / 19 + 2;
    *work += 300 * order * words * pow(log2(words), 2);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_DIGITS, digits, "the exact answer", NULL);
    return status != WGF_OK ? status
                            : wgf_check(ctx, WGF_LIMIT_WORK, *work, "the exact answer", NULL);
}

/* The cumulants from the binomial moments at the length itself, found in the cheaper way. */
static wgf_status compute_at(wgf_array **values, double *work, const wgf_taylor *taylor,
                             slong length, slong order_bound, wgf_context *ctx)
{
    wgf_lasting lasting;
    wgf_status status = wgf_lasting_init(&lasting, taylor, ctx);
    double iterating = status == WGF_OK ? wgf_lasting_work(taylor, &lasting, length) : 0;
    double recurring = wgf_recurrence_work(taylor, length, order_bound);
    fmpz_mpoly_struct *moments = NULL;
    *work += fmin(iterating, recurring);
    if (status == WGF_OK) {
        status = check_answer(work, iterating <= recurring ? lasting.taylor : taylor, length, ctx);
    }
    if (status == WGF_OK) {
        status = iterating <= recurring
                     ? wgf_binomial_by_lasting(&moments, taylor, &lasting, length, ctx)
                     : wgf_binomial_by_recurrence(&moments, taylor, length, ctx);
    }
    wgf_lasting_clear(&lasting);
    if (status == WGF_OK && moments->length == 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "no text of length %ld that the source can give meets the conditions, so "
                          "there are no moments" WGF_REMEDY "loosen them or change the length",
                          (long)length);
    }
    status = status == WGF_OK ? wgf_cumulants_of_binomial(values, taylor, moments, ctx) : status;
    wgf_polynomials_free(moments, taylor->monomials, taylor->weights->ring);
    return status;
}

static wgf_status fill_values(const wgf_moment_problem *problem, const wgf_taylor *taylor,
                              slong row, slong column, double *work, wgf_context *ctx)
{
    wgf_cumulant_bounds known = bounds_of(problem, taylor);
    bool is_conditioned = wgf_query_is_restricted(&problem->query);
    wgf_array *values = NULL;
    wgf_status status = WGF_OK;
    /* The search for exact linear forms takes up to 2 * monomials * order_bound steps. */
    if (known.linear_from != WGF_NEVER ||
        (!is_conditioned && problem->length / taylor->monomials / 4 > known.order_bound)) {
        status = wgf_extrapolate_cumulants(&values, taylor, problem->length, known, ctx);
    }
    if (status == WGF_OK && values == NULL) {
        status = compute_at(&values, work, taylor, problem->length, known.order_bound, ctx);
    }
    if (status == WGF_OK) {
        store(problem, row, column, values, 0);
    } else if (status == WGF_PAST_LIMIT && known.linear_from == WGF_NEVER) {
        /* Whichever step met the limit, the cause is the length. */
        wgf_set_remedy(ctx, !wgf_query_has_conditions(&problem->query) &&
                                    taylor->weights->ring->count == 0
                                ? "ask for certified decimals with " DIGITS
                                : "ask for shorter texts");
    }
    wgf_array_free(values);
    return status;
}

/* A mean may be exact sooner than its variance, or although that never is. */
static wgf_status find_mean_exact_from(slong *from, const wgf_moment_problem *problem,
                                       const wgf_taylor *taylor, wgf_context *ctx)
{
    wgf_taylor first_order = *taylor;
    first_order.spec.order = 1;
    first_order.monomials = 2;
    return wgf_cumulants_exact_from(from, &first_order, bounds_of(problem, taylor), ctx);
}

static wgf_status fill_forms(const wgf_moment_problem *problem, const wgf_taylor *taylor, slong row,
                             slong column, wgf_context *ctx)
{
    wgf_moments *result = problem->result;
    wgf_cumulant_forms forms = {0};
    wgf_status status = wgf_cumulant_forms_init(&forms, taylor, bounds_of(problem, taylor), ctx);
    for (slong power = 0; status == WGF_OK && power < forms.coefficients->columns; power++) {
        store(problem, row, column, forms.coefficients, power);
    }
    wgf_array_free(forms.coefficients);
    problem->exact_from[row] = wgf_later_length(problem->exact_from[row], forms.exact_from);
    if (status != WGF_OK || result->mean_exact_from == NULL) {
        return status;
    }
    result->covariance_exact_from[row * result->rows + column] = forms.exact_from;
    result->covariance_exact_from[column * result->rows + row] = forms.exact_from;
    return row == column ? find_mean_exact_from(result->mean_exact_from + row, problem, taylor, ctx)
                         : WGF_OK;
}

/* An estimate of the work for one entry that does not grow with the length. */
static double fixed_work(const wgf_moment_problem *problem, const wgf_taylor *taylor)
{
    double states = (double)taylor->automaton->states;
    double work = 1e5 + 1e4 * states;
    if (wgf_is_m_dependent(&problem->query)) {
        return work + wgf_iteration_work(taylor, widest_cluster(problem, taylor->spec));
    }
    return problem->length == WGF_LINEAR ? work + 2e3 * states * states : work;
}

static wgf_status fill_entries(const wgf_moment_problem *problem, slong row, slong first,
                               slong last, double *work, void *data, wgf_context *ctx)
{
    (void)data;
    wgf_status status = WGF_OK;
    for (slong column = first; column <= last && status == WGF_OK; column++) {
        wgf_cumulant_spec spec = spec_of(problem, row, column);
        wgf_weighted_automaton *automaton = NULL;
        wgf_taylor taylor = {0};
        status = automaton_of(&automaton, problem, spec, ctx);
        if (status == WGF_OK) {
            status = wgf_taylor_init(&taylor, automaton, &problem->weights, spec, ctx);
        }
        if (status == WGF_OK) {
            *work = fixed_work(problem, &taylor);
            status = problem->length == WGF_LINEAR
                         ? fill_forms(problem, &taylor, row, column, ctx)
                         : fill_values(problem, &taylor, row, column, work, ctx);
        }
        wgf_taylor_clear(&taylor);
        wgf_weighted_automaton_free(automaton);
    }
    return status;
}

/* The automaton of two counts is at least as large as that of either. */
static wgf_status check_pairs(const wgf_moment_problem *problem, const double *work,
                              wgf_context *ctx)
{
    slong rows = problem->counts.length;
    double total = 0;
    for (slong row = 0; row < rows; row++) {
        total += work[row] * (double)(rows - 1) / 2;
    }
    bool is_short = problem->length == WGF_LINEAR || wgf_is_m_dependent(&problem->query);
    return wgf_check(ctx, WGF_LIMIT_WORK, total, "the covariance matrix",
                     is_short ? FEWER_PATTERNS
                              : FEWER_PATTERNS ", or ask for decimals with " DIGITS);
}

wgf_status wgf_moments_by_transfer(const wgf_moment_problem *problem, bool with_pairs,
                                   wgf_context *ctx)
{
    wgf_moment_method method = {fill_entries, with_pairs ? check_pairs : NULL, "cumulants", NULL};
    return wgf_moment_problem_fill(problem, method, ctx);
}

/* An entry is exact once the text is as long as its widest cluster, and needs no automaton if some
 * other entry is not exact before then. The variance of the longest pattern nearly always becomes
 * exact last, so it comes first. */
wgf_status wgf_circular_exact_from(const wgf_moment_problem *problem, wgf_context *ctx)
{
    slong rows = problem->counts.length;
    slong first = 0;
    for (slong row = 0; row < rows; row++) {
        problem->exact_from[row] = 0;
        first = problem->longest[row] > problem->longest[first] ? row : first;
    }
    double work = 0;
    wgf_status status = fill_entries(problem, first, first, first, &work, NULL, ctx);
    slong latest = problem->exact_from[first];
    for (slong row = 0; row < rows && status == WGF_OK; row++) {
        for (slong column = row; column < rows && status == WGF_OK; column++) {
            if (widest_cluster(problem, spec_of(problem, row, column)) > latest) {
                status = fill_entries(problem, row, column, column, &work, NULL, ctx);
                latest = FLINT_MAX(latest, problem->exact_from[row]);
            }
        }
    }
    return status;
}
