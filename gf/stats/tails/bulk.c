#include "gf/stats/tails/bulk.h"

#include "gf/stats/tails/torus.h"

enum {
    MOST_ATTEMPTS = 6
};

struct wgf_bulk {
    slong rows;
    slong counts;
    slong *values;
    arb_ptr probabilities; /* and then that of what is left out */
};

/* The binary order of magnitude of a probability: 0 from 1/2 on, and at most `levels` - 1. */
static slong level_of(const arb_t probability, slong levels)
{
    slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(probability));
    return FLINT_MAX(0, FLINT_MIN(-exponent, levels - 1));
}

/* Rows are kept by whole orders of magnitude, so that equally likely ones stay or go together. */
static slong count_kept_levels(const wgf_torus *table, slong levels)
{
    mag_ptr sums = _mag_vec_init(levels + 1);
    mag_ptr size = sums + levels;
    for (slong cell = 0; cell < table->cells; cell++) {
        mag_ptr sum = sums + level_of(acb_realref(table->values + cell), levels);
        arb_get_mag(size, acb_realref(table->values + cell));
        mag_add(sum, sum, size);
    }
    slong kept = levels;
    while (kept > 1 &&
           mag_cmp_2exp_si(sums + kept - 1, -wgf_bits_of_digits(table->digits) - 1) < 0) {
        kept--;
        mag_add(sums + kept - 1, sums + kept - 1, sums + kept);
    }
    _mag_vec_clear(sums, levels + 1);
    return kept;
}

static wgf_bulk *collect_rows(const wgf_torus *table)
{
    slong levels = table->effort.goal;
    slong kept = count_kept_levels(table, levels);
    wgf_bulk *bulk = WGF_NEW(wgf_bulk, 1);
    bulk->counts = table->counts;
    for (slong cell = 0; cell < table->cells; cell++) {
        bulk->rows += level_of(acb_realref(table->values + cell), levels) < kept;
    }
    bulk->values = WGF_NEW(slong, bulk->rows * bulk->counts);
    bulk->probabilities = _arb_vec_init(bulk->rows + 1);
    arb_ptr omitted = bulk->probabilities + bulk->rows;
    arb_one(omitted);
    for (slong cell = 0, row = 0; cell < table->cells; cell++) {
        arb_srcptr probability = acb_realref(table->values + wgf_torus_wrapped(table, cell));
        if (level_of(probability, levels) < kept) {
            for (slong count = 0; count < table->counts; count++) {
                bulk->values[row * bulk->counts + count] =
                    table->windows[count].first + wgf_torus_place(table, cell, count);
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
    arb_get_mag(omitted, wgf_bulk_omitted(bulk));
    bool enough = mag_cmp_2exp_si(omitted, -wgf_bits_of_digits(digits)) <= 0;
    for (slong row = 0; row < bulk->rows && enough; row++) {
        enough = wgf_has_digits(bulk->probabilities + row, digits);
    }
    mag_clear(omitted);
    return enough;
}

static wgf_status find_rows(wgf_bulk **bulk, wgf_torus *table, wgf_context *ctx)
{
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        wgf_status status = wgf_torus_fill(table, attempt, ctx);
        if (status != WGF_OK) {
            return status;
        }
        wgf_bulk *made = collect_rows(table);
        if (is_enough(made, table->digits)) {
            *bulk = made;
            return WGF_OK;
        }
        wgf_bulk_free(made);
    }
    return wgf_fail_digits("the table of probabilities", table->digits, ctx);
}

wgf_status wgf_bulk_new(wgf_bulk **bulk, const wgf_query *query, slong length, slong digits,
                        wgf_context *ctx)
{
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_torus table;
    status = wgf_torus_init(&table, query, length, digits, ctx);
    if (status == WGF_OK) {
        status = find_rows(bulk, &table, ctx);
    }
    wgf_torus_clear(&table);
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

slong wgf_bulk_rows(const wgf_bulk *bulk)
{
    return bulk->rows;
}

slong wgf_bulk_count(const wgf_bulk *bulk, slong row, slong index)
{
    return bulk->values[row * bulk->counts + index];
}

arb_srcptr wgf_bulk_probability(const wgf_bulk *bulk, slong row)
{
    return bulk->probabilities + row;
}

arb_srcptr wgf_bulk_omitted(const wgf_bulk *bulk)
{
    return bulk->probabilities + bulk->rows;
}
