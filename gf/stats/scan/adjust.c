/* Benjamini and Hochberg's adjustment, in balls.
 *
 * Of m p-values in ascending order, the one of rank i gets the least of m p(j) / j over j >= i.
 * That rises with every p-value, so adjusting all lower bounds gives a lower bound and likewise
 * above, even where balls overlap and the true order is unknown. */
#include <string.h>

#include "gf/stats/scan/results_internal.h"
#include "lib/base/memory.h"

enum {
    ITEMS_A_POLL = 4096
};

/* A two-sided p-value that some rows share. */
typedef struct {
    arf_t lower; /* bounds on p, which become bounds on q */
    arf_t upper;
    slong rows;
    arb_struct *q;
} hypothesis;

typedef struct {
    hypothesis *items;
    slong count;
    slong rows;
    slong prec;
} hypothesis_family;

/* Rounding down goes with lower bounds, and rounding up with upper ones. */
static arf_struct *bound_of(hypothesis *item, arf_rnd_t side)
{
    return side == ARF_RND_FLOOR ? item->lower : item->upper;
}

static void allow_for_tail(hypothesis *item, const arb_t tail, slong prec)
{
    arf_t doubled;
    arf_init(doubled);
    arb_get_lbound_arf(doubled, tail, prec);
    arf_mul_2exp_si(doubled, doubled, 1);
    arf_min(item->lower, item->lower, doubled);
    if (arf_sgn(item->lower) < 0) {
        arf_zero(item->lower);
    }
    arb_get_ubound_arf(doubled, tail, prec);
    arf_mul_2exp_si(doubled, doubled, 1);
    arf_min(item->upper, item->upper, doubled);
    arf_clear(doubled);
}

/* Makes `q` indeterminate, which it stays if a tail is missing. */
static void add_hypothesis(hypothesis_family *all, arb_t q, const arb_t at_least,
                           const arb_t at_most, slong rows)
{
    if (arb_is_finite(at_least) && arb_is_finite(at_most)) {
        hypothesis *item = &all->items[all->count++];
        *item = (hypothesis){.rows = rows, .q = q};
        arf_init_set_si(item->lower, 1);
        arf_init_set_si(item->upper, 1);
        allow_for_tail(item, at_least, all->prec);
        allow_for_tail(item, at_most, all->prec);
        all->rows += rows;
    }
    arb_indeterminate(q);
}

/* A merge sort, since qsort cannot be cancelled. `spare` has room for half the items. */
static wgf_status sort_by_bound(hypothesis **items, hypothesis **spare, slong count, arf_rnd_t side,
                                wgf_context *ctx)
{
    slong half = count / 2;
    wgf_status status = half > 1 ? sort_by_bound(items, spare, half, side, ctx) : WGF_OK;
    if (status == WGF_OK && count - half > 1) {
        status = sort_by_bound(items + half, spare, count - half, side, ctx);
    }
    memcpy(spare, items, (size_t)half * sizeof(hypothesis *));
    for (slong i = 0, j = half; status == WGF_OK && i < half;) {
        bool from_right =
            j < count && arf_cmp(bound_of(items[j], side), bound_of(spare[i], side)) < 0;
        slong place = i + j - half;
        items[place] = from_right ? items[j++] : spare[i++];
        status = (place + 1) % ITEMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    return status;
}

static wgf_status adjust_bounds(hypothesis_family *all, arf_rnd_t side, wgf_context *ctx)
{
    hypothesis **sorted = WGF_NEW(hypothesis *, all->count + all->count / 2);
    for (slong i = 0; i < all->count; i++) {
        sorted[i] = all->items + i;
    }
    wgf_status status = sort_by_bound(sorted, sorted + all->count, all->count, side, ctx);
    arf_t least;
    arf_init_set_si(least, 1);
    for (slong i = all->count - 1, rank = all->rows; status == WGF_OK && i >= 0; i--) {
        arf_struct *bound = bound_of(sorted[i], side);
        arf_mul_si(bound, bound, all->rows, ARF_PREC_EXACT, side);
        arf_div_si(bound, bound, rank, all->prec, side);
        arf_min(least, least, bound);
        arf_set(bound, least);
        rank -= sorted[i]->rows;
        status = (i + 1) % ITEMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    arf_clear(least);
    wgf_free(sorted);
    return status;
}

/* Sets every q if `status`, that of collecting the hypotheses, is WGF_OK; and frees them. */
static wgf_status adjust(hypothesis_family *all, wgf_status status, wgf_context *ctx)
{
    status = status == WGF_OK ? adjust_bounds(all, ARF_RND_FLOOR, ctx) : status;
    status = status == WGF_OK ? adjust_bounds(all, ARF_RND_CEIL, ctx) : status;
    for (slong i = 0; i < all->count; i++) {
        hypothesis *item = &all->items[i];
        if (status == WGF_OK) {
            arb_set_interval_arf(item->q, item->lower, item->upper, all->prec);
            status = (i + 1) % ITEMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
        }
        arf_clear(item->lower);
        arf_clear(item->upper);
    }
    wgf_free(all->items);
    return status;
}

wgf_status wgf_scan_results_adjust(wgf_scan_results *results, wgf_context *ctx)
{
    slong *rows = WGF_NEW(slong, results->test_count);
    for (slong row = 0; row < results->rows.count; row++) {
        rows[results->rows.items[row].test]++;
    }
    hypothesis_family all = {.items = WGF_NEW(hypothesis, results->test_count),
                             .prec = wgf_scan_precision(results->digits)};
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < results->test_count; i++) {
        wgf_test *test = &results->tests[i];
        add_hypothesis(&all, test->q, test->values + WGF_SCAN_VALUE_AT_LEAST,
                       test->values + WGF_SCAN_VALUE_AT_MOST, rows[i]);
        status = (i + 1) % ITEMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    wgf_free(rows);
    return adjust(&all, status, ctx);
}

/* A negative tail would give an interval with its ends reversed, on which Arb aborts. */
static wgf_status check_tails(arb_srcptr at_least, arb_srcptr at_most, slong count,
                              wgf_context *ctx)
{
    if (count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there cannot be %ld rows" WGF_REMEDY "give 0 or more",
                        count);
    }
    for (slong row = 0; row < count; row++) {
        if (arb_is_negative(at_least + row) || arb_is_negative(at_most + row)) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "row %ld has a negative tail" WGF_REMEDY
                            "give probabilities, not their logarithms",
                            row);
        }
    }
    return WGF_OK;
}

wgf_status wgf_scan_q_values(arb_ptr q, arb_srcptr at_least, arb_srcptr at_most, slong count,
                             slong digits, wgf_context *ctx)
{
    wgf_status status = wgf_scan_check_digits(digits, ctx);
    if (status == WGF_OK) {
        status = check_tails(at_least, at_most, count, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    hypothesis_family all = {.items = WGF_NEW(hypothesis, count),
                             .prec = wgf_scan_precision(digits)};
    for (slong row = 0; status == WGF_OK && row < count; row++) {
        add_hypothesis(&all, q + row, at_least + row, at_most + row, 1);
        status = (row + 1) % ITEMS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    return adjust(&all, status, ctx);
}
