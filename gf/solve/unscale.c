/* From y[0] to a system's function: with d the larger degree, N(z / s) / D(z / s) is a quotient of
 * the polynomials s^d N(z / s) and s^d D(z / s). */
#include "gf/solve/solve.h"

#include "lib/algebra/detached.h"

/* Multiplies the coefficient of z^k by scale^(degree - k). */
static wgf_status homogenise(fmpz_mpoly_t polynomial, slong degree, const fmpz_mpoly_t scale,
                             const fmpz_mpoly_ctx_t ring, wgf_context *ctx)
{
    fmpz_mpoly_univar_t pieces;
    fmpz_mpoly_t power;
    fmpz_mpoly_t step;
    fmpz_mpoly_univar_init(pieces, ring);
    fmpz_mpoly_init(power, ring);
    fmpz_mpoly_init(step, ring);
    fmpz_mpoly_to_univar(pieces, polynomial, 0, ring);
    fmpz_mpoly_one(power, ring);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < pieces->length && status == WGF_OK; i++) {
        slong exponent = fmpz_get_si(pieces->exps + i);
        fmpz_mpoly_pow_ui(step, scale, (ulong)(degree - exponent), ring);
        fmpz_mpoly_mul(power, power, step, ring);
        fmpz_mpoly_mul(pieces->coeffs + i, pieces->coeffs + i, power, ring);
        degree = exponent;
        status = wgf_poll(ctx);
    }
    fmpz_mpoly_from_univar(polynomial, pieces, 0, ring);
    fmpz_mpoly_univar_clear(pieces, ring);
    fmpz_mpoly_clear(power, ring);
    fmpz_mpoly_clear(step, ring);
    return status;
}

wgf_status wgf_unscale(wgf_formula *function, const fmpz_mpoly_t scale, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = function->ring->ctx;
    if (fmpz_mpoly_is_one(scale, ring)) {
        return WGF_OK;
    }
    slong degree = FLINT_MAX(fmpz_mpoly_degree_si(function->numerator, 0, ring),
                             fmpz_mpoly_degree_si(function->denominator, 0, ring));
    wgf_status status = homogenise(function->numerator, degree, scale, ring, ctx);
    status =
        status == WGF_OK ? homogenise(function->denominator, degree, scale, ring, ctx) : status;
    if (status == WGF_OK && fmpz_mpoly_is_fmpz(scale, ring)) {
        wgf_formula_reduce_content(function);
    } else if (status == WGF_OK) {
        status = wgf_formula_reduce_detached(function, ctx);
    }
    return status;
}

/* With c = F(0), the result is c + (F - c) / d. */
wgf_status wgf_apply_divisor(wgf_formula *function, const fmpz_mpoly_t divisor, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = function->ring->ctx;
    fmpz_mpoly_struct *top = function->numerator;
    if (fmpz_mpoly_is_one(divisor, ring) || top->length == 0) {
        return WGF_OK;
    }
    if (fmpz_mpoly_get_term_var_exp_si(top, top->length - 1, 0, ring) == 0) {
        fmpz_mpoly_sub(top, top, function->denominator, ring);
        fmpz_mpoly_mul(function->denominator, function->denominator, divisor, ring);
        fmpz_mpoly_add(top, top, function->denominator, ring);
    } else {
        fmpz_mpoly_mul(function->denominator, function->denominator, divisor, ring);
    }
    if (fmpz_mpoly_is_fmpz(divisor, ring)) {
        wgf_formula_reduce_content(function);
        return wgf_poll(ctx);
    }
    return wgf_formula_reduce_detached(function, ctx);
}
