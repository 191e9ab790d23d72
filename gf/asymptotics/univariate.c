#include "gf/asymptotics/univariate.h"

#include <math.h>

#include "gf/gf.h"
#include "gf/system/conditions.h"
#include "lib/model/query_internal.h"

enum {
    GUARD_BITS = 32, /* more accuracy costs next to nothing here */
    LEAST_COST = 1000000
};

/* Two terms for each state, modulo a prime for every 64 states. */
double wgf_univariate_gf_cost(const wgf_blocks *blocks)
{
    double states = (double)blocks->graph.states;
    double arcs = states > 0 ? (double)blocks->graph.first[blocks->graph.states] : 0;
    return LEAST_COST + 2 * states * arcs * (1 + states / 64);
}

/* Sets result(z) = polynomial(scale * z) / divisor. */
static wgf_status substitute_scaled(fmpz_poly_t result, const fmpz_mpoly_t polynomial,
                                    const wgf_ring *ring, const fmpz_t scale, const fmpz_t divisor,
                                    wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    fmpz_mpoly_get_fmpz_poly(result, polynomial, 0, ring->ctx);
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (slong i = 0; i < result->length && status == WGF_OK; i++) {
        fmpz_mul(result->coeffs + i, result->coeffs + i, power);
        fmpz_divexact(result->coeffs + i, result->coeffs + i, divisor);
        fmpz_mul(power, power, scale);
        status = wgf_poll(ctx);
    }
    fmpz_clear(power);
    return status;
}

static wgf_status set_scaled(wgf_univariate_gf *function, const wgf_formula *formula,
                             const wgf_source *source, wgf_context *ctx)
{
    for (slong i = 0; i < source->weight_count; i++) {
        fmpz_lcm(function->scale, function->scale, fmpq_denref(source->numbers + i));
    }
    const fmpz *constant = formula->denominator->coeffs + formula->denominator->length - 1;
    wgf_status status = substitute_scaled(function->numerator, formula->numerator, formula->ring,
                                          function->scale, constant, ctx);
    return status == WGF_OK ? substitute_scaled(function->denominator, formula->denominator,
                                                formula->ring, function->scale, constant, ctx)
                            : status;
}

wgf_status wgf_univariate_gf_init(wgf_univariate_gf *function, const wgf_query *query, slong digits,
                                  wgf_context *ctx)
{
    fmpz_init_set_ui(function->scale, 1);
    fmpz_poly_init(function->numerator);
    fmpz_poly_init(function->denominator);
    function->bits = (slong)ceil((double)digits * log2(10)) + GUARD_BITS;
    wgf_query *summed = wgf_query_summed(query);
    wgf_formula *formula = NULL;
    wgf_status status = wgf_gf(&formula, NULL, summed, WGF_METHOD_AUTO, ctx);
    wgf_query_free(summed);
    status = status == WGF_OK ? set_scaled(function, formula, query->source, ctx) : status;
    wgf_formula_free(formula);
    return status == WGF_OK ? wgf_univariate_gf_check_points(function, 1, ctx) : status;
}

void wgf_univariate_gf_clear(wgf_univariate_gf *function)
{
    fmpz_clear(function->scale);
    fmpz_poly_clear(function->numerator);
    fmpz_poly_clear(function->denominator);
}

wgf_status wgf_univariate_gf_check_points(const wgf_univariate_gf *function, double points,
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
