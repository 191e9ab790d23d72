/* The constants in front of n^power * growth^n. */
#include "gf/asymptotics/poles.h"

#include WGF_ARB_HEADER(acb.h)
#include WGF_ARB_HEADER(acb_dft.h)
#include WGF_ARB_HEADER(arb_fmpz_poly.h)

#include "lib/base/report.h"

enum {
    GUARD_BITS = 64
};

/* The derivative of this order over `order`, which is positive. Each coefficient takes one product,
 * where differentiating again and again would take as many as the order. */
static void reduced_derivative(fmpz_poly_t result, const fmpz_poly_t polynomial, slong order)
{
    fmpz_t factor; /* (order + i)! / i! / order */
    fmpz_init(factor);
    fmpz_fac_ui(factor, (ulong)order - 1);
    fmpz_poly_shift_right(result, polynomial, order);
    for (slong i = 0; i < result->length; i++) {
        fmpz_mul(result->coeffs + i, result->coeffs + i, factor);
        fmpz_mul_si(factor, factor, order + i + 1);
        fmpz_divexact_si(factor, factor, i + 1);
    }
    fmpz_clear(factor);
}

/* A pole w of order m adds m P(w) / (Q^(m)(w) (-w)^m) * n^(m - 1) / w^n to the coefficient of z^n
 * in P / Q, and terms of lower order. `derivative` is Q^(m) / m. */
static void share_of_pole(acb_t share, const wgf_poles *poles, const fmpz_poly_t derivative,
                          slong turn, slong bits)
{
    acb_t pole;
    acb_t divisor;
    acb_init(pole);
    acb_init(divisor);
    acb_unit_root(pole, poles->period, bits);
    acb_pow_ui(pole, pole, turn, bits);
    acb_div_arb(pole, pole, poles->root.value, bits);
    arb_fmpz_poly_evaluate_acb(share, poles->numerator, pole, bits);
    arb_fmpz_poly_evaluate_acb(divisor, derivative, pole, bits);
    acb_neg(pole, pole);
    acb_pow_ui(pole, pole, poles->root.multiplicity, bits);
    acb_mul(divisor, divisor, pole, bits);
    acb_div(share, share, divisor, bits);
    acb_clear(pole);
    acb_clear(divisor);
}

static void enclose_constants(arb_ptr constants, wgf_poles *poles, slong bits)
{
    wgf_root_refine(&poles->root, bits);
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    reduced_derivative(derivative, poles->denominator, poles->root.multiplicity);
    acb_ptr shares = _acb_vec_init(poles->period);
    acb_ptr sums = _acb_vec_init(poles->period);
    for (slong i = 0; i < poles->turns.length; i++) {
        slong turn = poles->turns.items[i];
        share_of_pole(shares + turn, poles, derivative, turn, bits);
    }
    acb_dft(sums, shares, poles->period, bits);
    for (slong residue = 0; residue < poles->period; residue++) {
        arb_swap(constants + residue, acb_realref(sums + residue));
    }
    _acb_vec_clear(shares, poles->period);
    _acb_vec_clear(sums, poles->period);
    fmpz_poly_clear(derivative);
}

/* The series as N(z) / D(z^period). The terms of one residue then have the denominator D, and for
 * their numerator the terms of N of that residue. */
typedef struct {
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    slong order; /* of D's positive dominant root; 0 until the parts are set */
} sections;

static wgf_status split_into_sections(sections *split, wgf_poles *poles, wgf_context *ctx)
{
    fmpz_poly_t raised;
    fmpz_poly_init(raised);
    slong fold = 0;
    wgf_reciprocal(split->denominator, poles->denominator);
    wgf_status status =
        wgf_raise_roots(raised, &fold, split->denominator, poles->period, &poles->root, ctx);
    if (status == WGF_OK) {
        double terms = (double)raised->length * (double)poles->period;
        status = wgf_root_check_powers(&poles->root, terms + (double)poles->numerator->length, ctx);
    }
    if (status == WGF_OK) {
        split->order = wgf_root_multiplicity(&poles->root, poles->period, raised);
        wgf_reciprocal(split->denominator, raised);
        fmpz_poly_inflate(raised, split->denominator, poles->period);
        fmpz_poly_div_series(split->numerator, raised, poles->denominator,
                             raised->length - poles->denominator->length + 1);
        fmpz_poly_mul(split->numerator, split->numerator, poles->numerator);
    }
    fmpz_poly_clear(raised);
    return status;
}

/* A constant is 0 if its section's numerator cancels the pole down to a lower order. */
static bool constant_is_zero(const sections *split, wgf_poles *poles, slong residue)
{
    fmpz_poly_t part;
    fmpz_poly_init(part);
    for (slong i = residue; i < split->numerator->length; i += poles->period) {
        fmpz_poly_set_coeff_fmpz(part, i / poles->period, split->numerator->coeffs + i);
    }
    fmpz_poly_gcd(part, part, split->denominator);
    fmpz_poly_mul(part, part, split->denominator); /* so that it is known to vanish at the pole */
    wgf_reciprocal(part, part);
    slong cancelled = wgf_root_multiplicity(&poles->root, poles->period, part) - split->order;
    fmpz_poly_clear(part);
    return split->order - cancelled < poles->root.multiplicity;
}

/* Decides exactly which constants are 0, among those whose balls leave it open. */
static wgf_status find_zeros(bool *is_zero, arb_srcptr constants, wgf_poles *poles,
                             wgf_context *ctx)
{
    sections split = {.order = 0};
    fmpz_poly_init(split.numerator);
    fmpz_poly_init(split.denominator);
    wgf_status status = WGF_OK;
    for (slong residue = 0; poles->period > 1 && residue < poles->period; residue++) {
        if (!arb_contains_zero(constants + residue)) {
            continue;
        }
        if (split.order == 0 && (status = split_into_sections(&split, poles, ctx)) != WGF_OK) {
            break;
        }
        is_zero[residue] = constant_is_zero(&split, poles, residue);
        wgf_progress(ctx, "finding zero constants", (double)residue, (double)poles->period);
    }
    fmpz_poly_clear(split.numerator);
    fmpz_poly_clear(split.denominator);
    return status;
}

static bool settle(arb_ptr constants, const bool *is_zero, slong count, slong bits)
{
    bool settled = true;
    for (slong i = 0; i < count; i++) {
        if (is_zero[i]) {
            arb_zero(constants + i);
        }
        settled = settled && arb_rel_accuracy_bits(constants + i) >= bits;
    }
    return settled;
}

wgf_status wgf_poles_constants(arb_ptr constants, wgf_poles *poles, slong bits, wgf_context *ctx)
{
    bool *is_zero = WGF_NEW(bool, poles->period);
    slong precision = bits + GUARD_BITS;
    enclose_constants(constants, poles, precision);
    wgf_status status = find_zeros(is_zero, constants, poles, ctx);
    while (status == WGF_OK && !settle(constants, is_zero, poles->period, bits)) {
        precision *= 2;
        enclose_constants(constants, poles, precision);
    }
    wgf_free(is_zero);
    return status;
}
