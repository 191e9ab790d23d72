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
    double arcs = states > 0 ? (double)wgf_graph_arc_count(&blocks->graph) : 0;
    return LEAST_COST + 2 * states * arcs * (1 + states / 64);
}

/* Sets result(z) = part(scale * z) / Q(0), for a part of a formula with the denominator Q. */
static wgf_status rescale(fmpz_poly_t result, const fmpz_mpoly_t part, const wgf_formula *formula,
                          const fmpz_t scale, wgf_context *ctx)
{
    const fmpz *divisor = formula->denominator->coeffs + formula->denominator->length - 1;
    wgf_status status = WGF_OK;
    fmpz_mpoly_get_fmpz_poly(result, part, 0, formula->ring->ctx);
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
    for (slong i = 0; i < query->source->weight_count && status == WGF_OK; i++) {
        fmpz_lcm(function->scale, function->scale, fmpq_denref(query->source->numbers + i));
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        status = rescale(function->numerator, formula->numerator, formula, function->scale, ctx);
    }
    if (status == WGF_OK) {
        status =
            rescale(function->denominator, formula->denominator, formula, function->scale, ctx);
    }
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
