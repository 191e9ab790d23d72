#include "gf/asymptotics/blocks.h"

#include "automata/product/conditioned.h"

/* Accepting states get colour 1. */
static wgf_graph graph_of(const wgf_weighted_automaton *chain)
{
    wgf_graph graph = {0};
    for (slong state = 0; state < chain->states; state++) {
        wgf_graph_add_state(&graph, chain->accepting[state]);
        for (slong i = chain->first[state]; i < chain->first[state + 1]; i++) {
            wgf_graph_add_arc(&graph, chain->edges[i].weight, chain->edges[i].target);
        }
    }
    return graph;
}

/* The states in the order in which a depth-first search from state 0 is done with them. */
static wgf_ids finishing_order(const wgf_graph *graph)
{
    wgf_ids order = {0};
    wgf_ids path = {0};
    slong *arcs_tried = WGF_NEW(slong, graph->states);
    bool *seen = WGF_NEW(bool, graph->states);
    if (graph->states > 0) {
        wgf_ids_push(&path, 0);
        seen[0] = true;
    }
    while (path.length > 0) {
        wgf_id state = path.items[path.length - 1];
        slong arc = graph->first[state] + arcs_tried[state]++;
        if (arc == graph->first[state + 1]) {
            wgf_ids_push(&order, state);
            path.length--;
        } else if (!seen[graph->arcs[arc].target]) {
            seen[graph->arcs[arc].target] = true;
            wgf_ids_push(&path, graph->arcs[arc].target);
        }
    }
    wgf_free(arcs_tried);
    wgf_free(seen);
    wgf_ids_clear(&path);
    return order;
}

/* The second pass of Kosaraju's algorithm. */
typedef struct {
    const wgf_graph *graph;
    wgf_graph reversed;
    wgf_id *root_of;  /* the first state found of each state's component, plus 1; 0 until then */
    wgf_id *distance; /* to that state */
    wgf_id *numbers;  /* in the graph of cycles */
    wgf_ids members;
} splitter;

/* Finds the members of a component, and returns its period: 0 if it has no cycle. */
static ulong gather_component(splitter *split, wgf_id root)
{
    const wgf_graph *reversed = &split->reversed;
    ulong period = 0;
    split->members.length = 0;
    wgf_ids_push(&split->members, root);
    split->root_of[root] = root + 1;
    for (slong i = 0; i < split->members.length; i++) {
        wgf_id state = split->members.items[i];
        for (slong arc = reversed->first[state]; arc < reversed->first[state + 1]; arc++) {
            wgf_id before = reversed->arcs[arc].target;
            if (split->root_of[before] == 0) {
                split->root_of[before] = root + 1;
                split->distance[before] = split->distance[state] + 1;
                wgf_ids_push(&split->members, before);
            } else if (split->root_of[before] == root + 1) {
                period = n_gcd(period, split->distance[state] + 1 - split->distance[before]);
            }
        }
    }
    return period;
}

static void add_component(wgf_cycles *cycles, splitter *split)
{
    const wgf_graph *graph = split->graph;
    wgf_ids_sort(&split->members, 1); /* keeps neighbours near in memory */
    for (slong i = 0; i < split->members.length; i++) {
        split->numbers[split->members.items[i]] = cycles->graph.states + i;
    }
    for (slong i = 0; i < split->members.length; i++) {
        wgf_id state = split->members.items[i];
        wgf_graph_add_state(&cycles->graph, 0);
        for (slong arc = graph->first[state]; arc < graph->first[state + 1]; arc++) {
            wgf_id target = graph->arcs[arc].target;
            if (split->root_of[target] == split->root_of[state]) {
                wgf_graph_add_arc(&cycles->graph, graph->arcs[arc].label, split->numbers[target]);
            }
        }
    }
    wgf_ids_push(&cycles->ends, cycles->graph.states);
}

static void find_components(wgf_cycles *cycles, const wgf_graph *graph)
{
    splitter split = {.graph = graph,
                      .reversed = wgf_graph_reversed(graph),
                      .root_of = WGF_NEW(wgf_id, graph->states),
                      .distance = WGF_NEW(wgf_id, graph->states),
                      .numbers = WGF_NEW(wgf_id, graph->states)};
    bool *useful = wgf_graph_useful(graph);
    wgf_ids order = finishing_order(graph);
    for (slong i = order.length - 1; i >= 0; i--) {
        wgf_id root = order.items[i];
        ulong period = split.root_of[root] == 0 ? gather_component(&split, root) : 0;
        if (period > 0 && useful[root]) {
            add_component(cycles, &split);
            wgf_ids_push(&cycles->periods, period);
        }
    }
    wgf_ids_make_set(&cycles->periods);
    wgf_ids_clear(&order);
    wgf_free(useful);
    wgf_graph_clear(&split.reversed);
    wgf_free(split.root_of);
    wgf_free(split.distance);
    wgf_free(split.numbers);
    wgf_ids_clear(&split.members);
}

wgf_status wgf_cycles_init(wgf_cycles *cycles, const wgf_query *query, wgf_context *ctx)
{
    *cycles = (wgf_cycles){.source = query->source};
    wgf_weighted_automaton *chain = NULL;
    wgf_weighted_automaton *conditioned = NULL;
    wgf_status status = wgf_weighted_automaton_new(&chain, query, &(wgf_ids){0}, ctx);
    if (status == WGF_OK) {
        status = wgf_weighted_automaton_conditioned(&conditioned, chain, query, WORD_MAX, ctx);
    }
    wgf_weighted_automaton_free(chain);
    if (status == WGF_OK) {
        wgf_graph graph = graph_of(conditioned);
        wgf_weighted_automaton_free(conditioned);
        find_components(cycles, &graph);
        wgf_graph_clear(&graph);
    }
    return status;
}

void wgf_cycles_clear(wgf_cycles *cycles)
{
    wgf_graph_clear(&cycles->graph);
    wgf_ids_clear(&cycles->ends);
    wgf_ids_clear(&cycles->periods);
}
