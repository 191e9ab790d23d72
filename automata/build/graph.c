#include "automata/build/graph.h"

void wgf_graph_add_state(wgf_graph *graph, wgf_id colour)
{
    slong state = graph->states++;
    WGF_RESERVE(slong, graph->first, graph->first_capacity, state + 2);
    WGF_RESERVE(wgf_id, graph->colours, graph->colour_capacity, state + 1);
    graph->first[state + 1] = graph->first[state];
    graph->colours[state] = colour;
}

void wgf_graph_add_arc(wgf_graph *graph, wgf_id label, wgf_id target)
{
    slong place = graph->first[graph->states]++;
    if (place >= graph->arc_capacity) {
        WGF_RESERVE(wgf_graph_arc, graph->arcs, graph->arc_capacity, place + 1);
    }
    graph->arcs[place] = (wgf_graph_arc){label, target};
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
    slong arcs = graph->first[graph->states];
    wgf_graph reversed = {.states = graph->states,
                          .first = WGF_NEW(slong, graph->states + 1),
                          .arcs = WGF_NEW(wgf_graph_arc, arcs)};
    for (slong i = 0; i < arcs; i++) {
        reversed.first[graph->arcs[i].target]++;
    }
    for (slong state = 0; state < graph->states; state++) {
        reversed.first[state + 1] += reversed.first[state];
    }
    for (wgf_id state = 0; state < graph->states; state++) {
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_graph_arc arc = graph->arcs[i];
            reversed.arcs[--reversed.first[arc.target]] = (wgf_graph_arc){arc.label, state};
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
