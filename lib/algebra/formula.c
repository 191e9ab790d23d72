/* Quotients of polynomials in lowest terms, and their arithmetic. */
#include "lib/algebra/formula_internal.h"

#include "lib/base/memory.h"

wgf_formula *wgf_formula_new(const wgf_ring *ring)
{
    wgf_formula *formula = WGF_NEW(wgf_formula, 1);
    formula->ring = wgf_ring_share(ring);
    fmpz_mpoly_init(formula->numerator, ring->ctx);
    fmpz_mpoly_init(formula->denominator, ring->ctx);
    fmpz_mpoly_one(formula->denominator, ring->ctx);
    return formula;
}

wgf_formula *wgf_formula_convert(const wgf_formula *formula, const wgf_ring *ring)
{
    wgf_formula *copy = wgf_formula_new(ring);
    if (ring == formula->ring) {
        wgf_formula_set(copy, formula);
        return copy;
    }
    wgf_ring_convert(copy->numerator, ring, formula->numerator, formula->ring);
    wgf_ring_convert(copy->denominator, ring, formula->denominator, formula->ring);
    if (copy->denominator->length > 0) {
        wgf_formula_reduce_content(copy); /* the sign depends on the order of the variables */
    }
    return copy;
}

wgf_formula *wgf_formula_copy(const wgf_formula *formula, const wgf_ring *ring)
{
    wgf_formula *copy = wgf_formula_convert(formula, ring);
    if (ring != formula->ring) {
        wgf_formula_reduce(copy);
    }
    return copy;
}

wgf_formula *wgf_formula_of_polynomial(const fmpz_poly_t polynomial)
{
    wgf_ring *ring = wgf_ring_new();
    slong z = wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    wgf_formula *formula = wgf_formula_new(ring);
    fmpz_mpoly_set_fmpz_poly(formula->numerator, polynomial, z, ring->ctx);
    wgf_ring_release(ring);
    return formula;
}

void wgf_formula_free(wgf_formula *formula)
{
    if (formula != NULL) {
        fmpz_mpoly_clear(formula->numerator, formula->ring->ctx);
        fmpz_mpoly_clear(formula->denominator, formula->ring->ctx);
        wgf_ring_release(formula->ring);
        wgf_free(formula);
    }
}

const fmpz_mpoly_ctx_struct *wgf_formula_mpoly_ctx(const wgf_formula *formula)
{
    return formula->ring->ctx;
}

const fmpz_mpoly_struct *wgf_formula_numerator(const wgf_formula *formula)
{
    return formula->numerator;
}

const fmpz_mpoly_struct *wgf_formula_denominator(const wgf_formula *formula)
{
    return formula->denominator;
}

slong wgf_formula_variables(const wgf_formula *formula)
{
    return formula->ring->count;
}

const char *wgf_formula_variable(const wgf_formula *formula, slong index)
{
    return formula->ring->variables[index].name;
}

bool wgf_formula_is_number(const wgf_formula *formula)
{
    return fmpz_mpoly_is_fmpz(formula->numerator, formula->ring->ctx) &&
           fmpz_mpoly_is_fmpz(formula->denominator, formula->ring->ctx);
}

bool wgf_formula_get_fmpq(fmpq_t value, const wgf_formula *formula)
{
    if (!wgf_formula_is_number(formula)) {
        return false;
    }
    fmpz_mpoly_get_fmpz(fmpq_numref(value), formula->numerator, formula->ring->ctx);
    fmpz_mpoly_get_fmpz(fmpq_denref(value), formula->denominator, formula->ring->ctx);
    return true;
}

int wgf_formula_compare(const wgf_formula *left, const wgf_formula *right)
{
    const fmpz_mpoly_ctx_struct *ctx = left->ring->ctx;
    int order = fmpz_mpoly_cmp(left->numerator, right->numerator, ctx);
    return order != 0 ? order : fmpz_mpoly_cmp(left->denominator, right->denominator, ctx);
}

/* Whether `formula` becomes `other` when the variables that the other lacks are dropped. */
static bool converts_to(const wgf_formula *formula, const wgf_formula *other)
{
    wgf_formula *copy = wgf_formula_convert(formula, other->ring);
    bool equal = wgf_formula_compare(copy, other) == 0;
    wgf_formula_free(copy);
    return equal;
}

bool wgf_formula_equal(const wgf_formula *left, const wgf_formula *right)
{
    if (wgf_ring_equal(left->ring, right->ring)) {
        return wgf_formula_compare(left, right) == 0;
    }
    return converts_to(left, right) && converts_to(right, left);
}

bool wgf_formula_is_zero(const wgf_formula *formula)
{
    return formula->numerator->length == 0;
}

bool wgf_formula_is_one(const wgf_formula *formula)
{
    return fmpz_mpoly_equal(formula->numerator, formula->denominator, formula->ring->ctx);
}

static void gather_content(fmpz_t content, const fmpz_mpoly_t polynomial)
{
    for (slong i = polynomial->length - 1; i >= 0 && !fmpz_is_one(content); i--) {
        fmpz_gcd(content, content, polynomial->coeffs + i);
    }
}

void wgf_formula_reduce_content(wgf_formula *formula)
{
    const fmpz_mpoly_ctx_struct *ctx = formula->ring->ctx;
    fmpz_mpoly_struct *denominator = formula->denominator;
    if (wgf_formula_is_zero(formula)) {
        fmpz_mpoly_one(denominator, ctx);
        return;
    }
    fmpz_t content;
    fmpz_init(content);
    gather_content(content, denominator);
    gather_content(content, formula->numerator);
    if (fmpz_sgn(denominator->coeffs + denominator->length - 1) < 0) {
        fmpz_neg(content, content);
    }
    if (!fmpz_is_one(content)) {
        fmpz_mpoly_scalar_divexact_fmpz(formula->numerator, formula->numerator, content, ctx);
        fmpz_mpoly_scalar_divexact_fmpz(denominator, denominator, content, ctx);
    }
    fmpz_clear(content);
}

void wgf_formula_reduce(wgf_formula *formula)
{
    const fmpz_mpoly_ctx_struct *ctx = formula->ring->ctx;
    if (!fmpz_mpoly_is_fmpz(formula->denominator, ctx)) {
        /* FLINT's gcd fails only on exponents beyond a machine word, which the limits rule out. */
        fmpz_mpoly_t common;
        fmpz_mpoly_init(common, ctx);
        fmpz_mpoly_gcd_cofactors(common, formula->numerator, formula->denominator,
                                 formula->numerator, formula->denominator, ctx);
        fmpz_mpoly_clear(common, ctx);
    }
    wgf_formula_reduce_content(formula);
}

void wgf_formula_set_fmpq(wgf_formula *formula, const fmpq_t value)
{
    fmpz_mpoly_set_fmpz(formula->numerator, fmpq_numref(value), formula->ring->ctx);
    fmpz_mpoly_set_fmpz(formula->denominator, fmpq_denref(value), formula->ring->ctx);
}

void wgf_formula_set_si(wgf_formula *formula, slong value)
{
    fmpz_mpoly_set_si(formula->numerator, value, formula->ring->ctx);
    fmpz_mpoly_one(formula->denominator, formula->ring->ctx);
}

void wgf_formula_set(wgf_formula *result, const wgf_formula *formula)
{
    fmpz_mpoly_set(result->numerator, formula->numerator, result->ring->ctx);
    fmpz_mpoly_set(result->denominator, formula->denominator, result->ring->ctx);
}

static void add_with_sign(wgf_formula *result, const wgf_formula *left, const wgf_formula *right,
                          slong sign)
{
    const fmpz_mpoly_ctx_struct *ctx = result->ring->ctx;
    fmpz_mpoly_t cross;
    fmpz_mpoly_init(cross, ctx);
    fmpz_mpoly_mul(cross, right->numerator, left->denominator, ctx);
    fmpz_mpoly_scalar_mul_si(cross, cross, sign, ctx);
    fmpz_mpoly_mul(result->numerator, left->numerator, right->denominator, ctx);
    fmpz_mpoly_add(result->numerator, result->numerator, cross, ctx);
    fmpz_mpoly_mul(result->denominator, left->denominator, right->denominator, ctx);
    fmpz_mpoly_clear(cross, ctx);
    wgf_formula_reduce(result);
}

void wgf_formula_add(wgf_formula *result, const wgf_formula *left, const wgf_formula *right)
{
    add_with_sign(result, left, right, 1);
}

void wgf_formula_sub(wgf_formula *result, const wgf_formula *left, const wgf_formula *right)
{
    add_with_sign(result, left, right, -1);
}

void wgf_formula_mul(wgf_formula *result, const wgf_formula *left, const wgf_formula *right)
{
    const fmpz_mpoly_ctx_struct *ctx = result->ring->ctx;
    fmpz_mpoly_mul(result->numerator, left->numerator, right->numerator, ctx);
    fmpz_mpoly_mul(result->denominator, left->denominator, right->denominator, ctx);
    wgf_formula_reduce(result);
}

void wgf_formula_div(wgf_formula *result, const wgf_formula *left, const wgf_formula *right)
{
    const fmpz_mpoly_ctx_struct *ctx = result->ring->ctx;
    fmpz_mpoly_t top;
    fmpz_mpoly_init(top, ctx);
    fmpz_mpoly_mul(top, left->numerator, right->denominator, ctx);
    fmpz_mpoly_mul(result->denominator, left->denominator, right->numerator, ctx);
    fmpz_mpoly_swap(result->numerator, top, ctx);
    fmpz_mpoly_clear(top, ctx);
    wgf_formula_reduce(result);
}

void wgf_formula_mul_fmpz(wgf_formula *result, const wgf_formula *formula, const fmpz_t factor)
{
    wgf_formula_set(result, formula);
    fmpz_mpoly_scalar_mul_fmpz(result->numerator, result->numerator, factor, result->ring->ctx);
    wgf_formula_reduce_content(result);
}
