#include "gf/stats/tails/bulk.h"

#include "gf/stats/tails/torus.h"
#include "lib/graph/graph.h"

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
static slong count_kept_levels(const wgf_torus *torus, slong levels, slong digits)
{
    mag_ptr sums = _mag_vec_init(levels + 1);
    mag_ptr size = sums + levels;
    for (slong cell = 0; cell < torus->cells; cell++) {
        mag_ptr sum = sums + level_of(acb_realref(torus->values + cell), levels);
        arb_get_mag(size, acb_realref(torus->values + cell));
        mag_add(sum, sum, size);
    }
    slong kept = levels;
    while (kept > 1 && mag_cmp_2exp_si(sums + kept - 1, -wgf_bits_of_digits(digits) - 1) < 0) {
        kept--;
        mag_add(sums + kept - 1, sums + kept - 1, sums + kept);
    }
    _mag_vec_clear(sums, levels + 1);
    return kept;
}

/* Sets `*enough` if the rows have their digits, and leave out little enough. */
static wgf_status collect_rows(wgf_bulk *bulk, bool *enough, const wgf_torus *torus, slong digits,
                               wgf_context *ctx)
{
    slong levels = torus->effort.goal;
    slong kept = count_kept_levels(torus, levels, digits);
    for (slong cell = 0; cell < torus->cells; cell++) {
        bulk->rows += level_of(acb_realref(torus->values + cell), levels) < kept;
    }
    bulk->counts = torus->counts;
    arb_init(bulk->kept);
    arb_set(bulk->kept, torus->kept);
    bulk->values = WGF_NEW(slong, bulk->rows * bulk->counts);
    bulk->probabilities = _arb_vec_init(bulk->rows + 1);
    arb_ptr omitted = bulk->probabilities + bulk->rows;
    arb_set_ui(omitted, torus->cells > 0);
    wgf_status status = WGF_OK;
    *enough = true;
    for (slong cell = 0, row = 0; status == WGF_OK && cell < torus->cells; cell++) {
        arb_srcptr probability = acb_realref(torus->values + wgf_torus_wrapped(torus, cell));
        if (level_of(probability, levels) < kept) {
            for (slong count = 0; count < torus->counts; count++) {
                bulk->values[row * bulk->counts + count] =
                    torus->axes[count].window.first + wgf_torus_place(torus, cell, count);
            }
            arb_set(bulk->probabilities + row++, probability);
            arb_sub(omitted, omitted, probability, levels + FLINT_BITS);
            *enough = *enough && wgf_has_digits(probability, digits);
        }
        status = wgf_poll_at(ctx, cell);
    }
    *enough = *enough && wgf_is_negligible(omitted, digits);
    return status;
}

wgf_status wgf_bulk_new(wgf_bulk **bulk, const wgf_query *query, slong length, slong digits,
                        wgf_context *ctx)
{
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    for (int attempt = 0; status == WGF_OK && attempt < MAX_ATTEMPTS; attempt++) {
        wgf_torus torus;
        wgf_bulk *made = NULL;
        bool enough = false;
        status = wgf_torus_init(&torus, query, length, digits, attempt, ctx);
        if (status == WGF_OK) {
            made = WGF_NEW(wgf_bulk, 1);
            status = collect_rows(made, &enough, &torus, digits, ctx);
        }
        wgf_torus_clear(&torus);
        if (status == WGF_OK && enough) {
            *bulk = made;
            return WGF_OK;
        }
        wgf_bulk_free(made);
    }
    return status == WGF_OK ? wgf_fail_digits("the table of probabilities", digits, ctx) : status;
}

void wgf_bulk_free(wgf_bulk *bulk)
{
    if (bulk != NULL) {
        _arb_vec_clear(bulk->probabilities, bulk->rows + 1);
        arb_clear(bulk->kept);
        wgf_free(bulk->values);
        wgf_free(bulk);
    }
}
