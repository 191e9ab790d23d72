/* Benjamini and Hochberg's adjustment, in balls.
 *
 * Of m p-values in ascending order, the one of rank i gets the least of m p(j) / j over j >= i.
 * That rises with every p-value, so adjusting all lower bounds gives a lower bound and likewise
 * above, even where balls overlap and the true order is unknown. */
#include "gf/stats/scan/results_internal.h"
#include "lib/base/memory.h"
#include "lib/base/sort.h"
#include "lib/graph/graph.h"

/* A p-value that some rows share. */
typedef struct {
    arb_srcptr tails[2]; /* the second is NULL in a one-sided test */
    slong rows;
    arb_ptr q;
    arf_t lower; /* bounds on p, which become bounds on q */
    arf_t upper;
} hypothesis;

/* Rounding down goes with lower bounds, and rounding up with upper ones. */
static arf_struct *bound_of(hypothesis *item, arf_rnd_t side)
{
    return side == ARF_RND_FLOOR ? item->lower : item->upper;
}

/* Bounds p = min(1, 2 at_least, 2 at_most), or min(1, at_least). */
static void bound_p(hypothesis *item, arf_rnd_t side, slong prec)
{
    arf_struct *bound = bound_of(item, side);
    arf_t doubled;
    arf_init(doubled);
    arf_one(bound);
    int sides = item->tails[1] != NULL ? 2 : 1;
    for (int i = 0; i < sides; i++) {
        (side == ARF_RND_FLOOR ? arb_get_lbound_arf : arb_get_ubound_arf)(doubled, item->tails[i],
                                                                          prec);
        arf_mul_2exp_si(doubled, doubled, sides - 1);
        arf_min(bound, bound, doubled);
    }
    if (arf_sgn(bound) < 0) {
        arf_zero(bound);
    }
    arf_clear(doubled);
}

static bool has_tails(const hypothesis *item)
{
    return arb_is_finite(item->tails[0]) &&
           (item->tails[1] == NULL || arb_is_finite(item->tails[1]));
}

static bool precedes_by_lower(slong left, slong right, const void *data)
{
    const hypothesis *items = data;
    return arf_cmp(items[left].lower, items[right].lower) < 0;
}

static bool precedes_by_upper(slong left, slong right, const void *data)
{
    const hypothesis *items = data;
    return arf_cmp(items[left].upper, items[right].upper) < 0;
}

/* Sorts the indices of the items that have tails. One side leaves them nearly in the other's order.
 */
static wgf_status adjust_bounds(hypothesis *items, slong *sorted, slong tested, arf_rnd_t side,
                                slong prec, wgf_context *ctx)
{
    slong rows = 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < tested; i++) {
        bound_p(items + sorted[i], side, prec);
        rows += items[sorted[i]].rows;
        status = wgf_poll_at(ctx, i);
    }
    wgf_precedes *precedes = side == ARF_RND_FLOOR ? precedes_by_lower : precedes_by_upper;
    status = status == WGF_OK ? wgf_sort(sorted, tested, precedes, items, ctx) : status;
    arf_t least;
    arf_init_set_si(least, 1);
    for (slong i = tested - 1, rank = rows; status == WGF_OK && i >= 0; i--) {
        arf_struct *bound = bound_of(items + sorted[i], side);
        arf_mul_si(bound, bound, rows, ARF_PREC_EXACT, side);
        arf_div_si(bound, bound, rank, prec, side);
        arf_min(least, least, bound);
        arf_set(bound, least);
        rank -= items[sorted[i]].rows;
        status = wgf_poll_at(ctx, i);
    }
    arf_clear(least);
    return status;
}

/* Sets every q, which may be one of the item's own tails, and frees the items. The last pass does
 * not poll, so that cancelling leaves every q as it was. */
static wgf_status adjust(hypothesis *items, slong count, slong digits, wgf_context *ctx)
{
    slong prec = wgf_scan_precision(digits);
    slong *sorted = WGF_NEW(slong, count);
    slong tested = 0;
    for (slong i = 0; i < count; i++) {
        arf_init(items[i].lower);
        arf_init(items[i].upper);
        if (has_tails(items + i)) {
            sorted[tested++] = i;
        }
    }
    wgf_status status = adjust_bounds(items, sorted, tested, ARF_RND_FLOOR, prec, ctx);
    status =
        status == WGF_OK ? adjust_bounds(items, sorted, tested, ARF_RND_CEIL, prec, ctx) : status;
    wgf_free(sorted);
    for (slong i = 0; i < count; i++) {
        if (status == WGF_OK && has_tails(items + i)) {
            arb_set_interval_arf(items[i].q, items[i].lower, items[i].upper, prec);
        } else if (status == WGF_OK) {
            arb_indeterminate(items[i].q);
        }
        arf_clear(items[i].lower);
        arf_clear(items[i].upper);
    }
    wgf_free(items);
    return status;
}

wgf_status wgf_scan_results_adjust(wgf_scan_results *results, wgf_context *ctx)
{
    hypothesis *items = WGF_NEW(hypothesis, results->test_count);
    for (slong i = 0; i < results->test_count; i++) {
        const wgf_test *test = &results->tests[i];
        results->q_is_estimated |= test->estimate != NULL;
        items[i].tails[0] = wgf_test_best_value(test, WGF_SCAN_VALUE_AT_LEAST);
        items[i].tails[1] =
            results->has_controls ? NULL : wgf_test_best_value(test, WGF_SCAN_VALUE_AT_MOST);
        items[i].q = results->tests[i].q;
    }
    for (slong row = 0; row < results->rows.count; row++) {
        items[results->rows.items[row].test].rows++;
    }
    return adjust(items, results->test_count, results->digits, ctx);
}

wgf_status wgf_scan_q_values(arb_ptr q, arb_srcptr at_least, arb_srcptr at_most, slong count,
                             slong digits, wgf_context *ctx)
{
    wgf_status status = wgf_scan_check_digits(digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there cannot be %ld rows" WGF_REMEDY "give 0 or more",
                        count);
    }
    /* A negative tail would give an interval with its ends reversed, on which Arb aborts. */
    for (slong row = 0; row < count; row++) {
        if (arb_is_negative(at_least + row) ||
            (at_most != NULL && arb_is_negative(at_most + row))) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "row %ld has a negative tail" WGF_REMEDY
                            "give probabilities, not their logarithms",
                            row);
        }
    }
    hypothesis *items = WGF_NEW(hypothesis, count);
    for (slong row = 0; row < count; row++) {
        items[row] =
            (hypothesis){{at_least + row, at_most != NULL ? at_most + row : NULL}, 1, .q = q + row};
    }
    return adjust(items, count, digits, ctx);
}
