/* What every source can do, however it was made. */
#include "lib/model/source/source_internal.h"

#include "lib/algebra/detached.h"
#include "lib/algebra/mpoly.h"

void wgf_source_free(wgf_source *source)
{
    if (source == NULL || atomic_fetch_sub(&source->references, 1) > 1) {
        return;
    }
    for (slong i = 0; source->numbers != NULL && i < source->weight_count; i++) {
        fmpq_clear(source->numbers + i);
    }
    for (slong i = 0; source->labels != NULL && i < source->histories; i++) {
        wgf_free(source->labels[i].name);
    }
    wgf_free(source->labels);
    wgf_free(source->file);
    wgf_free(source->entries);
    wgf_source_free(source->before);
    wgf_ids_clear(&source->word);
    wgf_array_free(source->start);
    wgf_free(source->numbers);
    wgf_array_free(source->formulas);
    wgf_ring_release(source->symbols);
    wgf_graph_clear(&source->graph);
    wgf_free(source->weight_of);
    wgf_free(source);
}

wgf_source *wgf_source_share(const wgf_source *source)
{
    /* The count of references is no part of its value. */
    wgf_source *shared = (wgf_source *)source;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

slong wgf_source_period(const wgf_source *source)
{
    return source->period;
}

slong wgf_source_order(const wgf_source *source)
{
    return source->order;
}

bool wgf_source_is_counting(const wgf_source *source)
{
    return source->counting;
}

wgf_formula *wgf_source_formula(const wgf_source *source, wgf_id weight, const wgf_ring *ring)
{
    if (weight != WGF_NONE && source->formulas != NULL) {
        return wgf_formula_convert(source->formulas->entries[weight], ring);
    }
    wgf_formula *formula = wgf_formula_new(ring);
    if (weight != WGF_NONE) {
        wgf_formula_set_fmpq(formula, source->numbers + weight);
    }
    return formula;
}

wgf_status wgf_add_list(wgf_formula *sum, const wgf_array *list, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < list->rows; i++) {
        const wgf_formula *entry = list->entries[i];
        if (entry != NULL) {
            status = wgf_formula_apply(wgf_formula_add, sum, entry,
                                       wgf_formulas_are_large(sum, entry), ctx);
        }
    }
    return status;
}

wgf_status wgf_source_weigh_empty_text(wgf_formula *formula, const wgf_source *source,
                                       wgf_context *ctx)
{
    if (source->start == NULL) {
        return WGF_OK;
    }
    wgf_formula *sum = wgf_formula_new(source->symbols);
    wgf_status status = wgf_add_list(sum, source->start, ctx);
    if (status == WGF_OK) {
        wgf_formula *factor = wgf_formula_convert(sum, formula->ring);
        status = wgf_formula_apply(wgf_formula_mul, formula, factor,
                                   wgf_formulas_are_large(formula, factor), ctx);
        wgf_formula_free(factor);
    }
    wgf_formula_free(sum);
    return status;
}

/* The lcm of a polynomial `scale` and a weight's denominator. Both have a positive lowest term, and
 * so has the result. */
static void take_multiple(wgf_formula *result, const wgf_formula *scale, const wgf_formula *weight)
{
    const wgf_ring *ring = result->ring;
    wgf_formula *ratio = wgf_formula_new(ring);
    fmpz_mpoly_set(ratio->numerator, weight->denominator, ring->ctx);
    fmpz_mpoly_set(ratio->denominator, scale->numerator, ring->ctx);
    wgf_formula_reduce(ratio);
    fmpz_mpoly_mul(result->numerator, scale->numerator, ratio->numerator, ring->ctx);
    wgf_formula_free(ratio);
}

/* Sets only the numerator of `result`, to weight * scale, which is a polynomial. */
static void scale_weight(wgf_formula *result, const wgf_formula *weight, const wgf_formula *scale)
{
    const fmpz_mpoly_ctx_struct *ctx = result->ring->ctx;
    fmpz_mpoly_divides(result->denominator, scale->numerator, weight->denominator, ctx);
    fmpz_mpoly_mul(result->numerator, weight->numerator, result->denominator, ctx);
}

wgf_status wgf_scaled_weights_init(wgf_scaled_weights *weights, const wgf_source *source,
                                   const wgf_ring *ring, wgf_context *ctx)
{
    *weights = (wgf_scaled_weights){ring, source->weight_count,
                                    .numerators = wgf_polynomials_new(source->weight_count, ring)};
    bool symbolic = source->formulas != NULL;
    wgf_formula *scale = wgf_formula_new(ring);
    wgf_formula_set_si(scale, 1);
    wgf_status status = WGF_OK;
    for (wgf_id i = 0; status == WGF_OK && i < weights->count; i++) {
        wgf_formula *weight = wgf_source_formula(source, i, ring);
        bool is_long = symbolic && wgf_formulas_are_large(scale, weight);
        status = wgf_formula_apply(take_multiple, scale, weight, is_long, ctx);
        wgf_formula_free(weight);
        double term = 16 + (double)FLINT_ABS(fmpz_mpoly_max_bits(scale->numerator)) / 8;
        double bytes = term * (double)scale->numerator->length * (double)weights->count;
        if (status == WGF_OK) {
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "clearing the weights of denominators",
                               "use a model of lower order, or ask for " WGF_OPTION("digits"));
        }
    }
    for (wgf_id i = 0; status == WGF_OK && i < weights->count; i++) {
        wgf_formula *weight = wgf_source_formula(source, i, ring);
        bool is_long = symbolic && wgf_formulas_are_large(scale, weight);
        status = wgf_formula_apply(scale_weight, weight, scale, is_long, ctx);
        fmpz_mpoly_swap(weights->numerators + i, weight->numerator, ring->ctx);
        wgf_formula_free(weight);
    }
    fmpz_mpoly_init(weights->scale, ring->ctx);
    fmpz_mpoly_swap(weights->scale, scale->numerator, ring->ctx);
    wgf_formula_free(scale);
    return status;
}

void wgf_scaled_weights_clear(wgf_scaled_weights *weights)
{
    if (weights->ring != NULL) {
        wgf_polynomials_free(weights->numerators, weights->count, weights->ring);
        fmpz_mpoly_clear(weights->scale, weights->ring->ctx);
    }
}
