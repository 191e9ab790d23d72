#include "gf/stats/linear/sparse.h"

/* Every history of a Markov source brings a denominator of its own, and every entry is as long as
 * their lcm. So the room that is needed grows as the square of the number of histories. */
static wgf_status check_source(const wgf_source *source, wgf_context *ctx)
{
    enum {
        VECTORS = 40 /* a vector whose entries are k times as long as the lcm counts as k */
    };
    double entries = (double)source->histories * (double)(3 * source->alphabet->size + VECTORS);
    wgf_status status = WGF_OK;
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    bool may_grow = !wgf_source_is_independent(source) && source->numbers != NULL;
    for (slong i = 0; may_grow && i < source->weight_count && status == WGF_OK; i++) {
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
    wgf_status status = check_source(source, ctx);
    status = status == WGF_OK ? wgf_source_probabilities(probabilities, source, ctx) : status;
    return status == WGF_OK
               ? wgf_scaled_weights_init(weights, *probabilities, (*probabilities)->symbols, ctx)
               : status;
}

/* Parallel edges add up in one entry. places[c] is 1 more than the index of the last entry made in
 * column c, which belongs to an earlier row unless it is past first[state]. */
static void add_row(wgf_sparse *matrix, slong *places, const wgf_weighted_automaton *automaton,
                    const wgf_scaled_weights *weights, const fmpz *factors, slong state)
{
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->ctx;
    const fmpz one = 1;
    for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
        wgf_edge edge = automaton->edges[e];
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

wgf_status wgf_sparse_init(wgf_sparse *matrix, const wgf_weighted_automaton *automaton,
                           const wgf_scaled_weights *weights, const fmpz *factors,
                           const bool *absorbing, wgf_context *ctx)
{
    slong room = 0;
    for (slong e = 0; e < automaton->first[automaton->states]; e++) {
        room += factors == NULL || !fmpz_is_zero(factors + automaton->edges[e].marks);
    }
    *matrix =
        (wgf_sparse){.ring = weights->ring, .scale = weights->scale, .size = automaton->states};
    matrix->first = WGF_NEW(slong, automaton->states + 1);
    matrix->columns = WGF_NEW(wgf_id, room);
    matrix->values = WGF_NEW(fmpz_mpoly_struct, room);
    slong *places = WGF_NEW(slong, automaton->states);
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states; state++) {
        matrix->first[state + 1] = matrix->first[state];
        if (status == WGF_OK && (absorbing == NULL || !absorbing[state])) {
            add_row(matrix, places, automaton, weights, factors, state);
            status = wgf_poll_entry(state, weights->scale, ctx);
        }
    }
    wgf_free(places);
    return status;
}

void wgf_sparse_clear(wgf_sparse *matrix)
{
    if (matrix->first != NULL) {
        wgf_polynomials_free(matrix->values, matrix->first[matrix->size], matrix->ring);
    }
    wgf_free(matrix->first);
    wgf_free(matrix->columns);
}

wgf_status wgf_sparse_check_room(const wgf_weighted_automaton *automaton,
                                 const wgf_scaled_weights *weights, double vectors,
                                 wgf_context *ctx)
{
    double entries =
        (double)automaton->first[automaton->states] + vectors * (double)automaton->states;
    double each = 150 + 8 * wgf_polynomial_words(weights->scale);
    return wgf_check(ctx, WGF_LIMIT_MEMORY, entries * each, "the exact transition matrix",
                     "use shorter patterns or a source of lower order");
}

wgf_status wgf_sparse_accumulate(fmpz_mpoly_struct *sum, const wgf_sparse *matrix,
                                 const fmpz_mpoly_struct *entries, wgf_orientation orientation,
                                 wgf_context *ctx)
{
    bool is_column = orientation == WGF_COLUMN_VECTOR;
    /* A row of numbers is so little work that even a look at its size would show. */
    slong rows_a_poll = matrix->ring->count > 0 ? 1 : 32;
    wgf_status status = WGF_OK;
    for (slong row = 0, e = 0; e < matrix->first[matrix->size] && status == WGF_OK;) {
        for (slong end = FLINT_MIN(matrix->size, row + rows_a_poll); row < end; row++) {
            for (; e < matrix->first[row + 1]; e++) {
                slong column = matrix->columns[e];
                wgf_polynomial_addmul(sum + (is_column ? row : column), matrix->values + e,
                                      entries + (is_column ? column : row), matrix->ring);
            }
        }
        status = wgf_poll(ctx);
    }
    return status;
}

wgf_status wgf_sparse_addmul(wgf_vector *sum, const wgf_sparse *matrix, const wgf_vector *vector,
                             wgf_orientation orientation, wgf_context *ctx)
{
    wgf_vector product;
    wgf_vector_init(&product, matrix->size, matrix->ring);
    fmpz_mpoly_mul(product.denominator, vector->denominator, matrix->scale, matrix->ring->ctx);
    wgf_status status =
        wgf_sparse_accumulate(product.entries, matrix, vector->entries, orientation, ctx);
    status = status == WGF_OK ? wgf_vector_reduce(&product, ctx) : status;
    status = status == WGF_OK ? wgf_vector_addmul_si(sum, &product, 1, ctx) : status;
    wgf_vector_clear(&product);
    return status;
}
