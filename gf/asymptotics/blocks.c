#include "gf/asymptotics/blocks.h"

#include "automata/product/conditioned.h"
#include "lib/graph/components.h"

/* Accepting states get colour 1. */
static wgf_graph graph_of(const wgf_weighted_automaton *automaton)
{
    wgf_graph graph = wgf_graph_with_room(automaton->states, automaton->first[automaton->states]);
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, automaton->accepting[state]);
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            wgf_graph_add_arc(&graph, automaton->edges[i].weight, automaton->edges[i].target);
        }
    }
    return graph;
}

/* `numbers` is scratch space, for the number of each state in the graph of blocks. */
static wgf_status add_block(wgf_blocks *blocks, wgf_id *numbers, const wgf_graph *graph,
                            const wgf_components *components, wgf_id c, wgf_context *ctx)
{
    const wgf_id *states = components->states + components->first[c];
    slong size = components->first[c + 1] - components->first[c];
    wgf_status status = WGF_OK;
    for (slong i = 0; i < size; i++) {
        numbers[states[i]] = blocks->graph.states + i;
    }
    for (slong i = 0; i < size && status == WGF_OK; i++) {
        wgf_graph_add_state(&blocks->graph, 0);
        for (slong a = graph->first[states[i]]; a < graph->first[states[i] + 1]; a++) {
            wgf_arc arc = graph->arcs[a];
            if (components->component_of[arc.target] == c) {
                wgf_graph_add_arc(&blocks->graph, arc.label, numbers[arc.target]);
            }
        }
        status = wgf_poll_at(ctx, states[i]);
    }
    wgf_ids_push(&blocks->first, blocks->graph.states);
    wgf_ids_push(&blocks->periods, components->periods[c]);
    return status;
}

static wgf_status find_blocks(wgf_blocks *blocks, wgf_graph *graph, wgf_context *ctx)
{
    wgf_components components = {0};
    wgf_status status = wgf_graph_trim(graph, ctx);
    status = status == WGF_OK ? wgf_components_init(&components, graph, ctx) : status;
    wgf_id *numbers = WGF_NEW(wgf_id, graph->states);
    for (wgf_id c = 0; c < components.count && status == WGF_OK; c++) {
        if (components.periods[c] > 0) {
            status = add_block(blocks, numbers, graph, &components, c, ctx);
        }
    }
    wgf_ids_make_set(&blocks->periods);
    wgf_components_clear(&components);
    wgf_free(numbers);
    return status;
}

wgf_status wgf_blocks_init(wgf_blocks *blocks, const wgf_query *query, wgf_context *ctx)
{
    *blocks = (wgf_blocks){.source = query->source};
    wgf_ids_push(&blocks->first, 0);
    wgf_weighted_automaton *automaton = NULL;
    wgf_weighted_automaton *conditioned = NULL;
    wgf_status status = wgf_weighted_automaton_new(&automaton, query, &(wgf_ids){0}, ctx);
    if (status == WGF_OK) {
        status = wgf_weighted_automaton_conditioned(&conditioned, automaton, query, WORD_MAX, ctx);
    }
    wgf_weighted_automaton_free(automaton);
    if (status == WGF_OK) {
        wgf_graph graph = graph_of(conditioned);
        wgf_weighted_automaton_free(conditioned);
        status = find_blocks(blocks, &graph, ctx);
        wgf_graph_clear(&graph);
    }
    return status;
}

void wgf_blocks_clear(wgf_blocks *blocks)
{
    wgf_graph_clear(&blocks->graph);
    wgf_ids_clear(&blocks->first);
    wgf_ids_clear(&blocks->periods);
}
