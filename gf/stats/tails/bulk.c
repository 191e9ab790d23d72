#include "gf/stats/tails/bulk.h"

#include "gf/stats/tails/torus.h"

enum {
    MAX_ATTEMPTS = 6
};

/* The binary order of magnitude of a probability: 0 from 1/2 on, and at most `levels` - 1. */
static slong level_of(const arb_t probability, slong levels)
{
    slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(probability));
    return FLINT_MAX(0, FLINT_MIN(-exponent, levels - 1));
}

/* Rows are kept by whole orders of magnitude, so that equally likely ones stay or go together. */
static slong count_kept_levels(const wgf_torus *torus, slong levels)
{
    mag_ptr sums = _mag_vec_init(levels + 1);
    mag_ptr size = sums + levels;
    for (slong cell = 0; cell < torus->cells; cell++) {
        mag_ptr sum = sums + level_of(acb_realref(torus->values + cell), levels);
        arb_get_mag(size, acb_realref(torus->values + cell));
        mag_add(sum, sum, size);
    }
    slong kept = levels;
    while (kept > 1 &&
           mag_cmp_2exp_si(sums + kept - 1, -wgf_bits_of_digits(torus->digits) - 1) < 0) {
        kept--;
        mag_add(sums + kept - 1, sums + kept - 1, sums + kept);
    }
    _mag_vec_clear(sums, levels + 1);
    return kept;
}

static wgf_bulk *collect_rows(const wgf_torus *torus)
{
    slong levels = torus->effort.goal;
    slong kept = count_kept_levels(torus, levels);
    wgf_bulk *bulk = WGF_NEW(wgf_bulk, 1);
    bulk->counts = torus->counts;
    for (slong cell = 0; cell < torus->cells; cell++) {
        bulk->rows += level_of(acb_realref(torus->values + cell), levels) < kept;
    }
    bulk->values = WGF_NEW(slong, bulk->rows * bulk->counts);
    bulk->probabilities = _arb_vec_init(bulk->rows + 1);
    arb_ptr omitted = bulk->probabilities + bulk->rows;
    arb_one(omitted);
    for (slong cell = 0, row = 0; cell < torus->cells; cell++) {
        arb_srcptr probability = acb_realref(torus->values + wgf_torus_wrapped(torus, cell));
        if (level_of(probability, levels) < kept) {
            for (slong count = 0; count < torus->counts; count++) {
                bulk->values[row * bulk->counts + count] =
                    torus->axes[count].window.first + wgf_torus_place(torus, cell, count);
            }
            arb_set(bulk->probabilities + row++, probability);
            arb_sub(omitted, omitted, probability, levels + FLINT_BITS);
        }
    }
    return bulk;
}

static bool is_enough(const wgf_bulk *bulk, slong digits)
{
    mag_t omitted;
    mag_init(omitted);
    arb_get_mag(omitted, bulk->probabilities + bulk->rows);
    bool enough = mag_cmp_2exp_si(omitted, -wgf_bits_of_digits(digits)) <= 0;
    for (slong row = 0; row < bulk->rows && enough; row++) {
        enough = wgf_has_digits(bulk->probabilities + row, digits);
    }
    mag_clear(omitted);
    return enough;
}

static wgf_status find_rows(wgf_bulk **bulk, wgf_torus *torus, wgf_context *ctx)
{
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        wgf_status status = wgf_torus_fill(torus, attempt, ctx);
        if (status != WGF_OK) {
            return status;
        }
        wgf_bulk *made = collect_rows(torus);
        if (is_enough(made, torus->digits)) {
            *bulk = made;
            return WGF_OK;
        }
        wgf_bulk_free(made);
    }
    return wgf_fail_digits("the table of probabilities", torus->digits, ctx);
}

wgf_status wgf_bulk_new(wgf_bulk **bulk, const wgf_query *query, slong length, slong digits,
                        wgf_context *ctx)
{
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_torus torus;
    status = wgf_torus_init(&torus, query, length, digits, ctx);
    if (status == WGF_OK) {
        status = find_rows(bulk, &torus, ctx);
    }
    wgf_torus_clear(&torus);
    return status;
}

void wgf_bulk_free(wgf_bulk *bulk)
{
    if (bulk != NULL) {
        _arb_vec_clear(bulk->probabilities, bulk->rows + 1);
        wgf_free(bulk->values);
        wgf_free(bulk);
    }
}
