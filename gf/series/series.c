/* Choosing the way to a system's terms, and bringing them to their final form. */
#include "gf/series/series_internal.h"

#include <math.h>

#include "gf/route.h"
#include "gf/solve/solve.h"
#include "gf/system/conditions.h"
#include "lib/base/report.h"

wgf_status wgf_check_series_cost(wgf_series_cost forecast, bool has_variables, wgf_context *ctx)
{
    const char *what = "the exact answer";
    const char *remedy = has_variables
                             ? "ask for `moments`, `pvalue` or `dist --digits`, or use fewer "
                               "variables (--total, --avoid, --where) or a shorter length"
                             : "ask for fewer terms, for their last digits with --mod, or for "
                               "their size with `asymptotics`";
    const double needs[] = {[WGF_LIMIT_TERMS] = forecast.terms,
                            [WGF_LIMIT_DIGITS] = forecast.digits,
                            [WGF_LIMIT_MEMORY] = forecast.bytes,
                            [WGF_LIMIT_WORK] = forecast.work};
    wgf_status status = WGF_OK;
    for (int limit = WGF_LIMIT_TERMS; limit <= WGF_LIMIT_WORK && status == WGF_OK; limit++) {
        status = wgf_check(ctx, (wgf_limit)limit, needs[limit], what, remedy);
    }
    return status;
}

static wgf_status check_modulus(const fmpz *modulus, const wgf_system *system, wgf_context *ctx)
{
    if (fmpz_cmp_ui(modulus, 2) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a modulus is at least 2; give a larger one");
    }
    if (!fmpz_mpoly_is_fmpz(system->scale, system->ring->ctx)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "weights with symbols in a denominator have no residue; drop --mod");
    }
    fmpz_t common;
    fmpz_init(common);
    fmpz_gcd(common, modulus, system->scale->coeffs);
    bool coprime = fmpz_is_one(common);
    fmpz_clear(common);
    return coprime
               ? WGF_OK
               : wgf_fail(ctx, WGF_BAD_INPUT,
                          "the modulus shares a factor with the weights' denominators, so the "
                          "terms have no residue; take another, or count texts without weights");
}

/* The digits of scale^n, which the term of length n is divided by. A power of a sum has a term for
 * each way to share out n, as far as its symbols can tell those apart. */
static double digits_of_power(const wgf_system *system, double n)
{
    const fmpz_mpoly_struct *scale = system->scale;
    double terms = 1;
    double directions = 0;
    for (slong v = 0; v < system->ring->count && directions < (double)scale->length - 1; v++) {
        if (fmpz_mpoly_degree_si(scale, v, system->ring->ctx) > 0) {
            terms *= 1 + n / ++directions;
        }
    }
    fmpz_t largest;
    fmpz_t sum;
    fmpz_init(largest);
    fmpz_init(sum);
    fmpz_mpoly_heights(largest, sum, scale, system->ring->ctx);
    double digits = terms * n * fmpz_dlog(sum) / log(10);
    fmpz_clear(largest);
    fmpz_clear(sum);
    return digits;
}

static wgf_status check_range(wgf_term_range range, const wgf_system *system, wgf_context *ctx)
{
    if (range.first < 0 || range.last < range.first) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there are no terms from %ld to %ld; give lengths that rise from 0 or more",
                        range.first, range.last);
    }
    double count = (double)(range.last - range.first) + 1;
    wgf_series_cost least = {.terms = count, .bytes = WGF_BYTES_A_FORMULA * count};
    if (range.modulus == NULL) {
        double middle = ((double)range.first + (double)range.last) / 2;
        least.digits = count * digits_of_power(system, middle);
    }
    wgf_status status = wgf_check_series_cost(least, system->ring->count > 1, ctx);
    return status == WGF_OK && range.modulus != NULL ? check_modulus(range.modulus, system, ctx)
                                                     : status;
}

/* Solving costs about as much as stepping to a few times the order_bound. Halving then saves a
 * factor of n, but loses a constant one, which is larger the more variables the products have. */
static bool is_far(wgf_term_range range, const wgf_system *system)
{
    wgf_ids variables = {0};
    wgf_system_variables(&variables, system);
    slong count = variables.length;
    wgf_ids_clear(&variables);
    double order_bound = (double)wgf_system_order_bound(system);
    double break_even = count == 0   ? 200 + 8 * order_bound
                        : count == 1 ? 1000 + 200 * order_bound
                                     : 1e5 + order_bound;
    return (double)range.first > break_even * (double)(range.last - range.first + 1);
}

static wgf_status far_terms(wgf_array *terms, const wgf_system *system, wgf_term_range range,
                            wgf_context *ctx)
{
    /* The same equations without their scale give y[0] itself. */
    wgf_system plain = *system;
    fmpz_mpoly_init(plain.scale, system->ring->ctx);
    fmpz_mpoly_one(plain.scale, system->ring->ctx);
    wgf_formula *function = NULL;
    wgf_status status = wgf_solve(&function, &plain, ctx);
    fmpz_mpoly_clear(plain.scale, system->ring->ctx);
    for (slong i = 0; i < terms->rows && status == WGF_OK; i++) {
        status = wgf_term_by_bostan_mori(wgf_array_at(terms, i, 0)->numerator, function,
                                         range.first + i, range.modulus, ctx);
    }
    wgf_formula_free(function);
    return status;
}

/* The coefficients of y[0], which lack their powers of the scale. */
static wgf_status raw_terms(wgf_array **terms, const wgf_system *system, wgf_term_range range,
                            wgf_context *ctx)
{
    wgf_status status = check_range(range, system, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_array *made = wgf_array_new(system->ring, range.last - range.first + 1, 1);
    status = is_far(range, system) ? far_terms(made, system, range, ctx)
                                   : wgf_terms_by_iteration(made, system, range, ctx);
    if (status != WGF_OK) {
        wgf_array_free(made);
        return status;
    }
    *terms = made;
    return WGF_OK;
}

static void divide_modulo(wgf_formula *term, const fmpz_t scale, slong n, const fmpz_t modulus)
{
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_invmod(factor, scale, modulus);
    fmpz_powm_ui(factor, factor, (ulong)n, modulus);
    fmpz_mpoly_scalar_mul_fmpz(term->numerator, term->numerator, factor, term->ring->ctx);
    wgf_reduce_modulo(term->numerator, modulus, term->ring);
    fmpz_clear(factor);
}

/* A gcd with all of scale^n would cost far more than the term did, and little of it cancels. So
 * the power is doubled only while that lets more cancel. */
static void divide_by_power(wgf_formula *term, const fmpz_mpoly_t scale, slong n)
{
    const fmpz_mpoly_ctx_struct *ctx = term->ring->ctx;
    wgf_formula *part = wgf_formula_new(term->ring);
    fmpz_mpoly_t power;
    fmpz_mpoly_init(power, ctx);
    bool cancels = true;
    for (slong k = 1; n > 0 && term->numerator->length > 0; k *= 2) {
        k = cancels ? FLINT_MIN(k, n) : n;
        n -= k;
        fmpz_mpoly_pow_ui(power, scale, (ulong)k, ctx);
        fmpz_mpoly_set(part->denominator, power, ctx);
        if (cancels) {
            fmpz_mpoly_swap(part->numerator, term->numerator, ctx);
            wgf_formula_reduce(part);
            fmpz_mpoly_swap(part->numerator, term->numerator, ctx);
            cancels = !fmpz_mpoly_equal(part->denominator, power, ctx);
        }
        fmpz_mpoly_mul(term->denominator, term->denominator, part->denominator, ctx);
    }
    fmpz_mpoly_clear(power, ctx);
    wgf_formula_free(part);
}

static void unscale_terms(wgf_array *terms, const wgf_system *system, wgf_term_range range)
{
    fmpz_mpoly_t scale;
    fmpz_mpoly_init(scale, terms->ring->ctx);
    wgf_ring_convert(scale, terms->ring, system->scale, system->ring);
    for (slong i = 0; i < terms->rows && !fmpz_mpoly_is_one(scale, terms->ring->ctx); i++) {
        if (range.modulus != NULL) {
            divide_modulo(terms->entries[i], scale->coeffs, range.first + i, range.modulus);
        } else {
            divide_by_power(terms->entries[i], scale, range.first + i);
        }
    }
    fmpz_mpoly_clear(scale, terms->ring->ctx);
}

wgf_status wgf_system_series(wgf_array **terms, const wgf_system *system, wgf_term_range range,
                             wgf_context *ctx)
{
    wgf_status status = raw_terms(terms, system, range, ctx);
    if (status == WGF_OK) {
        unscale_terms(*terms, system, range);
    }
    return status;
}

static wgf_status compared_series(wgf_array **terms, const wgf_system *system, wgf_term_range range,
                                  const slong *drifts, const wgf_query *query, wgf_context *ctx)
{
    wgf_ring *ring = NULL;
    wgf_array *raw = NULL;
    wgf_status status = wgf_result_ring(&ring, query, ctx);
    if (status == WGF_OK) {
        status = raw_terms(&raw, system, range, ctx);
    }
    if (status == WGF_OK) {
        *terms = wgf_array_new(ring, raw->rows, 1);
        for (slong i = 0; i < raw->rows; i++) {
            fmpz_mpoly_struct *kept = wgf_array_at(*terms, i, 0)->numerator;
            wgf_apply_comparisons(raw->entries[i]->numerator, raw->ring, range.first + i, drifts,
                                  query);
            wgf_ring_convert(kept, ring, raw->entries[i]->numerator, raw->ring);
            wgf_reduce_modulo(kept, range.modulus, ring);
        }
        unscale_terms(*terms, system, range);
    }
    wgf_array_free(raw);
    wgf_ring_release(ring);
    return status;
}

wgf_status wgf_series(wgf_array **terms, const wgf_query *query, slong first, slong last,
                      const fmpz_t modulus, wgf_context *ctx)
{
    wgf_term_range range = {first, last, modulus};
    wgf_method method = WGF_METHOD_AUTO;
    wgf_system *system = NULL;
    slong *drifts = WGF_NEW(slong, query->condition_count);
    wgf_status status = wgf_system_of_query(&system, &method, drifts, query, last, ctx);
    if (status == WGF_OK) {
        status = wgf_query_compares(query)
                     ? compared_series(terms, system, range, drifts, query, ctx)
                     : wgf_system_series(terms, system, range, ctx);
    }
    wgf_system_free(system);
    wgf_free(drifts);
    return status;
}
