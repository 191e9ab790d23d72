#include "gf/asymptotics/root.h"

#include <math.h>

#include <flint/fmpz_poly_factor.h>
#include WGF_ARB_HEADER(arb_fmpz_poly.h)

enum {
    FIRST_BITS = 64,
    USEFUL_BITS = 10
};

/* For t above the root r, S'(t) / S(t) is the sum of 1 / (t - z) over the roots z of S. Every term
 * has a positive real part, and none is larger than 1 / (t - r). So r lies between t - step and
 * t - degree * step, where step = S(t) / S'(t), and Newton's method proves its own result.
 * Returns false if the precision was too low to tell the step. */
static bool newton_step(wgf_root *root, const fmpz_poly_t derivative, slong precision)
{
    arb_t point;
    arb_t step;
    arb_t other;
    arb_init(point);
    arb_init(step);
    arb_init(other);
    arb_set_arf(point, root->upper);
    arb_fmpz_poly_evaluate_arb(step, root->radical, point, precision);
    arb_fmpz_poly_evaluate_arb(other, derivative, point, precision);
    arb_div(step, step, other, precision);
    bool is_useful = arb_rel_accuracy_bits(step) >= USEFUL_BITS;
    if (arb_is_finite(step)) {
        arb_set(other, point);
        arb_submul_si(other, step, fmpz_poly_degree(root->radical), precision);
        arb_sub(point, point, step, precision);
        arb_union(root->value, other, point, precision);
    }
    if (is_useful) {
        arb_get_ubound_arf(root->upper, point, precision);
    }
    arb_clear(point);
    arb_clear(step);
    arb_clear(other);
    return is_useful;
}

/* An integer in the ball is the root if it is a root and the ball holds no second one. */
static void round_to_integer(wgf_root *root, const fmpz_poly_t derivative, slong precision)
{
    fmpz_t integer;
    fmpz_t image;
    arb_t slope;
    fmpz_init(integer);
    fmpz_init(image);
    arb_init(slope);
    if (arb_get_unique_fmpz(integer, root->value)) {
        fmpz_poly_evaluate_fmpz(image, root->radical, integer);
        arb_fmpz_poly_evaluate_arb(slope, derivative, root->value, precision);
        if (fmpz_is_zero(image) && !arb_contains_zero(slope)) {
            arb_set_fmpz(root->value, integer);
        }
    }
    fmpz_clear(integer);
    fmpz_clear(image);
    arb_clear(slope);
}

wgf_status wgf_root_refine(wgf_root *root, slong bits, wgf_context *ctx)
{
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, root->radical);
    slong guard = FIRST_BITS;
    wgf_status status = wgf_poll(ctx);
    for (slong known = 0;
         status == WGF_OK && (known = arb_rel_accuracy_bits(root->value)) < bits;) {
        if (!newton_step(root, derivative, FLINT_MIN(2 * FLINT_MAX(known, 0), bits) + guard)) {
            guard *= 2;
        }
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        round_to_integer(root, derivative, bits + guard);
    }
    fmpz_poly_clear(derivative);
    return status;
}

/* Exactly one of these coprime factors vanishes at root^power, and the others show that they do
 * not once the ball is narrow enough. */
static wgf_status find_vanishing(slong *chosen, wgf_root *root, slong power,
                                 const fmpz_poly_factor_t factors, wgf_context *ctx)
{
    arb_t point;
    arb_t image;
    arb_init(point);
    arb_init(image);
    wgf_status status = wgf_poll(ctx);
    *chosen = 0;
    for (slong bits = FIRST_BITS, left = factors->num; left > 1 && status == WGF_OK; bits *= 2) {
        status = wgf_root_refine(root, bits, ctx);
        arb_pow_ui(point, root->value, power, bits);
        left = 0;
        for (slong i = 0; i < factors->num && status == WGF_OK; i++) {
            arb_fmpz_poly_evaluate_arb(image, factors->p + i, point, bits);
            if (arb_contains_zero(image)) {
                *chosen = i;
                left++;
            }
        }
    }
    arb_clear(point);
    arb_clear(image);
    return status;
}

wgf_status wgf_root_multiplicity(slong *multiplicity, wgf_root *root, slong power,
                                 const fmpz_poly_t polynomial, wgf_context *ctx)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_squarefree(factors, polynomial);
    slong own = 0;
    wgf_status status = find_vanishing(&own, root, power, factors, ctx);
    *multiplicity = factors->exp[own];
    fmpz_poly_factor_clear(factors);
    return status;
}

wgf_status wgf_root_init(wgf_root *root, const fmpz_poly_t polynomial, const arb_t bound,
                         wgf_context *ctx)
{
    fmpz_poly_init(root->radical);
    fmpz_poly_init(root->own_factor);
    arf_init(root->upper);
    arb_init(root->value);
    arb_get_ubound_arf(root->upper, bound, FIRST_BITS);
    arb_indeterminate(root->value);
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_squarefree(factors, polynomial);
    fmpz_poly_one(root->radical);
    for (slong i = 0; i < factors->num; i++) {
        fmpz_poly_mul(root->radical, root->radical, factors->p + i);
    }
    slong own = 0;
    wgf_status status = wgf_root_refine(root, FIRST_BITS, ctx);
    status = status == WGF_OK ? find_vanishing(&own, root, 1, factors, ctx) : status;
    fmpz_poly_primitive_part(root->own_factor, factors->p + own);
    root->multiplicity = factors->exp[own];
    fmpz_poly_factor_clear(factors);
    return status;
}

void wgf_root_clear(wgf_root *root)
{
    fmpz_poly_clear(root->radical);
    fmpz_poly_clear(root->own_factor);
    arf_clear(root->upper);
    arb_clear(root->value);
}

wgf_status wgf_root_check_powers(const wgf_root *root, slong power, double terms, wgf_context *ctx)
{
    enum {
        COPIES = 16 /* that FLINT's multiplication makes */
    };
    slong exponent = arf_abs_bound_lt_2exp_si(root->upper);
    double bits = exponent > 64 ? (double)exponent : log2(arf_get_d(root->upper, ARF_RND_UP));
    return wgf_check(ctx, WGF_LIMIT_MEMORY, COPIES * terms * (8 + terms * (double)power * bits / 8),
                     "telling the dominant poles apart", NULL);
}

/* The power sums of the roots' powers are among those of the roots. */
static void raise_by_power_sums(fmpz_poly_t polynomial, slong power)
{
    slong degree = fmpz_poly_degree(polynomial);
    fmpz_poly_t sums;
    fmpz_poly_t chosen;
    fmpz_poly_init(sums);
    fmpz_poly_init(chosen);
    fmpz_poly_power_sums(sums, polynomial, degree * power + 1);
    for (slong i = 0; i * power < sums->length; i++) {
        fmpz_poly_set_coeff_fmpz(chosen, i, sums->coeffs + i * power);
    }
    fmpz_poly_power_sums_to_poly(polynomial, chosen);
    fmpz_poly_clear(sums);
    fmpz_poly_clear(chosen);
}

/* A polynomial in z^k needs no work for the factor k of the power. The rest is done one prime at a
 * time, since a power p takes p times as many power sums as the degree. */
wgf_status wgf_raise_roots(fmpz_poly_t result, slong *exponent, const fmpz_poly_t polynomial,
                           slong power, const wgf_root *root, wgf_context *ctx)
{
    *exponent = (slong)n_gcd(power, fmpz_poly_deflation(polynomial));
    fmpz_poly_deflate(result, polynomial, *exponent);
    for (slong done = *exponent, prime = 2; done < power; done *= prime) {
        while (power / done % prime != 0) {
            prime++;
        }
        wgf_status status =
            wgf_root_check_powers(root, done, (double)(result->length * prime), ctx);
        if (status != WGF_OK) {
            return status;
        }
        raise_by_power_sums(result, prime);
    }
    return WGF_OK;
}
