#include "gf/stats/tails/balls/kept.h"

#include "gf/stats/tails/balls/evaluation.h"

enum {
    MAX_ATTEMPTS = 12 /* each doubles the goal */
};

wgf_status wgf_find_empty_length(slong *length, const wgf_numeric_matrix *matrix, wgf_context *ctx)
{
    *length = -1;
    if (!matrix->filtered) {
        return WGF_OK;
    }
    const wgf_lengths *lengths = matrix->lengths;
    slong *counts = WGF_NEW(slong, lengths->group_count);
    wgf_status status = wgf_extreme_counts(counts, matrix, WGF_UPPER, true, ctx);
    for (slong i = 0; status == WGF_OK && i < lengths->group_count; i++) {
        *length = counts[i] < 0 ? lengths->groups[i].length : *length;
    }
    wgf_free(counts);
    return status;
}

wgf_status wgf_kept_chance(arb_t chance, const wgf_numeric_matrix *matrix, slong bits,
                           wgf_context *ctx)
{
    if (!matrix->filtered) {
        arb_one(chance);
    }
    if (arb_is_positive(chance) && arb_rel_accuracy_bits(chance) >= bits) {
        return WGF_OK;
    }
    slong monomials = matrix->monomials.length;
    acb_ptr ones = _acb_vec_init(monomials + 1);
    acb_ptr value = ones + monomials;
    for (slong i = 0; i < monomials; i++) {
        acb_one(ones + i);
    }
    acb_poly_t series;
    acb_poly_init(series);
    wgf_majorant majorant = {0};
    wgf_pgf_point point = {matrix, &majorant, ones, 1, {bits + 16, 24, 1}};
    wgf_status status = wgf_majorant_init(&majorant, matrix, wgf_dball_real(1), ctx);
    bool narrow = false;
    for (int attempt = 0; status == WGF_OK && !narrow; attempt++) {
        status = attempt < MAX_ATTEMPTS
                     ? wgf_pgf_in_arb(series, &point, ctx)
                     : wgf_fail_digits("the chance of the conditions", bits / 3, ctx);
        acb_poly_get_coeff_acb(value, series, 0);
        narrow = arb_is_positive(acb_realref(value)) &&
                 arb_rel_accuracy_bits(acb_realref(value)) >= bits;
        point.effort.goal *= 2;
    }
    if (status == WGF_OK) {
        arb_swap(chance, acb_realref(value));
    }
    wgf_free(majorant.h);
    acb_poly_clear(series);
    _acb_vec_clear(ones, monomials + 1);
    return status;
}
