/* Benjamini and Hochberg's adjustment, in balls.
 *
 * Of m p-values in ascending order, the one of rank i gets the least of m p(j) / j over j >= i.
 * That rises with every p-value, so adjusting all lower bounds gives a lower bound and likewise
 * above, even where balls overlap and the true order is unknown. */
#include <stdlib.h>

#include "gf/scan/results_internal.h"
#include "lib/memory.h"

typedef struct {
    arf_t p;
    slong test;
} ranked;

static int by_p(const void *left, const void *right)
{
    return arf_cmp(((const ranked *)left)->p, ((const ranked *)right)->p);
}

static void two_sided_bound(arf_t p, const wgf_test *test, arf_rnd_t side, slong prec)
{
    arf_t tail;
    arf_init(tail);
    arf_one(p);
    for (int value = WGF_VALUE_AT_LEAST; value <= WGF_VALUE_AT_MOST; value++) {
        if (side == ARF_RND_FLOOR) {
            arb_get_lbound_arf(tail, test->values + value, prec);
        } else {
            arb_get_ubound_arf(tail, test->values + value, prec);
        }
        arf_mul_2exp_si(tail, tail, 1);
        arf_min(p, p, tail);
    }
    if (arf_sgn(p) < 0) {
        arf_zero(p);
    }
    arf_clear(tail);
}

/* `rows` holds the number of rows of each test, which is 0 for one without tails. The lower bounds
 * come first, and wait in the midpoints. */
static void adjust_bounds(wgf_results *results, const slong *rows, arf_rnd_t side, slong prec)
{
    ranked *order = WGF_NEW(ranked, results->test_count);
    slong count = 0;
    slong all = 0;
    for (slong test = 0; test < results->test_count; test++) {
        if (rows[test] > 0) {
            arf_init(order[count].p);
            two_sided_bound(order[count].p, &results->tests[test], side, prec);
            order[count++].test = test;
            all += rows[test];
        }
    }
    qsort(order, (size_t)count, sizeof *order, by_p);
    arf_t least;
    arf_init(least);
    arf_one(least);
    for (slong i = count - 1, rank = all; i >= 0; rank -= rows[order[i--].test]) {
        arf_mul_si(order[i].p, order[i].p, all, ARF_PREC_EXACT, side);
        arf_div_si(order[i].p, order[i].p, rank, prec, side);
        arf_min(least, least, order[i].p);
        arb_struct *q = results->tests[order[i].test].q;
        if (side == ARF_RND_FLOOR) {
            arb_set_arf(q, least);
        } else {
            arf_swap(order[i].p, arb_midref(q));
            arb_set_interval_arf(q, order[i].p, least, prec);
        }
        arf_clear(order[i].p);
    }
    arf_clear(least);
    wgf_free(order);
}

void wgf_results_adjust(wgf_results *results)
{
    slong *rows = WGF_NEW(slong, results->test_count);
    slong prec = wgf_scan_precision(results->digits);
    for (slong row = 0; row < results->row_count; row++) {
        slong test = results->rows[row].test;
        const arb_struct *tails = results->tests[test].values + WGF_VALUE_AT_LEAST;
        rows[test] += arb_is_finite(tails) && arb_is_finite(tails + 1);
    }
    adjust_bounds(results, rows, ARF_RND_FLOOR, prec);
    adjust_bounds(results, rows, ARF_RND_CEIL, prec);
    results->adjusted = true;
    wgf_free(rows);
}
