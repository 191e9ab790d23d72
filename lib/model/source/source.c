/* What every source can do, however it was made. */
#include "lib/model/source/source_internal.h"

#include "lib/algebra/mpoly.h"

void wgf_source_free(wgf_source *source)
{
    if (source == NULL || atomic_fetch_sub(&source->references, 1) > 1) {
        return;
    }
    for (slong i = 0; source->numbers != NULL && i < source->weight_count; i++) {
        fmpq_clear(source->numbers + i);
    }
    wgf_free(source->numbers);
    wgf_array_free(source->formulas);
    wgf_ring_release(source->symbols);
    wgf_graph_clear(&source->graph);
    wgf_free(source->weight_of);
    wgf_free(source);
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
        return wgf_formula_copy(source->formulas->entries[weight], ring);
    }
    wgf_formula *formula = wgf_formula_new(ring);
    if (weight != WGF_NONE) {
        wgf_formula_set_fmpq(formula, source->numbers + weight);
    }
    return formula;
}

/* scale = lcm(scale, denominator); both have a positive lowest term, and so has the result. */
static void take_multiple(fmpz_mpoly_t scale, const fmpz_mpoly_t denominator, const wgf_ring *ring)
{
    wgf_formula *ratio = wgf_formula_new(ring);
    fmpz_mpoly_set(ratio->numerator, denominator, ring->ctx);
    fmpz_mpoly_set(ratio->denominator, scale, ring->ctx);
    wgf_formula_reduce(ratio);
    fmpz_mpoly_mul(scale, scale, ratio->numerator, ring->ctx);
    wgf_formula_free(ratio);
}

static wgf_status find_scale(wgf_scaled_weights *weights, const wgf_source *source,
                             wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (wgf_id i = 0; status == WGF_OK && i < weights->count; i++) {
        wgf_formula *weight = wgf_source_formula(source, i, weights->ring);
        take_multiple(weights->scale, weight->denominator, weights->ring);
        wgf_formula_free(weight);
        double term = 16 + (double)FLINT_ABS(fmpz_mpoly_max_bits(weights->scale)) / 8;
        double bytes = term * (double)weights->scale->length * (double)weights->count;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "clearing the weights of denominators",
                           "use a model of lower order, or ask for " WGF_OPTION("digits"));
    }
    return status;
}

wgf_status wgf_scaled_weights_init(wgf_scaled_weights *weights, const wgf_source *source,
                                   const wgf_ring *ring, wgf_context *ctx)
{
    weights->ring = ring;
    weights->count = source->weight_count;
    weights->numerators = wgf_polynomials_new(weights->count, ring);
    fmpz_mpoly_init(weights->scale, ring->ctx);
    fmpz_mpoly_one(weights->scale, ring->ctx);
    wgf_status status = find_scale(weights, source, ctx);
    for (wgf_id i = 0; status == WGF_OK && i < weights->count; i++) {
        wgf_formula *weight = wgf_source_formula(source, i, ring);
        fmpz_mpoly_struct *numerator = weights->numerators + i;
        fmpz_mpoly_divides(numerator, weights->scale, weight->denominator, ring->ctx);
        fmpz_mpoly_mul(numerator, numerator, weight->numerator, ring->ctx);
        wgf_formula_free(weight);
        status = wgf_poll(ctx);
    }
    return status;
}

void wgf_scaled_weights_clear(wgf_scaled_weights *weights)
{
    if (weights->ring != NULL) {
        wgf_polynomials_free(weights->numerators, weights->count, weights->ring);
        fmpz_mpoly_clear(weights->scale, weights->ring->ctx);
    }
}
