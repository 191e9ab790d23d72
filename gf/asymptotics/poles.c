#include "gf/asymptotics/poles.h"

#include WGF_ARB_HEADER(acb.h)
#include WGF_ARB_HEADER(arb_fmpz_poly.h)

#include "lib/base/report.h"

enum {
    FIRST_BITS = 128,
    WORK_OF_A_TERM = 100
};

void wgf_reciprocal(fmpz_poly_t result, const fmpz_poly_t polynomial)
{
    fmpz_poly_reverse(result, polynomial, polynomial->length);
}

void wgf_poles_init(wgf_poles *poles, const fmpz_poly_t numerator, const fmpz_poly_t denominator,
                    const arb_t bound)
{
    *poles = (wgf_poles){0};
    fmpz_poly_init(poles->numerator);
    fmpz_poly_init(poles->denominator);
    fmpz_poly_set(poles->numerator, numerator);
    fmpz_poly_set(poles->denominator, denominator);
    fmpz_poly_t reciprocal;
    fmpz_poly_init(reciprocal);
    wgf_reciprocal(reciprocal, denominator);
    wgf_root_init(&poles->root, reciprocal, bound);
    fmpz_poly_clear(reciprocal);
}

void wgf_poles_clear(wgf_poles *poles)
{
    fmpz_poly_clear(poles->numerator);
    fmpz_poly_clear(poles->denominator);
    wgf_root_clear(&poles->root);
    wgf_ids_clear(&poles->turns);
}

/* The angles at which a pole may lie, as pairs of a numerator and a denominator in lowest terms. */
static wgf_ids candidate_angles(const wgf_ids *periods)
{
    wgf_ids orders = {0};
    for (slong i = 0; i < periods->length; i++) {
        for (wgf_id order = 1; order <= periods->items[i]; order++) {
            if (periods->items[i] % order == 0) {
                wgf_ids_push(&orders, order);
            }
        }
    }
    wgf_ids_make_set(&orders);
    wgf_ids angles = {0};
    for (slong i = 0; i < orders.length; i++) {
        for (wgf_id turn = 0; turn < orders.items[i]; turn++) {
            if (n_gcd(orders.items[i], turn) == 1) {
                wgf_ids_append(&angles, (const wgf_id[]){turn, orders.items[i]}, 2);
            }
        }
    }
    wgf_ids_clear(&orders);
    return angles;
}

/* Drops the angles at which there is provably no pole. */
static void sift_angles(wgf_ids *angles, wgf_root *root, slong bits)
{
    wgf_root_refine(root, bits);
    fmpz_poly_t deflated;
    fmpz_poly_init(deflated);
    slong deflation = (slong)fmpz_poly_deflation(root->siblings);
    fmpz_poly_deflate(deflated, root->siblings, deflation);
    acb_t point;
    acb_init(point);
    slong kept = 0;
    for (slong i = 0; i < angles->length; i += 2) {
        acb_unit_root(point, angles->items[i + 1], bits);
        acb_pow_ui(point, point, angles->items[i], bits);
        acb_mul_arb(point, point, root->value, bits);
        acb_pow_ui(point, point, deflation, bits);
        arb_fmpz_poly_evaluate_acb(point, deflated, point, bits);
        if (acb_contains_zero(point)) {
            angles->items[kept++] = angles->items[i];
            angles->items[kept++] = angles->items[i + 1];
        }
    }
    angles->length = kept;
    acb_clear(point);
    fmpz_poly_clear(deflated);
}

static wgf_status find_period(slong *period, const wgf_ids *angles, wgf_context *ctx)
{
    *period = 1;
    for (slong i = 1; i < angles->length; i += 2) {
        slong factor = angles->items[i] / (slong)n_gcd(angles->items[i], *period);
        wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, (double)*period * (double)factor,
                                      "the period of the constants", NULL);
        if (status != WGF_OK) {
            return status;
        }
        *period *= factor;
    }
    return WGF_OK;
}

/* The poles at multiples of 2 pi / period fall together when all are raised to that power. */
static wgf_status count_poles(slong *count, wgf_poles *poles, wgf_context *ctx)
{
    fmpz_poly_t raised;
    fmpz_poly_init(raised);
    wgf_status status =
        wgf_raise_roots(raised, count, poles->root.siblings, poles->period, &poles->root, ctx);
    if (status == WGF_OK && poles->period > 1) {
        *count *= wgf_root_multiplicity(&poles->root, poles->period, raised);
    }
    fmpz_poly_clear(raised);
    return status;
}

wgf_status wgf_poles_find_turns(wgf_poles *poles, const wgf_ids *periods, wgf_context *ctx)
{
    wgf_ids angles = candidate_angles(periods);
    const fmpz_poly_struct *siblings = poles->root.siblings;
    double terms = (double)siblings->length / (double)fmpz_poly_deflation(siblings);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, WORK_OF_A_TERM * terms * (double)angles.length,
                  "finding the dominant poles", NULL);
    slong count = 0;
    for (slong bits = FIRST_BITS; status == WGF_OK && 2 * count < angles.length; bits *= 2) {
        sift_angles(&angles, &poles->root, bits);
        status = find_period(&poles->period, &angles, ctx);
        if (status == WGF_OK) {
            status = count_poles(&count, poles, ctx);
        }
    }
    for (slong i = 0; status == WGF_OK && i < angles.length; i += 2) {
        wgf_ids_push(&poles->turns, poles->period / angles.items[i + 1] * angles.items[i]);
    }
    wgf_ids_clear(&angles);
    return status;
}
