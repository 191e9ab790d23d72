#include "gf/stats/linear/sparse.h"

#include "lib/base/report.h"

/* Every context of a Markov source brings a denominator of its own, so the room that is needed
 * grows as the square of their number. */
static wgf_status check_source(const wgf_source *source, wgf_context *ctx)
{
    enum {
        VECTORS = 40 /* counting each by the multiple of the scale that its entries fill */
    };
    double entries = (double)source->histories * (double)(3 * source->alphabet->size + VECTORS);
    wgf_status status = WGF_OK;
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    for (slong i = 0;
         !wgf_source_is_independent(source) && i < source->weight_count && status == WGF_OK; i++) {
        fmpz_lcm(scale, scale, fmpq_denref(source->numbers + i));
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, entries * (double)fmpz_bits(scale) / 8,
                           "exact arithmetic with this source", "use a source of lower order");
    }
    fmpz_clear(scale);
    return status;
}

wgf_status wgf_exact_probabilities(wgf_source **probabilities, wgf_scaled_weights *weights,
                                   const wgf_source *source, wgf_context *ctx)
{
    wgf_source *made = NULL;
    wgf_status status = check_source(source, ctx);
    if (status == WGF_OK) {
        status = wgf_source_probabilities(&made, source, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    status = wgf_scaled_weights_init(weights, made, made->symbols, ctx);
    if (status == WGF_OK) {
        *probabilities = made;
    } else {
        wgf_scaled_weights_clear(weights);
        wgf_source_free(made);
    }
    return status;
}

/* `places` gives each column's latest entry plus 1, which is stale if it precedes the row. */
static void add_row(wgf_sparse *matrix, slong *places, const wgf_weighted_automaton *chain,
                    const wgf_scaled_weights *weights, const fmpz *factors, slong state)
{
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->ctx;
    const fmpz one = 1;
    for (slong e = chain->first[state]; e < chain->first[state + 1]; e++) {
        wgf_edge edge = chain->edges[e];
        const fmpz *factor = factors != NULL ? factors + edge.marks : &one;
        if (fmpz_is_zero(factor)) {
            continue;
        }
        if (places[edge.target] <= matrix->first[state]) {
            slong place = matrix->first[state + 1]++;
            places[edge.target] = place + 1;
            matrix->columns[place] = edge.target;
            fmpz_mpoly_init(matrix->values + place, ring);
        }
        fmpz_mpoly_struct *value = matrix->values + places[edge.target] - 1;
        fmpz_mpoly_scalar_fmma(value, value, &one, weights->numerators + edge.weight, factor, ring);
    }
}

void wgf_sparse_init(wgf_sparse *matrix, const wgf_weighted_automaton *chain,
                     const wgf_scaled_weights *weights, const fmpz *factors, const bool *stopped)
{
    slong room = 0;
    for (slong e = 0; e < chain->first[chain->states]; e++) {
        room += factors == NULL || !fmpz_is_zero(factors + chain->edges[e].marks);
    }
    *matrix = (wgf_sparse){.ring = weights->ring, .scale = weights->scale, .size = chain->states};
    matrix->first = WGF_NEW(slong, chain->states + 1);
    matrix->columns = WGF_NEW(wgf_id, room);
    matrix->values = WGF_NEW(fmpz_mpoly_struct, room);
    slong *places = WGF_NEW(slong, chain->states);
    for (slong state = 0; state < chain->states; state++) {
        matrix->first[state + 1] = matrix->first[state];
        if (stopped == NULL || !stopped[state]) {
            add_row(matrix, places, chain, weights, factors, state);
        }
    }
    wgf_free(places);
}

void wgf_sparse_clear(wgf_sparse *matrix)
{
    wgf_polynomials_free(matrix->values, matrix->first[matrix->size], matrix->ring);
    wgf_free(matrix->first);
    wgf_free(matrix->columns);
}

wgf_status wgf_sparse_check_room(const wgf_weighted_automaton *chain,
                                 const wgf_scaled_weights *weights, double vectors,
                                 wgf_context *ctx)
{
    double entries = (double)chain->first[chain->states] + vectors * (double)chain->states;
    double each = 150 + 8 * wgf_polynomial_words(weights->scale);
    return wgf_check(ctx, WGF_LIMIT_MEMORY, entries * each, "the exact transition matrix",
                     "use shorter patterns or a source of lower order");
}

void wgf_sparse_accumulate(fmpz_mpoly_struct *sum, const wgf_sparse *matrix,
                           const fmpz_mpoly_struct *entries, wgf_side side)
{
    for (slong row = 0; row < matrix->size; row++) {
        for (slong e = matrix->first[row]; e < matrix->first[row + 1]; e++) {
            slong column = matrix->columns[e];
            wgf_polynomial_addmul(sum + (side == WGF_ON_COLUMN ? row : column), matrix->values + e,
                                  entries + (side == WGF_ON_COLUMN ? column : row), matrix->ring);
        }
    }
}

void wgf_sparse_addmul(wgf_vector *sum, const wgf_sparse *matrix, const wgf_vector *vector,
                       wgf_side side)
{
    wgf_vector product;
    wgf_vector_init(&product, matrix->size, matrix->ring);
    wgf_sparse_accumulate(product.entries, matrix, vector->entries, side);
    fmpz_mpoly_mul(product.denominator, vector->denominator, matrix->scale, matrix->ring->ctx);
    wgf_vector_reduce(&product);
    wgf_vector_addmul_si(sum, &product, 1);
    wgf_vector_clear(&product);
}
