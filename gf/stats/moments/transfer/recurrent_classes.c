#include "gf/stats/moments/transfer/recurrent_classes.h"

#include "lib/graph/graph.h"

/* Lists in `queue` the states without a level that `start` leads to, and gives each its distance
 * plus 1 as its level. */
static void search(wgf_ids *queue, wgf_id *levels, const wgf_graph *graph, wgf_id start)
{
    queue->length = 0;
    wgf_ids_push(queue, start);
    levels[start] = 1;
    for (slong head = 0; head < queue->length; head++) {
        wgf_id state = queue->items[head];
        for (slong a = graph->first[state]; a < graph->first[state + 1]; a++) {
            if (levels[graph->arcs[a].target] == 0) {
                levels[graph->arcs[a].target] = levels[state] + 1;
                wgf_ids_push(queue, graph->arcs[a].target);
            }
        }
    }
}

/* Keeps each candidate that leads to none kept before it, and reverses their order. */
static void sift(wgf_ids *candidates, const wgf_graph *reversed)
{
    wgf_id *levels = WGF_NEW(wgf_id, reversed->states);
    wgf_ids queue = {0};
    wgf_ids kept = {0};
    for (slong i = candidates->length - 1; i >= 0; i--) {
        if (levels[candidates->items[i]] == 0) {
            wgf_ids_push(&kept, candidates->items[i]);
            search(&queue, levels, reversed, candidates->items[i]);
        }
    }
    wgf_ids_clear(candidates);
    *candidates = kept;
    wgf_ids_clear(&queue);
    wgf_free(levels);
}

/* One state of each component that no arc leaves. The first sifting keeps a state of each, later
 * than any other that leads to it; the second drops those others. */
static wgf_ids sinks_of(const wgf_graph *graph)
{
    wgf_graph reversed = wgf_graph_reversed(graph);
    wgf_ids sinks = {0};
    for (slong state = graph->states - 1; state >= 0; state--) {
        wgf_ids_push(&sinks, state);
    }
    sift(&sinks, &reversed);
    sift(&sinks, &reversed);
    wgf_graph_clear(&reversed);
    return sinks;
}

static bool keeps_weight(const wgf_sparse *matrix, const wgf_ids *states)
{
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->ctx;
    bool keeps = true;
    fmpz_mpoly_t sum;
    fmpz_mpoly_init(sum, ring);
    for (slong i = 0; i < states->length && keeps; i++) {
        wgf_id state = states->items[i];
        fmpz_mpoly_zero(sum, ring);
        for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
            fmpz_mpoly_add(sum, sum, matrix->values + e, ring);
        }
        keeps = fmpz_mpoly_equal(sum, matrix->scale, ring);
    }
    fmpz_mpoly_clear(sum, ring);
    return keeps;
}

static void add_class(wgf_classes *classes, const wgf_ids *states, const wgf_id *levels,
                      const wgf_graph *graph)
{
    ulong period = 0;
    for (slong i = 0; i < states->length; i++) {
        wgf_id state = states->items[i];
        classes->class_of[state] = classes->anchors.length;
        for (slong a = graph->first[state]; a < graph->first[state + 1]; a++) {
            period = n_gcd(period, levels[state] + 1 - levels[graph->arcs[a].target]);
        }
    }
    wgf_ids_push(&classes->anchors, states->items[0]);
    period = period / n_gcd(period, classes->period) * classes->period;
    classes->period = FLINT_MIN(period, INT32_MAX);
}

wgf_classes wgf_classes_of(const wgf_sparse *matrix)
{
    wgf_classes classes = {.class_of = WGF_NEW(wgf_id, matrix->size), .period = 1};
    wgf_graph graph = {0};
    for (slong state = 0; state < matrix->size; state++) {
        classes.class_of[state] = WGF_NONE;
        wgf_graph_add_state(&graph, 0);
        for (slong e = matrix->first[state]; e < matrix->first[state + 1]; e++) {
            if (matrix->values[e].length > 0) {
                wgf_graph_add_arc(&graph, 0, matrix->columns[e]);
            }
        }
    }
    wgf_ids sinks = sinks_of(&graph);
    wgf_id *levels = WGF_NEW(wgf_id, matrix->size);
    wgf_ids states = {0};
    for (slong i = 0; i < sinks.length; i++) {
        search(&states, levels, &graph, sinks.items[i]);
        if (keeps_weight(matrix, &states)) {
            add_class(&classes, &states, levels, &graph);
        }
    }
    wgf_ids_clear(&states);
    wgf_free(levels);
    wgf_ids_clear(&sinks);
    wgf_graph_clear(&graph);
    return classes;
}

void wgf_classes_clear(wgf_classes *classes)
{
    wgf_ids_clear(&classes->anchors);
    wgf_free(classes->class_of);
}
