/* The constants in front of n^power * growth^n, one for each residue of n. They are the discrete
 * Fourier transform of what the dominant poles contribute. */
#include "gf/asymptotics/poles.h"

#include WGF_ARB_HEADER(acb.h)
#include WGF_ARB_HEADER(acb_dft.h)
#include WGF_ARB_HEADER(arb_fmpz_poly.h)

enum {
    GUARD_BITS = 64
};

/* A pole w of order m adds m P(w) / (Q^(m)(w) (-w)^m) * n^(m - 1) / w^n to the coefficient of z^n
 * in P / Q, and terms of lower order. `derivative` is Q^(m) / m. */
static void contribution(acb_t term, const wgf_poles *poles, const fmpz_poly_t derivative,
                         slong angle, slong bits)
{
    acb_t pole;
    acb_t divisor;
    acb_init(pole);
    acb_init(divisor);
    acb_unit_root(pole, poles->period, bits);
    acb_pow_ui(pole, pole, angle, bits);
    acb_div_arb(pole, pole, poles->root.value, bits);
    arb_fmpz_poly_evaluate_acb(term, poles->function->numerator, pole, bits);
    arb_fmpz_poly_evaluate_acb(divisor, derivative, pole, bits);
    acb_neg(pole, pole);
    acb_pow_ui(pole, pole, poles->root.multiplicity, bits);
    acb_mul(divisor, divisor, pole, bits);
    acb_div(term, term, divisor, bits);
    acb_clear(pole);
    acb_clear(divisor);
}

static wgf_status enclose_constants(arb_ptr constants, wgf_poles *poles, slong bits,
                                    wgf_context *ctx)
{
    wgf_status status = wgf_root_refine(&poles->root, bits, ctx);
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    fmpz_poly_nth_derivative(derivative, poles->function->denominator, poles->root.multiplicity);
    fmpz_poly_scalar_divexact_si(derivative, derivative, poles->root.multiplicity);
    acb_ptr terms = _acb_vec_init(poles->period);
    acb_ptr sums = _acb_vec_init(poles->period);
    for (slong i = 0; i < poles->angles.length && status == WGF_OK; i++) {
        slong angle = poles->angles.items[i];
        contribution(terms + angle, poles, derivative, angle, bits);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        acb_dft(sums, terms, poles->period, bits);
    }
    for (slong residue = 0; residue < poles->period; residue++) {
        arb_swap(constants + residue, acb_realref(sums + residue));
    }
    _acb_vec_clear(terms, poles->period);
    _acb_vec_clear(sums, poles->period);
    fmpz_poly_clear(derivative);
    return status;
}

/* The series as N(z) / D(z^period). Its section of one residue, the terms z^n with such n, then has
 * the denominator D, and for its numerator the same section of N. */
typedef struct {
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    slong order; /* of D's positive dominant root; 0 until the parts are set */
} multisection;

static wgf_status split_into_sections(multisection *split, wgf_poles *poles, wgf_context *ctx)
{
    const wgf_univariate_gf *function = poles->function;
    fmpz_poly_t raised;
    fmpz_poly_init(raised);
    slong exponent = 0;
    fmpz_poly_reverse(split->denominator, function->denominator, function->denominator->length);
    wgf_status status =
        wgf_raise_roots(raised, &exponent, split->denominator, poles->period, &poles->root, ctx);
    double terms = (double)(raised->length * poles->period + function->numerator->length);
    status = status == WGF_OK ? wgf_root_check_powers(&poles->root, 1, terms, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_root_multiplicity(&split->order, &poles->root, poles->period, raised, ctx);
    }
    if (status == WGF_OK) {
        fmpz_poly_reverse(split->denominator, raised, raised->length);
        fmpz_poly_inflate(raised, split->denominator, poles->period);
        fmpz_poly_div_series(split->numerator, raised, function->denominator,
                             raised->length - function->denominator->length + 1);
        fmpz_poly_mul(split->numerator, split->numerator, function->numerator);
    }
    fmpz_poly_clear(raised);
    return status;
}

/* A constant is 0 if its section's numerator cancels the pole down to a lower order than that of
 * the whole series. */
static wgf_status decide_zero(bool *is_zero, const multisection *split, wgf_poles *poles,
                              slong residue, wgf_context *ctx)
{
    fmpz_poly_t part;
    fmpz_poly_init(part);
    for (slong i = residue; i < split->numerator->length; i += poles->period) {
        fmpz_poly_set_coeff_fmpz(part, i / poles->period, split->numerator->coeffs + i);
    }
    fmpz_poly_gcd(part, part, split->denominator);
    fmpz_poly_mul(part, part, split->denominator); /* so that it is known to vanish at the pole */
    fmpz_poly_reverse(part, part, part->length);
    slong order = 0;
    wgf_status status = wgf_root_multiplicity(&order, &poles->root, poles->period, part, ctx);
    slong cancelled = order - split->order;
    *is_zero = split->order - cancelled < poles->root.multiplicity;
    fmpz_poly_clear(part);
    return status;
}

/* Decides exactly which constants are 0, among those whose balls leave it open. */
static wgf_status find_zeros(bool *is_zero, arb_srcptr constants, wgf_poles *poles,
                             wgf_context *ctx)
{
    multisection split = {.order = 0};
    fmpz_poly_init(split.numerator);
    fmpz_poly_init(split.denominator);
    wgf_status status = WGF_OK;
    for (slong residue = 0; residue < poles->period && status == WGF_OK; residue++) {
        if (poles->period == 1 || !arb_contains_zero(constants + residue)) {
            continue;
        }
        status =
            wgf_progress(ctx, "finding zero constants", (double)residue, (double)poles->period);
        if (status == WGF_OK && split.order == 0) {
            status = split_into_sections(&split, poles, ctx);
        }
        if (status == WGF_OK) {
            status = decide_zero(is_zero + residue, &split, poles, residue, ctx);
        }
    }
    fmpz_poly_clear(split.numerator);
    fmpz_poly_clear(split.denominator);
    return status;
}

/* Makes the zeros exact, and returns whether all the other constants have `bits` of accuracy. */
static bool are_accurate(arb_ptr constants, const bool *is_zero, slong count, slong bits)
{
    bool accurate = true;
    for (slong i = 0; i < count; i++) {
        if (is_zero[i]) {
            arb_zero(constants + i);
        }
        accurate = accurate && arb_rel_accuracy_bits(constants + i) >= bits;
    }
    return accurate;
}

wgf_status wgf_poles_constants(arb_ptr constants, wgf_poles *poles, wgf_context *ctx)
{
    bool *is_zero = WGF_NEW(bool, poles->period);
    slong bits = poles->function->bits;
    slong precision = bits + GUARD_BITS;
    wgf_status status = enclose_constants(constants, poles, precision, ctx);
    status = status == WGF_OK ? find_zeros(is_zero, constants, poles, ctx) : status;
    while (status == WGF_OK && !are_accurate(constants, is_zero, poles->period, bits)) {
        precision *= 2;
        status = enclose_constants(constants, poles, precision, ctx);
    }
    wgf_free(is_zero);
    return status;
}
