#include "gf/stats/moments/transfer/lasting.h"

#include "lib/graph/topological.h"

/* For each state that no cycle leads to, sets the most states on a path that ends in it. The others
 * keep the depth 0. */
static wgf_status find_depths(slong *depths, const wgf_weighted_automaton *automaton,
                              wgf_context *ctx)
{
    wgf_graph graph = wgf_graph_with_room(automaton->states, automaton->first[automaton->states]);
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
            wgf_graph_add_arc(&graph, 0, automaton->edges[e].target);
        }
    }
    wgf_ids order = {0};
    wgf_status status = wgf_topological_order(&order, &graph, WGF_ALL_ARCS, ctx);
    slong *before = WGF_NEW(slong, automaton->states);
    for (slong i = 0; i < order.length; i++) {
        wgf_id state = order.items[i];
        depths[state] = before[state] + 1;
        for (slong e = graph.first[state]; e < graph.first[state + 1]; e++) {
            wgf_id target = graph.arcs[e].target;
            before[target] = FLINT_MAX(before[target], depths[state]);
        }
    }
    wgf_free(before);
    wgf_ids_clear(&order);
    wgf_graph_clear(&graph);
    return status;
}

/* Sets the weights out of the states of depth 0, over their least denominator. */
static wgf_status reduce_weights(wgf_vector *numbers, const wgf_taylor *taylor, const slong *depths,
                                 wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = taylor->automaton;
    const wgf_scaled_weights *weights = taylor->weights;
    fmpz_mpoly_set(numbers->denominator, weights->scale, weights->ring->ctx);
    for (slong state = 0; state < automaton->states; state++) {
        for (slong e = automaton->first[state];
             depths[state] == 0 && e < automaton->first[state + 1]; e++) {
            wgf_id weight = automaton->edges[e].weight;
            if (numbers->entries[weight].length == 0) {
                fmpz_mpoly_set(numbers->entries + weight, weights->numerators + weight,
                               weights->ring->ctx);
            }
        }
    }
    return wgf_vector_reduce(numbers, ctx);
}

wgf_status wgf_lasting_init(wgf_lasting *lasting, const wgf_taylor *taylor, wgf_context *ctx)
{
    const wgf_scaled_weights *weights = taylor->weights;
    *lasting = (wgf_lasting){.taylor = taylor};
    wgf_vector *numbers = &lasting->numbers;
    wgf_vector_init(numbers, weights->count, weights->ring);
    slong *depths = WGF_NEW(slong, taylor->automaton->states);
    wgf_status status = find_depths(depths, taylor->automaton, ctx);
    slong layers = 0;
    for (slong state = 0; state < taylor->automaton->states; state++) {
        layers = FLINT_MAX(layers, depths[state]);
    }
    if (status == WGF_OK && layers > 0) {
        status = reduce_weights(numbers, taylor, depths, ctx);
    }
    wgf_free(depths);
    if (status != WGF_OK || layers == 0 ||
        fmpz_mpoly_equal(numbers->denominator, weights->scale, weights->ring->ctx)) {
        return status;
    }
    lasting->weights = (wgf_scaled_weights){
        weights->ring, weights->count, numbers->entries, {*numbers->denominator}};
    lasting->taylor = &lasting->reduced;
    lasting->opening = layers;
    return wgf_taylor_init(&lasting->reduced, taylor->automaton, &lasting->weights, taylor->spec,
                           ctx);
}

void wgf_lasting_clear(wgf_lasting *lasting)
{
    wgf_taylor_clear(&lasting->reduced);
    wgf_vector_clear(&lasting->numbers);
}
