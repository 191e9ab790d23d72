#include "gf/asymptotics/univariate.h"

#include <math.h>

#include "gf/gf.h"
#include "gf/system/conditions.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"

enum {
    GUARD_BITS = 32, /* more accuracy costs next to nothing here */
    LEAST_COST = 1000000
};

wgf_status wgf_check_growth_question(const wgf_query *query, slong digits, wgf_context *ctx)
{
    const wgf_source *source = query->source;
    if (source->numbers == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "which pole dominates depends on the values of the symbols; give numbers, "
                        "or ask gf for the denominator");
    }
    for (slong i = 0; i < source->weight_count; i++) {
        if (fmpq_sgn(source->numbers + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "with a negative weight the terms may cancel and oscillate without a "
                            "period; give weights of 0 or more, or ask gf for the denominator");
        }
    }
    if (wgf_query_compares(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "when counts are compared the generating function need not be rational, "
                        "nor the power of n whole; ask series for the terms");
    }
    return wgf_check_digits(digits, WORD_MAX, "the growth rate", ctx);
}

/* Two terms for each state, modulo a prime for every 64 states. */
double wgf_length_function_cost(const wgf_cycles *cycles)
{
    double states = (double)cycles->graph.states;
    double arcs = states > 0 ? (double)cycles->graph.first[cycles->graph.states] : 0;
    return LEAST_COST + 2 * states * arcs * (1 + states / 64);
}

static void substitute_scaled(fmpz_poly_t result, const fmpz_mpoly_t polynomial,
                              const wgf_formula *function, const fmpz_t scale)
{
    fmpz_mpoly_get_fmpz_poly(result, polynomial, 0, wgf_formula_mpoly_ctx(function));
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (slong i = 0; i < result->length; i++) {
        fmpz_mul(result->coeffs + i, result->coeffs + i, power);
        fmpz_mul(power, power, scale);
    }
    fmpz_clear(power);
}

static void set_scaled(wgf_length_function *function, const wgf_formula *formula,
                       const wgf_source *source)
{
    for (slong i = 0; i < source->weight_count; i++) {
        fmpz_lcm(function->scale, function->scale, fmpq_denref(source->numbers + i));
    }
    substitute_scaled(function->numerator, formula->numerator, formula, function->scale);
    substitute_scaled(function->denominator, formula->denominator, formula, function->scale);
    fmpz_t constant;
    fmpz_init_set(constant, function->denominator->coeffs);
    fmpz_poly_scalar_divexact_fmpz(function->numerator, function->numerator, constant);
    fmpz_poly_scalar_divexact_fmpz(function->denominator, function->denominator, constant);
    fmpz_clear(constant);
}

wgf_status wgf_length_function_init(wgf_length_function *function, const wgf_query *query,
                                    slong digits, wgf_context *ctx)
{
    fmpz_init_set_ui(function->scale, 1);
    fmpz_poly_init(function->numerator);
    fmpz_poly_init(function->denominator);
    function->bits = (slong)ceil((double)digits * log2(10)) + GUARD_BITS;
    wgf_query *summed = wgf_query_summed(query);
    wgf_formula *formula = NULL;
    wgf_status status = wgf_gf(&formula, NULL, summed, WGF_METHOD_AUTO, ctx);
    wgf_query_free(summed);
    if (status != WGF_OK) {
        return status;
    }
    set_scaled(function, formula, query->source);
    wgf_formula_free(formula);
    return wgf_length_function_check_points(function, 1, ctx);
}

void wgf_length_function_clear(wgf_length_function *function)
{
    fmpz_clear(function->scale);
    fmpz_poly_clear(function->numerator);
    fmpz_poly_clear(function->denominator);
}

wgf_status wgf_length_function_check_points(const wgf_length_function *function, double points,
                                            wgf_context *ctx)
{
    const char *what = "evaluating the generating function";
    const char *remedy = "ask for fewer digits";
    double limbs = (double)function->bits / FLINT_BITS + 4;
    double terms = (double)(function->numerator->length + function->denominator->length);
    double work = 50 * points * limbs * (terms + 10 * sqrt(terms) * log2(limbs));
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
    double bytes = 100 * limbs * (points + sqrt(terms));
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
}

void wgf_length_function_poles(wgf_poles *poles, arb_t growth, const wgf_length_function *function)
{
    arb_mul_fmpz(growth, growth, function->scale, function->bits);
    wgf_poles_init(poles, function->numerator, function->denominator, growth);
    wgf_root_refine(&poles->root, function->bits + 2);
    arb_div_fmpz(growth, poles->root.value, function->scale, function->bits + GUARD_BITS);
}
