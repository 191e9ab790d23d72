#include "gf/stats/linear/symbolic_lu.h"

#include <math.h>

#include "lib/base/report.h"

/* The size of formulas cannot be foreseen, so the work is metered as it is done. */
typedef struct {
    wgf_formula *product;
    double done;
    double operations_left;
    wgf_context *ctx;
} meter;

/* result -= left * right. The gcds cost far more than the products, and grow faster than the
 * size. Formulas only grow, so the operations that are left will cost no less. */
static wgf_status submul(wgf_formula *result, const wgf_formula *left, const wgf_formula *right,
                         meter *work)
{
    work->operations_left--;
    if (wgf_formula_is_zero(left) || wgf_formula_is_zero(right)) {
        return WGF_OK;
    }
    wgf_formula_mul(work->product, left, right);
    wgf_formula_sub(result, result, work->product);
    double words =
        wgf_polynomial_words(result->numerator) + wgf_polynomial_words(result->denominator);
    double cost = 500 * (double)result->ring->count * pow(words, 1.25);
    work->done += cost;
    wgf_progress(work->ctx, "symbolic elimination", work->done, 0);
    return wgf_check(work->ctx, WGF_LIMIT_WORK, work->done + cost * work->operations_left,
                     "the linear system with symbols", "give the weights as numbers");
}

/* Sets a row of I - Q in the layout of the factors, and `places` to each column's entry. */
static void load_row(wgf_array *factors, slong *places, const wgf_sparse *q,
                     const wgf_ordering *ordering, slong rank, wgf_formula *scratch)
{
    for (slong e = ordering->first[rank]; e < ordering->first[rank + 1]; e++) {
        places[ordering->columns[e]] = e;
        wgf_formula_set_si(wgf_array_at(factors, e, 0), e == ordering->diagonal[rank]);
    }
    wgf_id state = ordering->states[rank];
    for (slong e = q->first[state]; e < q->first[state + 1]; e++) {
        wgf_formula *entry = factors->entries[places[ordering->ranks[q->columns[e]]]];
        wgf_formula_set_quotient(scratch, q->values + e, q->scale);
        wgf_formula_sub(entry, entry, scratch);
    }
}

static wgf_status reduce_row(wgf_formula **entries, const slong *places,
                             const wgf_ordering *ordering, slong rank, meter *work)
{
    wgf_status status = WGF_OK;
    for (slong e = ordering->first[rank]; e < ordering->diagonal[rank] && status == WGF_OK; e++) {
        slong pivot = ordering->diagonal[ordering->columns[e]];
        slong end = ordering->first[ordering->columns[e] + 1];
        wgf_formula_div(entries[e], entries[e], entries[pivot]);
        for (slong u = pivot + 1; u < end && status == WGF_OK; u++) {
            status = submul(entries[places[ordering->columns[u]]], entries[e], entries[u], work);
        }
    }
    if (status == WGF_OK && wgf_formula_is_zero(entries[ordering->diagonal[rank]])) {
        return wgf_fail(work->ctx, WGF_BAD_INPUT,
                        "no value of the symbols makes every weight positive; give probabilities");
    }
    return status;
}

static double count_operations(const wgf_ordering *ordering)
{
    double count = 0;
    for (slong rank = 0; rank < ordering->size; rank++) {
        for (slong e = ordering->first[rank]; e < ordering->diagonal[rank]; e++) {
            slong pivot = ordering->columns[e];
            count += (double)(ordering->first[pivot + 1] - ordering->diagonal[pivot] - 1);
        }
    }
    return count;
}

wgf_status wgf_symbolic_factor(wgf_array **factors, const wgf_sparse *q,
                               const wgf_ordering *ordering, wgf_context *ctx)
{
    wgf_array *made = wgf_array_new(q->ring, ordering->first[q->size], 1);
    slong *places = WGF_NEW(slong, q->size);
    meter work = {wgf_formula_new(q->ring), 0, count_operations(ordering), ctx};
    wgf_status status = WGF_OK;
    for (slong rank = 0; rank < q->size && status == WGF_OK; rank++) {
        load_row(made, places, q, ordering, rank, work.product);
        status = reduce_row(made->entries, places, ordering, rank, &work);
    }
    wgf_formula_free(work.product);
    wgf_free(places);
    if (status == WGF_OK) {
        *factors = made;
    } else {
        wgf_array_free(made);
    }
    return status;
}

/* One row of a triangular solve: on a column it gathers the unknowns that are known, and on a row
 * it hands out its own. `x` is indexed by state. */
static wgf_status substitute(wgf_formula **x, const wgf_array *factors,
                             const wgf_ordering *ordering, slong rank, bool upper, wgf_side side,
                             meter *work)
{
    wgf_formula *own = x[ordering->states[rank]];
    slong diagonal = ordering->diagonal[rank];
    slong end = upper ? ordering->first[rank + 1] : diagonal;
    wgf_status status = WGF_OK;
    if (upper && side == WGF_ON_ROW) {
        wgf_formula_div(own, own, factors->entries[diagonal]);
    }
    for (slong e = upper ? diagonal + 1 : ordering->first[rank]; e < end && status == WGF_OK; e++) {
        wgf_formula *other = x[ordering->states[ordering->columns[e]]];
        status = side == WGF_ON_ROW ? submul(other, factors->entries[e], own, work)
                                    : submul(own, factors->entries[e], other, work);
    }
    if (upper && side == WGF_ON_COLUMN) {
        wgf_formula_div(own, own, factors->entries[diagonal]);
    }
    return status;
}

wgf_status wgf_symbolic_solve(wgf_vector *vector, const wgf_array *factors,
                              const wgf_ordering *ordering, wgf_side side, wgf_context *ctx)
{
    slong size = ordering->size;
    wgf_array *x = wgf_array_new(vector->ring, size, 1);
    meter work = {wgf_formula_new(vector->ring), 0, (double)(factors->rows - size), ctx};
    wgf_status status = WGF_OK;
    for (slong i = 0; i < size; i++) {
        wgf_formula_set_quotient(wgf_array_at(x, i, 0), vector->entries + i, vector->denominator);
    }
    for (slong rank = 0; rank < size && status == WGF_OK; rank++) {
        status = substitute(x->entries, factors, ordering, rank, side == WGF_ON_ROW, side, &work);
    }
    for (slong rank = size - 1; rank >= 0 && status == WGF_OK; rank--) {
        status = substitute(x->entries, factors, ordering, rank, side != WGF_ON_ROW, side, &work);
    }
    if (status == WGF_OK) {
        wgf_vector_set_list(vector, x);
    }
    wgf_formula_free(work.product);
    wgf_array_free(x);
    return status;
}
