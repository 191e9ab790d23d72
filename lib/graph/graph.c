#include "lib/graph/graph.h"

wgf_graph wgf_graph_with_room(slong states, slong arcs)
{
    return (wgf_graph){.first = WGF_NEW(slong, states + 1),
                       .arcs = WGF_NEW(wgf_arc, arcs),
                       .colours = WGF_NEW(wgf_id, states),
                       .first_capacity = states + 1,
                       .arc_capacity = arcs,
                       .colour_capacity = states};
}

/* Given the number of arcs of each state s in first[s], leaves there the end of its arcs. Placing
 * each arc at --first[s] then completes a counting sort. */
static void accumulate_degrees(wgf_graph *graph, slong states)
{
    graph->states = states;
    for (slong state = 0; state < states; state++) {
        graph->first[state + 1] += graph->first[state];
    }
}

wgf_graph wgf_graph_of_triples(slong states, const wgf_ids *triples)
{
    wgf_graph graph = wgf_graph_with_room(states, triples->length / 3);
    for (slong i = 0; i < triples->length; i += 3) {
        graph.first[triples->items[i]]++;
    }
    accumulate_degrees(&graph, states);
    for (slong i = triples->length - 3; i >= 0; i -= 3) {
        const wgf_id *triple = triples->items + i;
        graph.arcs[--graph.first[triple[0]]] = (wgf_arc){triple[1], triple[2]};
    }
    return graph;
}

void wgf_graph_clear(wgf_graph *graph)
{
    wgf_free(graph->first);
    wgf_free(graph->arcs);
    wgf_free(graph->colours);
    *graph = (wgf_graph){0};
}

wgf_graph wgf_graph_reversed(const wgf_graph *graph)
{
    slong arcs = wgf_graph_arc_count(graph);
    wgf_graph reversed = wgf_graph_with_room(graph->states, arcs);
    for (slong i = 0; i < arcs; i++) {
        reversed.first[graph->arcs[i].target]++;
    }
    accumulate_degrees(&reversed, graph->states);
    for (wgf_id state = 0; state < graph->states; state++) {
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            reversed.arcs[--reversed.first[arc.target]] = (wgf_arc){arc.label, state};
        }
    }
    return reversed;
}

/* Which states can be reached from those on `stack`, which is used up. */
static bool *reachable(const wgf_graph *graph, wgf_ids *stack)
{
    bool *reached = WGF_NEW(bool, graph->states);
    for (slong i = 0; i < stack->length; i++) {
        reached[stack->items[i]] = true;
    }
    while (stack->length > 0) {
        wgf_id state = stack->items[--stack->length];
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_id target = graph->arcs[i].target;
            if (!reached[target]) {
                reached[target] = true;
                wgf_ids_push(stack, target);
            }
        }
    }
    return reached;
}

bool *wgf_graph_useful(const wgf_graph *graph)
{
    wgf_ids stack = {0};
    wgf_ids_push(&stack, 0);
    bool *useful = reachable(graph, &stack);
    for (wgf_id state = 0; state < graph->states; state++) {
        if (graph->colours[state] != 0) {
            wgf_ids_push(&stack, state);
        }
    }
    wgf_graph reversed = wgf_graph_reversed(graph);
    bool *productive = reachable(&reversed, &stack);
    for (slong state = 0; state < graph->states; state++) {
        useful[state] &= productive[state];
    }
    wgf_free(productive);
    wgf_graph_clear(&reversed);
    wgf_ids_clear(&stack);
    return useful;
}
