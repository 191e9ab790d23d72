#include "gf/stats/scan/order.h"

#include <string.h>

#include "lib/base/memory.h"

#include WGF_ARB_HEADER(arb_hypgeom.h)

/* Roughly the smaller tail of a Poisson count at k: erfc(sqrt(d)) / 2, where 2 d is the deviance,
 * d = k log(k / mean) - (k - mean). It only places a row, and is never shown. */
static void poisson_tail(arf_t tail, slong k, const arb_t mean)
{
    const slong prec = 2 * (slong)FLINT_BITS;
    arb_t d;
    arb_init(d);
    if (k > 0) {
        arb_get_mid_arb(d, mean);
        arb_div_si(d, d, k, prec);
        arb_log(d, d, prec);
        arb_add_si(d, d, 1, prec);
        arb_mul_si(d, d, -k, prec);
    }
    arb_add_arf(d, d, arb_midref(mean), prec);
    if (arb_is_finite(d)) {
        arb_get_mid_arb(d, d);
        arb_sqrtpos(d, d, prec);
        arb_hypgeom_erfc(d, d, prec);
        arf_mul_2exp_si(tail, arb_midref(d), -1);
    } else {
        arf_zero(tail); /* observed, though it cannot occur */
    }
    arb_clear(d);
}

static void set_key(arf_t key, const wgf_test *test, bool is_one_sided)
{
    arb_srcptr at_least = wgf_test_best_value(test, WGF_SCAN_VALUE_AT_LEAST);
    arb_srcptr at_most = wgf_test_best_value(test, WGF_SCAN_VALUE_AT_MOST);
    arb_srcptr expected = wgf_test_best_value(test, WGF_SCAN_VALUE_EXPECTED);
    if (arb_is_finite(at_least)) {
        arf_set(key, arb_midref(at_least));
        if (!is_one_sided && arb_is_finite(at_most)) {
            arf_min(key, key, arb_midref(at_most));
        }
    } else if (arb_is_finite(expected)) {
        poisson_tail(key, test->observed, expected);
    } else {
        (test->observed > 0 ? arf_neg_inf : arf_pos_inf)(key);
    }
}

/* Merges the sorted runs of `width` rows in `from` by pairs. `keys` are those of the tests. */
static wgf_status merge_runs(slong *to, const slong *from, const wgf_scan_rows *rows,
                             const arf_struct *keys, slong width, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong start = 0; start < rows->count && status == WGF_OK; start += 2 * width) {
        slong middle = FLINT_MIN(start + width, rows->count);
        slong end = FLINT_MIN(middle + width, rows->count);
        for (slong place = start, left = start, right = middle; place < end && status == WGF_OK;
             place++) {
            bool takes_left = right == end ||
                              (left < middle && arf_cmp(keys + rows->items[from[left]].test,
                                                        keys + rows->items[from[right]].test) <= 0);
            to[place] = from[takes_left ? left++ : right++];
            status = wgf_poll_at(ctx, place);
        }
    }
    return status;
}

wgf_status wgf_scan_results_order(slong *order, const wgf_scan_results *results, wgf_context *ctx)
{
    slong count = results->rows.count;
    arf_struct *keys = WGF_NEW(arf_struct, results->test_count);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < results->test_count && status == WGF_OK; i++) {
        set_key(keys + i, results->tests + i, results->has_controls);
        status = wgf_poll_at(ctx, i);
    }
    for (slong row = 0; row < count; row++) {
        order[row] = row;
    }
    /* qsort could not be cancelled. */
    slong *merged = WGF_NEW(slong, count);
    for (slong width = 1; width < count && status == WGF_OK; width *= 2) {
        status = merge_runs(merged, order, &results->rows, keys, width, ctx);
        memcpy(order, merged, (size_t)count * sizeof(slong));
    }
    wgf_free(merged);
    for (slong i = 0; i < results->test_count; i++) {
        arf_clear(keys + i);
    }
    wgf_free(keys);
    return status;
}
