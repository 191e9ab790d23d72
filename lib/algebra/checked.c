#include "lib/algebra/checked.h"

#include "lib/algebra/detached.h"
#include "lib/algebra/mpoly.h"
#include "lib/base/memory.h"

enum {
    LONG_OPERATION = 100000 /* in the units of operation_cost */
};

/* The machine words of the coefficients, plus the degree, since FLINT's gcd may work densely. */
static double size_in_words(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    return wgf_polynomial_limbs(polynomial) * (double)polynomial->length +
           (double)fmpz_mpoly_total_degree_si(polynomial, ring->ctx);
}

/* A bound on the terms of any factor, which may have many more than the polynomial: 1 - p^n has
 * 1 + p + ... + p^(n-1). With k variables of degrees d_i and total degree d, there are at most
 * prod (d_i + 1) monomials, and at most binomial(d + k, k). */
static double factor_terms(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    slong *degrees = WGF_NEW(slong, ring->count);
    fmpz_mpoly_degrees_si(degrees, polynomial, ring->ctx);
    double total = (double)fmpz_mpoly_total_degree_si(polynomial, ring->ctx);
    double box = 1;
    double simplex = 1;
    double used = 0;
    for (slong i = 0; i < ring->count; i++) {
        if (degrees[i] > 0) {
            used++;
            box *= (double)degrees[i] + 1;
            simplex *= (total + used) / used;
        }
    }
    wgf_free(degrees);
    return FLINT_MIN(box, simplex);
}

/* The products of terms in an operation, and the terms that cancelling a gcd may leave. */
static double operation_cost(const wgf_formula *left, char operation, const wgf_formula *right)
{
    const wgf_ring *ring = left->ring;
    const fmpz_mpoly_struct *top = operation == '/' ? right->denominator : right->numerator;
    const fmpz_mpoly_struct *bottom = operation == '/' ? right->numerator : right->denominator;
    double cost = size_in_words(left->denominator, ring) * size_in_words(bottom, ring);
    if (operation == '+' || operation == '-') {
        cost += size_in_words(left->numerator, ring) * size_in_words(bottom, ring) +
                size_in_words(left->denominator, ring) * size_in_words(top, ring);
    } else {
        cost += size_in_words(left->numerator, ring) * size_in_words(top, ring);
    }
    if (left->denominator->length > 1 || bottom->length > 1) {
        cost += factor_terms(left->numerator, ring) + factor_terms(left->denominator, ring) +
                factor_terms(top, ring) + factor_terms(bottom, ring);
    }
    return cost;
}

wgf_status wgf_formula_operate(wgf_formula *left, char operation, const wgf_formula *right,
                               wgf_context *ctx)
{
    if (operation == '/' && wgf_formula_is_zero(right)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "it divides by 0" WGF_REMEDY "change the divisor");
    }
    double cost = operation_cost(left, operation, right);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_TERMS, cost, "the expression",
                                  "use smaller powers and fewer symbols");
    wgf_formula_operation *arithmetic = operation == '+'   ? wgf_formula_add
                                        : operation == '-' ? wgf_formula_sub
                                        : operation == '*' ? wgf_formula_mul
                                                           : wgf_formula_div;
    return status == WGF_OK ? wgf_formula_apply(arithmetic, left, right, cost > LONG_OPERATION, ctx)
                            : status;
}

wgf_status wgf_formula_raise(wgf_formula *base, const fmpz_t exponent, wgf_context *ctx)
{
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, exponent);
    wgf_formula *factor = wgf_formula_copy(base, base->ring);
    wgf_formula_set_si(base, 1);
    wgf_status status = WGF_OK;
    for (slong bit = (slong)fmpz_bits(size) - 1; status == WGF_OK && bit >= 0; bit--) {
        status = wgf_formula_operate(base, '*', base, ctx);
        if (status == WGF_OK && fmpz_tstbit(size, (ulong)bit)) {
            status = wgf_formula_operate(base, fmpz_sgn(exponent) < 0 ? '/' : '*', factor, ctx);
        }
    }
    wgf_formula_free(factor);
    fmpz_clear(size);
    return status;
}
