#include "gf/stats/moments/transfer/recurrent_classes.h"

#include "gf/stats/linear/fundamental.h"

/* Whether a state stays in its component with probability 1. `sum` is scratch space. */
static bool stays(const wgf_sparse *matrix, const wgf_id *component_of, wgf_id state,
                  fmpz_mpoly_t sum)
{
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->ctx;
    fmpz_mpoly_zero(sum, ring);
    for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
        /* With symbols, the weights that leave could sum to 0. */
        if (component_of[matrix->columns[e]] != component_of[state] &&
            matrix->values[e].length > 0) {
            return false;
        }
        fmpz_mpoly_add(sum, sum, matrix->values + e, ring);
    }
    return fmpz_mpoly_equal(sum, matrix->scale, ring);
}

static wgf_status find_components(wgf_components *components, const wgf_sparse *matrix,
                                  wgf_context *ctx)
{
    wgf_graph graph = wgf_graph_with_room(matrix->size, matrix->first[matrix->size]);
    for (slong state = 0; state < matrix->size; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
            if (matrix->values[e].length > 0) {
                wgf_graph_add_arc(&graph, 0, matrix->columns[e]);
            }
        }
    }
    wgf_status status = wgf_components_init(components, &graph, ctx);
    wgf_graph_clear(&graph);
    return status;
}

static wgf_status list_closed(wgf_ids *closed, const wgf_components *components,
                              const wgf_sparse *matrix, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    fmpz_mpoly_t sum;
    fmpz_mpoly_init(sum, matrix->ring->ctx);
    for (slong c = 0; c < components->count && status == WGF_OK; c++) {
        bool is_closed = true;
        for (slong i = components->first[c]; i < components->first[c + 1] && is_closed; i++) {
            status = wgf_poll_entry(i, matrix->scale, ctx);
            is_closed = status == WGF_OK &&
                        stays(matrix, components->component_of, components->states[i], sum);
        }
        if (is_closed) {
            wgf_ids_push(closed, c);
        }
    }
    fmpz_mpoly_clear(sum, matrix->ring->ctx);
    return status;
}

static void keep_within_components(wgf_sparse *matrix, const wgf_id *component_of)
{
    slong kept = 0;
    for (slong state = 0, e = 0; state < matrix->size; state++) {
        for (; e < matrix->first[state + 1]; e++) {
            if (component_of[matrix->columns[e]] == component_of[state]) {
                matrix->columns[kept] = matrix->columns[e];
                matrix->values[kept++] = matrix->values[e];
            } else {
                fmpz_mpoly_clear(matrix->values + e, matrix->ring->ctx);
            }
        }
        matrix->first[state + 1] = kept;
    }
}

/* Adds to `returns`, at each anchor, the weight of the paths that first come back to it. */
static wgf_status weigh_returns(wgf_vector *returns, const wgf_components *components,
                                const wgf_taylor *taylor, wgf_context *ctx)
{
    bool *is_anchor = WGF_NEW(bool, returns->length);
    wgf_vector arrivals; /* the weight of the paths from each state to its component's anchor */
    wgf_vector_init(&arrivals, returns->length, returns->ring);
    for (slong c = 0; c < components->count; c++) {
        is_anchor[wgf_anchor_of(components, c)] = true;
        fmpz_mpoly_one(arrivals.entries + wgf_anchor_of(components, c), returns->ring->ctx);
    }
    wgf_sparse matrices[2] = {0}; /* absorbed at the anchors, and not */
    wgf_fundamental fundamental = {0};
    wgf_status status = WGF_OK;
    for (int i = 0; i < 2 && status == WGF_OK; i++) {
        status = wgf_sparse_init(matrices + i, taylor->automaton, taylor->weights, NULL,
                                 i == 0 ? is_anchor : NULL, ctx);
        keep_within_components(matrices + i, components->component_of);
    }
    status = status == WGF_OK ? wgf_fundamental_init(&fundamental, matrices, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_fundamental_apply(&arrivals, &fundamental, WGF_COLUMN_VECTOR, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_sparse_addmul(returns, matrices + 1, &arrivals, WGF_COLUMN_VECTOR, ctx);
    }
    wgf_fundamental_clear(&fundamental);
    wgf_sparse_clear(matrices);
    wgf_sparse_clear(matrices + 1);
    wgf_vector_clear(&arrivals);
    wgf_free(is_anchor);
    return status;
}

/* A component has the spectral radius 1 just if the first returns to a state weigh 1. */
static wgf_status list_returning(wgf_ids *returning, const wgf_components *components,
                                 const wgf_taylor *taylor, wgf_context *ctx)
{
    wgf_vector returns;
    wgf_vector_init(&returns, taylor->automaton->states, taylor->weights->ring);
    wgf_status status = weigh_returns(&returns, components, taylor, ctx);
    for (slong c = 0; c < components->count && status == WGF_OK; c++) {
        if (fmpz_mpoly_equal(returns.entries + wgf_anchor_of(components, c), returns.denominator,
                             returns.ring->ctx)) {
            wgf_ids_push(returning, c);
        }
    }
    wgf_vector_clear(&returns);
    return status;
}

wgf_status wgf_recurrent_classes_init(wgf_recurrent_classes *classes, const wgf_taylor *taylor,
                                      wgf_context *ctx)
{
    *classes = (wgf_recurrent_classes){.period = 1};
    const wgf_components *components = &classes->components;
    wgf_status status = find_components(&classes->components, taylor->matrices, ctx);
    if (status == WGF_OK) {
        status = taylor->automaton->guesses
                     ? list_returning(&classes->recurrent, components, taylor, ctx)
                     : list_closed(&classes->recurrent, components, taylor->matrices, ctx);
    }
    for (slong i = 0; i < classes->recurrent.length; i++) {
        slong own = components->periods[classes->recurrent.items[i]];
        slong factor = own / (slong)n_gcd(own, classes->period);
        classes->period = FLINT_MIN(classes->period * factor, INT32_MAX);
    }
    return status;
}

void wgf_recurrent_classes_clear(wgf_recurrent_classes *classes)
{
    wgf_components_clear(&classes->components);
    wgf_ids_clear(&classes->recurrent);
}
