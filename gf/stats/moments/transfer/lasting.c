#include "gf/stats/moments/transfer/lasting.h"

/* Peels off the states that no cycle leads to, a layer at a time, and returns the number of layers.
 * `entering` is left 0 just for them. */
static slong peel_opening(slong *entering, const wgf_weighted_automaton *automaton)
{
    for (slong e = 0; e < automaton->first[automaton->states]; e++) {
        entering[automaton->edges[e].target]++;
    }
    wgf_ids queue = {0};
    if (entering[0] == 0) {
        wgf_ids_push(&queue, 0);
    }
    slong layers = 0;
    for (slong next = 0; next < queue.length; layers++) {
        for (slong end = queue.length; next < end; next++) {
            wgf_id state = queue.items[next];
            for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
                if (--entering[automaton->edges[e].target] == 0) {
                    wgf_ids_push(&queue, automaton->edges[e].target);
                }
            }
        }
    }
    wgf_ids_clear(&queue);
    return layers;
}

/* Sets the weights out of the states that are left, over their least denominator. */
static wgf_status reduce_weights(wgf_vector *numbers, const wgf_taylor *taylor,
                                 const slong *entering, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = taylor->automaton;
    const wgf_scaled_weights *weights = taylor->weights;
    fmpz_mpoly_set(numbers->denominator, weights->scale, weights->ring->ctx);
    for (slong state = 0; state < automaton->states; state++) {
        for (slong e = automaton->first[state];
             entering[state] > 0 && e < automaton->first[state + 1]; e++) {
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
    slong *entering = WGF_NEW(slong, taylor->automaton->states);
    slong layers = peel_opening(entering, taylor->automaton);
    wgf_status status = layers > 0 ? reduce_weights(numbers, taylor, entering, ctx) : WGF_OK;
    wgf_free(entering);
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
