#include "gf/stats/scan/order.h"

#include "lib/base/memory.h"
#include "lib/base/sort.h"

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

typedef struct {
    const wgf_scan_row *rows;
    const arf_struct *keys; /* of the tests */
} keyed_rows;

static bool has_lower_key(slong left, slong right, const void *data)
{
    const keyed_rows *self = data;
    return arf_cmp(self->keys + self->rows[left].test, self->keys + self->rows[right].test) < 0;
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
    if (status == WGF_OK) {
        status =
            wgf_sort(order, count, has_lower_key, &(keyed_rows){results->rows.items, keys}, ctx);
    }
    for (slong i = 0; i < results->test_count; i++) {
        arf_clear(keys + i);
    }
    wgf_free(keys);
    return status;
}
