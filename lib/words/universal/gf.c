/* The generating functions; count.c says where they come from. */
#include <math.h>

#include "lib/algebra/formula_internal.h"
#include "lib/words/cost.h"
#include "lib/words/polynomial.h"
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

/* Turns the function of one arch into that of what follows the k-th: any word, or for an exact
 * index one without an arch. The latter is (1 - arch) / (1 - s z), where the division is exact. */
static void describe_rest(fmpz_poly_t numerator, fmpz_poly_t denominator, wgf_universal_kind kind,
                          slong letters)
{
    fmpz_poly_t any_letter;
    fmpz_poly_init(any_letter);
    fmpz_poly_set_coeff_si(any_letter, 0, 1);
    fmpz_poly_set_coeff_si(any_letter, 1, kind == WGF_UNIVERSAL_ARCHES ? 0 : -letters);
    if (kind == WGF_UNIVERSAL_EXACTLY) {
        fmpz_poly_sub(numerator, denominator, numerator);
        fmpz_poly_div_series(numerator, numerator, any_letter, letters);
    } else {
        fmpz_poly_one(numerator);
        fmpz_poly_swap(denominator, any_letter);
    }
    fmpz_poly_clear(any_letter);
}

/* The two have no common root, so no greatest common divisor is needed. */
static wgf_formula *quotient(const fmpz_poly_t numerator, const fmpz_poly_t denominator)
{
    wgf_formula *gf = wgf_formula_of_polynomial(numerator);
    fmpz_mpoly_set_fmpz_poly(gf->denominator, denominator, 0, wgf_formula_mpoly_ctx(gf));
    wgf_formula_reduce_content(gf);
    return gf;
}

static wgf_formula *build(wgf_universal_kind kind, slong letters, slong k)
{
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    fmpz_poly_t arches;
    fmpz_t orders;
    fmpz_poly_init(numerator);
    fmpz_poly_init(denominator);
    fmpz_poly_init(arches);
    fmpz_init(orders);
    fmpz_fac_ui(orders, (ulong)letters);
    fmpz_poly_set_coeff_fmpz(numerator, letters, orders);
    multiply_linear_factors(denominator, letters - 1);
    fmpz_poly_pow(arches, denominator, (ulong)k);
    describe_rest(numerator, denominator, kind, letters);
    fmpz_poly_mul(denominator, denominator, arches);
    fmpz_pow_ui(orders, orders, (ulong)k);
    fmpz_poly_scalar_mul_fmpz(numerator, numerator, orders);
    fmpz_poly_shift_left(numerator, numerator, k * letters);
    wgf_formula *gf = quotient(numerator, denominator);
    fmpz_poly_clear(numerator);
    fmpz_poly_clear(denominator);
    fmpz_poly_clear(arches);
    fmpz_clear(orders);
    return gf;
}

wgf_status wgf_universal_gf(wgf_formula **gf, wgf_universal_kind kind, slong letters, slong k,
                            wgf_context *ctx)
{
    const char *what = "this generating function";
    const char *remedy = "count the words of one length with -n";
    double terms = ((double)k + 1) * (double)letters;
    double bits = terms * terms * log2((double)letters);
    wgf_status status = wgf_universe_check((wgf_universe){letters, k, 0}, kind, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_TERMS, terms, what, remedy);
    }
    if (status == WGF_OK) {
        status = wgf_check_cost((wgf_cost){bits, 8, 4 * wgf_product_work(bits)}, what, remedy, ctx);
    }
    if (status == WGF_OK) {
        *gf = build(kind, letters, k);
    }
    return status;
}
