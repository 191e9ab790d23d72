#include "gf/solve/methods.h"

/* Multiplies the coefficient of z^k by scale^(degree - k). */
static void homogenise(fmpz_mpoly_t polynomial, slong degree, const wgf_system *system)
{
    const fmpz_mpoly_ctx_struct *ctx = system->ring->ctx;
    fmpz_mpoly_univar_t pieces;
    fmpz_mpoly_t power;
    fmpz_mpoly_t step;
    fmpz_mpoly_univar_init(pieces, ctx);
    fmpz_mpoly_init(power, ctx);
    fmpz_mpoly_init(step, ctx);
    fmpz_mpoly_to_univar(pieces, polynomial, 0, ctx);
    fmpz_mpoly_one(power, ctx);
    for (slong i = 0; i < pieces->length; i++) {
        slong exponent = fmpz_get_si(pieces->exps + i);
        fmpz_mpoly_pow_ui(step, system->scale, (ulong)(degree - exponent), ctx);
        fmpz_mpoly_mul(power, power, step, ctx);
        fmpz_mpoly_mul(pieces->coeffs + i, pieces->coeffs + i, power, ctx);
        degree = exponent;
    }
    fmpz_mpoly_from_univar(polynomial, pieces, 0, ctx);
    fmpz_mpoly_univar_clear(pieces, ctx);
    fmpz_mpoly_clear(power, ctx);
    fmpz_mpoly_clear(step, ctx);
}

void wgf_unscale(wgf_formula *function, const wgf_system *system)
{
    const fmpz_mpoly_ctx_struct *ctx = system->ring->ctx;
    if (fmpz_mpoly_is_one(system->scale, ctx)) {
        return;
    }
    slong degree = FLINT_MAX(fmpz_mpoly_degree_si(function->numerator, 0, ctx),
                             fmpz_mpoly_degree_si(function->denominator, 0, ctx));
    homogenise(function->numerator, degree, system);
    homogenise(function->denominator, degree, system);
    if (fmpz_mpoly_is_fmpz(system->scale, ctx)) {
        wgf_formula_reduce_content(function);
    } else {
        wgf_formula_reduce(function);
    }
}
