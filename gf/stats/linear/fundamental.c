/* I - Q is factored as L U over rational functions. Without symbols, dixon.c is far faster. */
#include "gf/stats/linear/fundamental.h"

#include <math.h>

/* The size of formulas cannot be foreseen, so the work is metered as it is done. */
typedef struct {
    wgf_formula *product;
    double done;
    double operations_left;
    wgf_context *ctx;
} work_meter;

/* result -= left * right. The gcds cost far more than the products, and grow faster than the
 * size. Formulas only grow, so the operations that are left will cost no less. */
static wgf_status submul(wgf_formula *result, const wgf_formula *left, const wgf_formula *right,
                         work_meter *work)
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
    if (wgf_progress(work->ctx, "symbolic elimination", work->done, 0) != WGF_OK) {
        return WGF_CANCELLED;
    }
    return wgf_check(work->ctx, WGF_LIMIT_WORK, work->done + cost * work->operations_left,
                     "the linear system with symbols", "give the weights as numbers");
}

/* Sets row r of I - Q in the layout of the factors, and `places` to each column's entry. */
static wgf_status load_row(wgf_array *factors, slong *places, const wgf_sparse *q,
                           const wgf_ordering *ordering, slong r, work_meter *work)
{
    for (slong e = ordering->first[r]; e < ordering->first[r + 1]; e++) {
        places[ordering->columns[e]] = e;
        wgf_formula_set_si(wgf_array_at(factors, e, 0), e == ordering->diagonal[r]);
    }
    wgf_id state = ordering->states[r];
    for (slong e = q->first[state]; e < q->first[state + 1]; e++) {
        wgf_formula *entry = factors->entries[places[ordering->positions[q->columns[e]]]];
        if (wgf_formula_set_quotient(work->product, q->values + e, q->scale, work->ctx) != WGF_OK) {
            return WGF_CANCELLED;
        }
        wgf_formula_sub(entry, entry, work->product);
    }
    return WGF_OK;
}

/* Finds row r of L and U, by subtracting multiples of the rows before it from that of I - Q. */
static wgf_status factor_row(const wgf_fundamental *factors, slong *places, const wgf_sparse *q,
                             slong r, work_meter *work)
{
    const wgf_ordering *ordering = &factors->ordering;
    wgf_formula **entries = factors->entries->entries;
    wgf_status status = load_row(factors->entries, places, q, ordering, r, work);
    for (slong e = ordering->first[r]; e < ordering->diagonal[r] && status == WGF_OK; e++) {
        slong pivot = ordering->diagonal[ordering->columns[e]];
        slong end = ordering->first[ordering->columns[e] + 1];
        wgf_formula_div(entries[e], entries[e], entries[pivot]);
        for (slong u = pivot + 1; u < end && status == WGF_OK; u++) {
            status = submul(entries[places[ordering->columns[u]]], entries[e], entries[u], work);
        }
    }
    if (status == WGF_OK && wgf_formula_is_zero(entries[ordering->diagonal[r]])) {
        return wgf_fail(work->ctx, WGF_BAD_INPUT,
                        "no value of the symbols makes every weight positive" WGF_REMEDY
                        "give probabilities");
    }
    return status == WGF_OK ? wgf_poll(work->ctx) : status;
}

static double count_operations(const wgf_ordering *ordering)
{
    double count = 0;
    for (slong r = 0; r < ordering->size; r++) {
        for (slong e = ordering->first[r]; e < ordering->diagonal[r]; e++) {
            slong pivot = ordering->columns[e];
            count += (double)(ordering->first[pivot + 1] - ordering->diagonal[pivot] - 1);
        }
    }
    return count;
}

wgf_status wgf_fundamental_init(wgf_fundamental *fundamental, const wgf_sparse *q, wgf_context *ctx)
{
    if (q->ring->count == 0) {
        return wgf_dixon_new(&fundamental->numeric, q, ctx);
    }
    const wgf_ordering *ordering = &fundamental->ordering;
    wgf_status status = wgf_ordering_init(&fundamental->ordering, q, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fundamental->entries = wgf_array_new(q->ring, ordering->first[q->size], 1);
    slong *places = WGF_NEW(slong, q->size);
    work_meter work = {wgf_formula_new(q->ring), 0, count_operations(ordering), ctx};
    for (slong r = 0; r < q->size && status == WGF_OK; r++) {
        status = factor_row(fundamental, places, q, r, &work);
    }
    wgf_formula_free(work.product);
    wgf_free(places);
    return status;
}

void wgf_fundamental_clear(wgf_fundamental *fundamental)
{
    wgf_dixon_free(fundamental->numeric);
    wgf_ordering_clear(&fundamental->ordering);
    wgf_array_free(fundamental->entries);
}

/* Step r of a triangular solve with L or, if `upper`, with U. For a column it subtracts the known
 * unknowns from this one, and for a row this one from those to come. `x` is indexed by state. */
static wgf_status substitute(wgf_formula **x, const wgf_fundamental *lu, slong r, bool upper,
                             wgf_orientation orientation, work_meter *work)
{
    const wgf_ordering *ordering = &lu->ordering;
    const wgf_array *factors = lu->entries;
    wgf_formula *own = x[ordering->states[r]];
    slong diagonal = ordering->diagonal[r];
    slong end = upper ? ordering->first[r + 1] : diagonal;
    wgf_status status = WGF_OK;
    if (upper && orientation == WGF_ROW_VECTOR) {
        wgf_formula_div(own, own, factors->entries[diagonal]);
    }
    for (slong e = upper ? diagonal + 1 : ordering->first[r]; e < end && status == WGF_OK; e++) {
        wgf_formula *other = x[ordering->states[ordering->columns[e]]];
        status = orientation == WGF_ROW_VECTOR ? submul(other, factors->entries[e], own, work)
                                               : submul(own, factors->entries[e], other, work);
    }
    if (upper && orientation == WGF_COLUMN_VECTOR && status == WGF_OK) {
        wgf_formula_div(own, own, factors->entries[diagonal]);
    }
    return status == WGF_OK ? wgf_poll(work->ctx) : status;
}

static wgf_status solve_with_symbols(wgf_vector *vector, const wgf_fundamental *factors,
                                     wgf_orientation orientation, wgf_context *ctx)
{
    slong size = vector->length;
    bool is_row = orientation == WGF_ROW_VECTOR;
    wgf_array *x = wgf_array_new(vector->ring, size, 1);
    work_meter work = {wgf_formula_new(vector->ring), 0, (double)(factors->entries->rows - size),
                       ctx};
    wgf_status status = WGF_OK;
    for (slong i = 0; i < size && status == WGF_OK; i++) {
        status = wgf_formula_set_quotient(wgf_array_at(x, i, 0), vector->entries + i,
                                          vector->denominator, ctx);
    }
    for (slong r = 0; r < size && status == WGF_OK; r++) {
        status = substitute(x->entries, factors, r, is_row, orientation, &work);
    }
    for (slong r = size - 1; r >= 0 && status == WGF_OK; r--) {
        status = substitute(x->entries, factors, r, !is_row, orientation, &work);
    }
    status = status == WGF_OK ? wgf_vector_set_list(vector, x, ctx) : status;
    wgf_formula_free(work.product);
    wgf_array_free(x);
    return status;
}

wgf_status wgf_fundamental_apply(wgf_vector *vector, const wgf_fundamental *fundamental,
                                 wgf_orientation orientation, wgf_context *ctx)
{
    wgf_status status = wgf_vector_reduce(vector, ctx);
    if (status != WGF_OK || wgf_vector_is_zero(vector)) {
        return status;
    }
    return fundamental->numeric != NULL
               ? wgf_dixon_solve(vector, fundamental->numeric, orientation, ctx)
               : solve_with_symbols(vector, fundamental, orientation, ctx);
}
