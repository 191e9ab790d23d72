#include "gf/asymptotics/poles.h"

#include <math.h>

#include WGF_ARB_HEADER(acb.h)
#include WGF_ARB_HEADER(arb_fmpz_poly.h)

#include "gf/gf.h"
#include "lib/model/query_internal.h"

enum {
    GUARD_BITS = 32, /* more accuracy costs next to nothing here */
    LEAST_COST = 1000000,
    FIRST_BITS = 128,
    WORK_OF_A_TERM = 100
};

/* WGF_OK if evaluating the function at so many points is within the limits. */
static wgf_status check_points(const wgf_univariate_gf *function, double points, wgf_context *ctx)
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

/* The empty text weighs the sum of a source's start weights, which no scale makes whole. The
 * asymptotics depend only on whether it is 0, so any other value becomes 1. */
static void round_empty_text(wgf_formula *formula)
{
    const fmpz_mpoly_ctx_struct *ring = formula->ring->ctx;
    ulong *zeros = WGF_NEW(ulong, formula->ring->count);
    fmpq_t excess;
    fmpq_init(excess);
    fmpz_mpoly_get_coeff_fmpz_ui(fmpq_numref(excess), formula->numerator, zeros, ring);
    fmpz_mpoly_get_coeff_fmpz_ui(fmpq_denref(excess), formula->denominator, zeros, ring);
    fmpq_canonicalise(excess);
    if (!fmpz_is_one(fmpq_denref(excess))) {
        wgf_formula *change = wgf_formula_new(formula->ring);
        fmpq_sub_ui(excess, excess, 1);
        wgf_formula_set_fmpq(change, excess);
        wgf_formula_sub(formula, formula, change);
        wgf_formula_free(change);
    }
    fmpq_clear(excess);
    wgf_free(zeros);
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
        round_empty_text(formula);
        status = rescale(function->numerator, formula->numerator, formula, function->scale, ctx);
    }
    if (status == WGF_OK) {
        status =
            rescale(function->denominator, formula->denominator, formula, function->scale, ctx);
    }
    wgf_formula_free(formula);
    return status == WGF_OK ? check_points(function, 1, ctx) : status;
}

void wgf_univariate_gf_clear(wgf_univariate_gf *function)
{
    fmpz_clear(function->scale);
    fmpz_poly_clear(function->numerator);
    fmpz_poly_clear(function->denominator);
}

wgf_status wgf_poles_init(wgf_poles *poles, arb_t growth, const wgf_univariate_gf *function,
                          wgf_context *ctx)
{
    *poles = (wgf_poles){.function = function};
    fmpz_poly_t reciprocal;
    fmpz_poly_init(reciprocal);
    fmpz_poly_reverse(reciprocal, function->denominator, function->denominator->length);
    arb_mul_fmpz(growth, growth, function->scale, function->bits);
    wgf_status status = wgf_root_init(&poles->root, reciprocal, growth, ctx);
    status = status == WGF_OK ? wgf_root_refine(&poles->root, function->bits + 2, ctx) : status;
    arb_div_fmpz(growth, poles->root.value, function->scale, function->bits + GUARD_BITS);
    fmpz_poly_clear(reciprocal);
    return status;
}

void wgf_poles_clear(wgf_poles *poles)
{
    wgf_root_clear(&poles->root);
    wgf_ids_clear(&poles->angles);
}

/* The angles 2 pi k / order at which a pole may lie, as pairs of coprime k and order. */
static wgf_ids candidate_angles(const wgf_ids *periods)
{
    wgf_interner distinct = {0};
    for (slong i = 0; i < periods->length; i++) {
        for (wgf_id k = 0; k < periods->items[i]; k++) {
            wgf_id common = n_gcd(periods->items[i], k);
            wgf_intern(&distinct, (const wgf_id[]){k / common, periods->items[i] / common}, 2);
        }
    }
    wgf_ids angles = {0};
    wgf_ids_append(&angles, distinct.items.items, distinct.items.length);
    wgf_interner_clear(&distinct);
    return angles;
}

/* Drops the angles at which there is provably no pole of the positive one's order. */
static wgf_status rule_out_angles(wgf_ids *angles, wgf_root *root, slong bits, wgf_context *ctx)
{
    wgf_status status = wgf_root_refine(root, bits, ctx);
    fmpz_poly_t deflated;
    fmpz_poly_init(deflated);
    slong deflation = (slong)fmpz_poly_deflation(root->own_factor);
    fmpz_poly_deflate(deflated, root->own_factor, deflation);
    acb_t point;
    acb_init(point);
    slong kept = 0;
    for (slong i = 0; i < angles->length && status == WGF_OK; i += 2) {
        acb_unit_root(point, angles->items[i + 1], bits);
        acb_pow_ui(point, point, angles->items[i], bits);
        acb_mul_arb(point, point, root->value, bits);
        acb_pow_ui(point, point, deflation, bits);
        arb_fmpz_poly_evaluate_acb(point, deflated, point, bits);
        if (acb_contains_zero(point)) {
            angles->items[kept++] = angles->items[i];
            angles->items[kept++] = angles->items[i + 1];
        }
        status = wgf_poll(ctx);
    }
    angles->length = kept;
    acb_clear(point);
    fmpz_poly_clear(deflated);
    return status;
}

static wgf_status lcm_of_orders(slong *period, const wgf_ids *angles, wgf_context *ctx)
{
    *period = 1;
    for (slong i = 1; i < angles->length; i += 2) {
        slong factor = angles->items[i] / (slong)n_gcd(angles->items[i], *period);
        wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, (double)*period * (double)factor,
                                      "the period of the constants", NULL);
        if (status != WGF_OK) {
            return status;
        }
        *period *= factor;
    }
    return WGF_OK;
}

/* The exact number of poles at multiples of 2 pi / period: they fall together when all are raised
 * to that power, so it is a multiplicity. */
static wgf_status count_poles(slong *count, wgf_poles *poles, wgf_context *ctx)
{
    fmpz_poly_t raised;
    fmpz_poly_init(raised);
    wgf_status status =
        wgf_raise_roots(raised, count, poles->root.own_factor, poles->period, &poles->root, ctx);
    slong multiplicity = 1;
    if (status == WGF_OK && poles->period > 1) {
        status = wgf_root_multiplicity(&multiplicity, &poles->root, poles->period, raised, ctx);
    }
    *count *= multiplicity;
    fmpz_poly_clear(raised);
    return status;
}

/* Balls can only rule angles out, so the precision rises until no more are left than poles. */
wgf_status wgf_poles_find_period(wgf_poles *poles, const wgf_ids *periods, wgf_context *ctx)
{
    wgf_ids angles = candidate_angles(periods);
    const fmpz_poly_struct *own_factor = poles->root.own_factor;
    double terms = (double)own_factor->length / (double)fmpz_poly_deflation(own_factor);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, WORK_OF_A_TERM * terms * (double)angles.length,
                  "finding the dominant poles", NULL);
    slong count = 0;
    for (slong bits = FIRST_BITS; status == WGF_OK && 2 * count < angles.length; bits *= 2) {
        status = rule_out_angles(&angles, &poles->root, bits, ctx);
        status = status == WGF_OK ? lcm_of_orders(&poles->period, &angles, ctx) : status;
        status = status == WGF_OK ? count_poles(&count, poles, ctx) : status;
    }
    for (slong i = 0; status == WGF_OK && i < angles.length; i += 2) {
        wgf_ids_push(&poles->angles, poles->period / angles.items[i + 1] * angles.items[i]);
    }
    wgf_ids_clear(&angles);
    double points = (double)poles->period;
    return status == WGF_OK ? check_points(poles->function, points, ctx) : status;
}
