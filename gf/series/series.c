/* Choosing how to find a system's coefficients, and dividing them by the powers of its scale. */
#include "gf/series/series_internal.h"

#include <math.h>

#include "gf/empty_text.h"
#include "gf/route.h"
#include "gf/solve/solve.h"
#include "gf/system/conditions.h"
#include "gf/variables.h"
#include "lib/algebra/detached.h"

wgf_status wgf_check_term_range(wgf_term_range range, bool has_variables, wgf_context *ctx)
{
    if (range.first < 0 || range.last < range.first) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there are no terms from %ld to %ld" WGF_REMEDY
                        "give lengths that rise from 0 or more",
                        range.first, range.last);
    }
    double count = (double)(range.last - range.first) + 1;
    wgf_series_cost least = {.terms = count, .bytes = WGF_BYTES_A_FORMULA * count};
    wgf_status status = wgf_check_series_cost(least, has_variables, ctx);
    if (status == WGF_OK && range.modulus != NULL && fmpz_cmp_ui(range.modulus, 2) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a modulus is at least 2" WGF_REMEDY "give a larger one");
    }
    return status;
}

static wgf_status check_modulus(const fmpz *modulus, const wgf_system *system, wgf_context *ctx)
{
    if (!fmpz_mpoly_is_fmpz(system->scale, system->ring->ctx) ||
        !fmpz_mpoly_is_fmpz(system->divisor, system->ring->ctx)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "weights with symbols in a denominator have no residue" WGF_REMEDY
                        "drop " WGF_OPTION("mod"));
    }
    fmpz_t common;
    fmpz_init(common);
    fmpz_mul(common, system->scale->coeffs, system->divisor->coeffs);
    fmpz_gcd(common, common, modulus);
    bool coprime = fmpz_is_one(common);
    fmpz_clear(common);
    return coprime ? WGF_OK
                   : wgf_fail(ctx, WGF_BAD_INPUT,
                              "the modulus shares a factor with the weights' denominators, so the "
                              "terms have no residue" WGF_REMEDY
                              "take another, or count texts without weights");
}

/* An estimate of the digits of scale^n. If the scale is a sum whose terms differ in d symbols, its
 * power has about binomial(n + d, d) terms, each of up to n log10(sum of |coefficients|) digits. */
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
    bool has_variables = system->ring->count > 1;
    wgf_status status = wgf_check_term_range(range, has_variables, ctx);
    if (status != WGF_OK || range.modulus != NULL) {
        return status == WGF_OK ? check_modulus(range.modulus, system, ctx) : status;
    }
    double count = (double)(range.last - range.first) + 1;
    double middle = ((double)range.first + (double)range.last) / 2;
    wgf_series_cost least = {.digits = count * digits_of_power(system, middle)};
    return wgf_check_series_cost(least, has_variables, ctx);
}

/* Solving costs about as much as iterating to a few times the order bound. Bostan-Mori then saves a
 * factor of n, but loses a constant one, which is larger the more variables the products have. */
static bool is_far(wgf_term_range range, const wgf_system *system)
{
    slong count = wgf_system_variable_count(system);
    double order_bound = (double)wgf_system_order_bound(system);
    double break_even = count == 0   ? 200 + 8 * order_bound
                        : count == 1 ? 1000 + 200 * order_bound
                                     : 1e5 + order_bound;
    return (double)range.first > break_even * (double)(range.last - range.first + 1);
}

static wgf_status far_terms(wgf_array *terms, const wgf_system *system, wgf_term_range range,
                            wgf_context *ctx)
{
    /* The same equations without their scale and divisor give y[0] itself. */
    wgf_system plain = *system;
    fmpz_mpoly_init(plain.scale, system->ring->ctx);
    fmpz_mpoly_one(plain.scale, system->ring->ctx);
    *plain.divisor = *plain.scale;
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

/* Divides the first formula by the n-th power of the second, the scale. A gcd with all of that
 * would cost three times what the term did, and little of it cancels. So the power is doubled only
 * while that lets more cancel. */
static void divide_by_power(wgf_operands *operands)
{
    wgf_formula *term = operands->formulas[0];
    const fmpz_mpoly_struct *scale = operands->formulas[1]->numerator;
    const fmpz_mpoly_ctx_struct *ring = term->ring->ctx;
    wgf_formula *part = wgf_formula_new(term->ring);
    fmpz_mpoly_t power;
    fmpz_mpoly_init(power, ring);
    bool cancels = true;
    for (slong n = operands->n, k = 1; n > 0 && term->numerator->length > 0; k *= 2) {
        k = cancels ? FLINT_MIN(k, n) : n;
        n -= k;
        fmpz_mpoly_pow_ui(power, scale, (ulong)k, ring);
        fmpz_mpoly_set(part->denominator, power, ring);
        if (cancels) {
            fmpz_mpoly_swap(part->numerator, term->numerator, ring);
            wgf_formula_reduce(part);
            fmpz_mpoly_swap(part->numerator, term->numerator, ring);
            cancels = !fmpz_mpoly_equal(part->denominator, power, ring);
        }
        fmpz_mpoly_mul(term->denominator, term->denominator, part->denominator, ring);
    }
    fmpz_mpoly_clear(power, ring);
    wgf_formula_free(part);
}

/* After a failure an entry may be NULL. */
static wgf_status unscale_terms(wgf_array *terms, const wgf_system *system, wgf_term_range range,
                                wgf_context *ctx)
{
    wgf_operands operands = {.formulas[1] = wgf_formula_new(terms->ring)};
    fmpz_mpoly_struct *scale = operands.formulas[1]->numerator;
    wgf_ring_convert(scale, terms->ring, system->scale, system->ring);
    slong count = fmpz_mpoly_is_one(scale, terms->ring->ctx) ? 0 : terms->rows;
    wgf_status status = WGF_OK;
    for (slong i = 0; i < count && status == WGF_OK; i++) {
        wgf_formula *term = terms->entries[i];
        operands.n = range.first + i;
        if (range.modulus != NULL) {
            divide_modulo(term, scale->coeffs, operands.n, range.modulus);
        } else {
            operands.formulas[0] = term;
            status = wgf_operate(divide_by_power, &operands, wgf_formula_is_large(term), ctx);
            terms->entries[i] = operands.formulas[0];
            operands.formulas[0] = NULL;
        }
        status = status == WGF_OK ? wgf_poll(ctx) : status;
    }
    wgf_operands_clear(&operands);
    return status;
}

static wgf_status divide_terms(wgf_array *terms, const wgf_system *system, wgf_term_range range,
                               wgf_context *ctx)
{
    wgf_formula *divisor = wgf_formula_new(terms->ring);
    wgf_ring_convert(divisor->numerator, terms->ring, system->divisor, system->ring);
    slong count = wgf_formula_is_one(divisor) ? 0 : terms->rows;
    wgf_status status = WGF_OK;
    for (slong i = range.first == 0; i < count && status == WGF_OK; i++) {
        wgf_formula *term = terms->entries[i];
        if (range.modulus != NULL) {
            divide_modulo(term, divisor->numerator->coeffs, 1, range.modulus);
            status = wgf_poll(ctx);
        } else {
            status = wgf_formula_apply(wgf_formula_div, term, divisor,
                                       wgf_formulas_are_large(term, divisor), ctx);
        }
    }
    wgf_formula_free(divisor);
    return status;
}

/* Replaces the terms by what meets the comparisons, with the comparisons' variables set to 1. */
static wgf_status apply_comparisons(wgf_array **terms, const wgf_system *system,
                                    wgf_term_range range, const wgf_query *query, wgf_context *ctx)
{
    wgf_variables variables;
    wgf_status status = wgf_variables_init(&variables, query, 0, ctx);
    wgf_split_conditions split;
    wgf_split_conditions_init(&split, query);
    wgf_array *raw = *terms;
    *terms = wgf_array_new(variables.ring, raw->rows, 1);
    for (slong i = 0; i < raw->rows && status == WGF_OK; i++) {
        fmpz_mpoly_struct *kept = wgf_array_at(*terms, i, 0)->numerator;
        wgf_apply_comparisons(raw->entries[i]->numerator, system, range.first + i, &split);
        wgf_ring_convert(kept, variables.ring, raw->entries[i]->numerator, raw->ring);
        wgf_reduce_modulo(kept, range.modulus, variables.ring);
        status = wgf_poll(ctx);
    }
    wgf_array_free(raw);
    wgf_split_conditions_clear(&split);
    wgf_variables_clear(&variables);
    return status;
}

wgf_status wgf_system_series(wgf_array **terms, const wgf_system *system, wgf_term_range range,
                             const wgf_query *query, wgf_context *ctx)
{
    wgf_status status = check_range(range, system, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_array *made = wgf_array_new(system->ring, range.last - range.first + 1, 1);
    status = (is_far(range, system) ? far_terms : wgf_terms_by_iteration)(made, system, range, ctx);
    if (status == WGF_OK && query != NULL && wgf_query_compares(query)) {
        status = apply_comparisons(&made, system, range, query, ctx);
    }
    status = status == WGF_OK ? unscale_terms(made, system, range, ctx) : status;
    status = status == WGF_OK ? divide_terms(made, system, range, ctx) : status;
    if (status != WGF_OK) {
        wgf_array_free(made);
        return status;
    }
    *terms = made;
    return WGF_OK;
}

wgf_status wgf_series_of_texts(wgf_array **terms, const wgf_query *query, wgf_term_range range,
                               wgf_context *ctx)
{
    wgf_method method = WGF_METHOD_AUTO;
    wgf_system *system = NULL;
    wgf_array *found = NULL;
    wgf_status status = wgf_system_of_query(&system, &method, query, range.last, ctx);
    if (status == WGF_OK) {
        status = wgf_system_series(&found, system, range, query, ctx);
    }
    if (status == WGF_OK && range.first == 0) {
        status = wgf_correct_first_term(found->entries[0], range.modulus, query->source, ctx);
    }
    if (status == WGF_OK) {
        *terms = found;
    } else {
        wgf_array_free(found);
    }
    wgf_system_free(system);
    return status;
}
