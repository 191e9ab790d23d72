#include "gf/stats/moments/transfer/recurrent_classes.h"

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

wgf_status wgf_recurrent_classes_init(wgf_recurrent_classes *classes, const wgf_sparse *matrix,
                                      wgf_context *ctx)
{
    *classes = (wgf_recurrent_classes){.period = 1};
    const wgf_components *components = &classes->components;
    wgf_graph graph = wgf_graph_with_room(matrix->size, matrix->first[matrix->size]);
    for (slong state = 0; state < matrix->size; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
            if (matrix->values[e].length > 0) {
                wgf_graph_add_arc(&graph, 0, matrix->columns[e]);
            }
        }
    }
    wgf_status status = wgf_components_init(&classes->components, &graph, ctx);
    wgf_graph_clear(&graph);
    fmpz_mpoly_t sum;
    fmpz_mpoly_init(sum, matrix->ring->ctx);
    for (slong c = 0; c < components->count && status == WGF_OK; c++) {
        bool closed = true;
        for (slong i = components->first[c]; i < components->first[c + 1] && closed; i++) {
            status = wgf_poll_entry(i, matrix->scale, ctx);
            closed = status == WGF_OK &&
                     stays(matrix, components->component_of, components->states[i], sum);
        }
        if (closed) {
            slong factor =
                components->periods[c] / (slong)n_gcd(components->periods[c], classes->period);
            classes->period = FLINT_MIN(classes->period * factor, INT32_MAX);
            wgf_ids_push(&classes->recurrent, c);
        }
    }
    fmpz_mpoly_clear(sum, matrix->ring->ctx);
    return status;
}

void wgf_recurrent_classes_clear(wgf_recurrent_classes *classes)
{
    wgf_components_clear(&classes->components);
    wgf_ids_clear(&classes->recurrent);
}
