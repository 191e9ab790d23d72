/* The generating functions. Over s letters an arch has A = s! z^s / D, where D is the product of
 * 1 - a z for a below s. After k arches, A^k, comes nothing, or any word, 1 / (1 - s z), or a word
 * without an arch, (1 - A) / (1 - s z). The last is Q / D for a polynomial Q of degree below s,
 * which is therefore D / (1 - s z) modulo z^s. */
#include <math.h>

#include "lib/algebra/formula_internal.h"
#include "lib/words/cost.h"
#include "lib/words/universal/universal_internal.h"

/* (1 - z) (1 - 2 z) ... (1 - last z). */
static void multiply_linear_factors(fmpz_poly_t product, slong last)
{
    fmpz *roots = _fmpz_vec_init(last + 1);
    for (slong i = 0; i < last; i++) {
        fmpz_set_si(roots + i, i + 1);
    }
    fmpz_poly_product_roots_fmpz_vec(product, roots, last);
    fmpz_poly_reverse(product, product, last + 1);
    _fmpz_vec_clear(roots, last + 1);
}

static wgf_status build(wgf_formula **gf, wgf_universal_kind kind, slong letters, slong k,
                        wgf_context *ctx)
{
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    fmpz_poly_t last_factor;
    fmpz_t factorial;
    fmpz_poly_init(numerator);
    fmpz_poly_init(denominator);
    fmpz_poly_init(last_factor);
    fmpz_init(factorial);
    fmpz_poly_one(numerator);
    fmpz_poly_one(last_factor);
    fmpz_poly_set_coeff_si(last_factor, 1, -letters);
    multiply_linear_factors(denominator, letters - 1);
    if (kind == WGF_UNIVERSAL_EXACTLY) {
        fmpz_poly_div_series(numerator, denominator, last_factor, letters);
    }
    wgf_status status = wgf_poll(ctx);
    if (status == WGF_OK) {
        fmpz_poly_pow(denominator, denominator, (ulong)k + (kind == WGF_UNIVERSAL_EXACTLY));
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        if (kind == WGF_UNIVERSAL_AT_LEAST) {
            fmpz_poly_mul(denominator, denominator, last_factor);
        }
        fmpz_fac_ui(factorial, (ulong)letters);
        fmpz_pow_ui(factorial, factorial, (ulong)k);
        fmpz_poly_scalar_mul_fmpz(numerator, numerator, factorial);
        fmpz_poly_shift_left(numerator, numerator, k * letters);
        *gf = wgf_formula_of_polynomial(numerator);
        fmpz_mpoly_set_fmpz_poly((*gf)->denominator, denominator, 0, wgf_formula_mpoly_ctx(*gf));
        wgf_formula_reduce_content(*gf); /* the two parts have no common root */
    }
    fmpz_poly_clear(numerator);
    fmpz_poly_clear(denominator);
    fmpz_poly_clear(last_factor);
    fmpz_clear(factorial);
    return status;
}

wgf_status wgf_universal_gf(wgf_formula **gf, wgf_universal_kind kind, slong letters, slong k,
                            wgf_context *ctx)
{
    const char *what = "this generating function";
    const char *remedy = "count the words of one length with " WGF_OPTION("length");
    double terms = ((double)k + 1) * (double)letters;
    double bits = terms * terms * log2((double)letters);
    wgf_status status = wgf_universal_set_check((wgf_universal_set){letters, k, 0}, kind, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_TERMS, terms, what, remedy);
    }
    if (status == WGF_OK) {
        status = wgf_check_cost((wgf_cost){bits, 8, 4 * wgf_product_work(bits)}, what, remedy, ctx);
    }
    return status == WGF_OK ? build(gf, kind, letters, k, ctx) : status;
}
