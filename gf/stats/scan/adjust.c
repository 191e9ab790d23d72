/* Benjamini and Hochberg's adjustment, in balls.
 *
 * Of m p-values in ascending order, the one of rank i gets the least of m p(j) / j over j >= i.
 * That rises with every p-value, so adjusting all lower bounds gives a lower bound and likewise
 * above, even where balls overlap and the true order is unknown. */
#include <stdlib.h>

#include "gf/stats/scan/results_internal.h"
#include "lib/base/memory.h"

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
} family;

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

/* Leaves `q` indeterminate for now, or for good if a tail is missing. */
static void add_hypothesis(family *all, arb_t q, const arb_t at_least, const arb_t at_most,
                           slong rows)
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

static int by_lower(const void *left, const void *right)
{
    return arf_cmp(((const hypothesis *)left)->lower, ((const hypothesis *)right)->lower);
}

static int by_upper(const void *left, const void *right)
{
    return arf_cmp(((const hypothesis *)left)->upper, ((const hypothesis *)right)->upper);
}

static void adjust_bounds(family *all, arf_rnd_t side)
{
    qsort(all->items, (size_t)all->count, sizeof *all->items,
          side == ARF_RND_FLOOR ? by_lower : by_upper);
    arf_t least;
    arf_init_set_si(least, 1);
    slong rank = all->rows;
    for (slong i = all->count - 1; i >= 0; i--) {
        arf_struct *bound = bound_of(&all->items[i], side);
        arf_mul_si(bound, bound, all->rows, ARF_PREC_EXACT, side);
        arf_div_si(bound, bound, rank, all->prec, side);
        arf_min(least, least, bound);
        arf_set(bound, least);
        rank -= all->items[i].rows;
    }
    arf_clear(least);
}

/* Sets every q, and frees the hypotheses. */
static void adjust(family *all)
{
    adjust_bounds(all, ARF_RND_FLOOR);
    adjust_bounds(all, ARF_RND_CEIL);
    for (slong i = 0; i < all->count; i++) {
        hypothesis *item = &all->items[i];
        arb_set_interval_arf(item->q, item->lower, item->upper, all->prec);
        arf_clear(item->lower);
        arf_clear(item->upper);
    }
    wgf_free(all->items);
}

void wgf_scan_results_adjust(wgf_scan_results *results)
{
    slong *rows = WGF_NEW(slong, results->test_count);
    for (slong row = 0; row < results->rows.count; row++) {
        rows[results->rows.items[row].test]++;
    }
    family all = {.items = WGF_NEW(hypothesis, results->test_count),
                  .prec = wgf_scan_precision(results->digits)};
    for (slong i = 0; i < results->test_count; i++) {
        wgf_test *test = &results->tests[i];
        add_hypothesis(&all, test->q, test->values + WGF_SCAN_VALUE_AT_LEAST,
                       test->values + WGF_SCAN_VALUE_AT_MOST, rows[i]);
    }
    adjust(&all);
    wgf_free(rows);
}

/* Arb aborts on an interval whose ends are the wrong way round, which a negative tail would give.
 */
static wgf_status check_tails(arb_srcptr at_least, arb_srcptr at_most, slong count,
                              wgf_context *ctx)
{
    if (count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there cannot be %ld rows; give 0 or more", count);
    }
    for (slong row = 0; row < count; row++) {
        if (arb_is_negative(at_least + row) || arb_is_negative(at_most + row)) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "row %ld has a negative tail; give probabilities, not their logarithms",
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
    family all = {.items = WGF_NEW(hypothesis, count), .prec = wgf_scan_precision(digits)};
    for (slong row = 0; row < count; row++) {
        add_hypothesis(&all, q + row, at_least + row, at_most + row, 1);
    }
    adjust(&all);
    return WGF_OK;
}
