#include "gf/empty_text.h"

#include "lib/algebra/detached.h"

wgf_status wgf_correct_function(wgf_formula *function, const wgf_source *source, wgf_context *ctx)
{
    if (source->start == NULL) {
        return WGF_OK;
    }
    /* F(0) is 1 or 0, as the empty text is kept or not. */
    const fmpz_mpoly_struct *top = function->numerator;
    if (top->length == 0 ||
        fmpz_mpoly_get_term_var_exp_si(top, top->length - 1, 0, function->ring->ctx) > 0) {
        return WGF_OK;
    }
    wgf_formula *excess = wgf_formula_new(function->ring);
    wgf_formula *one = wgf_formula_new(function->ring);
    wgf_formula_set_si(excess, 1);
    wgf_formula_set_si(one, 1);
    wgf_status status = wgf_source_weigh_empty_text(excess, source, ctx);
    wgf_formula_sub(excess, excess, one);
    if (status == WGF_OK && !wgf_formula_is_zero(excess)) {
        status = wgf_formula_apply(wgf_formula_add, function, excess,
                                   wgf_formulas_are_large(function, excess), ctx);
    }
    wgf_formula_free(excess);
    wgf_formula_free(one);
    return status;
}

static wgf_status reduce_modulo(wgf_formula *term, const fmpz_t modulus, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = term->ring->ctx;
    fmpz_t inverse;
    fmpz_init(inverse);
    bool is_invertible = fmpz_mpoly_is_fmpz(term->denominator, ring) &&
                         fmpz_invmod(inverse, term->denominator->coeffs, modulus);
    for (slong i = 0; is_invertible && i < term->numerator->length; i++) {
        fmpz *coefficient = term->numerator->coeffs + i;
        fmpz_mul(coefficient, coefficient, inverse);
        fmpz_mod(coefficient, coefficient, modulus);
    }
    fmpz_clear(inverse);
    if (!is_invertible) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the denominator of the start weights has no inverse for this "
                        "modulus" WGF_REMEDY "use one that is prime to it");
    }
    fmpz_mpoly_combine_like_terms(term->numerator, ring);
    fmpz_mpoly_one(term->denominator, ring);
    return WGF_OK;
}

wgf_status wgf_correct_first_term(wgf_formula *term, const fmpz_t modulus, const wgf_source *source,
                                  wgf_context *ctx)
{
    wgf_status status = wgf_source_weigh_empty_text(term, source, ctx);
    return status == WGF_OK && modulus != NULL && source->start != NULL
               ? reduce_modulo(term, modulus, ctx)
               : status;
}
