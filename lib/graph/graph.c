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

wgf_status wgf_graph_of_triples(wgf_graph *graph, slong states, const wgf_ids *triples,
                                wgf_context *ctx)
{
    slong arcs = triples->length / 3;
    *graph = wgf_graph_with_room(states, arcs);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < arcs; i++) {
        graph->first[triples->items[3 * i]]++;
        status = wgf_poll_at(ctx, i);
    }
    accumulate_degrees(graph, states);
    for (slong i = arcs - 1; status == WGF_OK && i >= 0; i--) {
        const wgf_id *triple = triples->items + 3 * i;
        graph->arcs[--graph->first[triple[0]]] = (wgf_arc){triple[1], triple[2]};
        status = wgf_poll_at(ctx, i);
    }
    return status;
}

void wgf_graph_clear(wgf_graph *graph)
{
    wgf_free(graph->first);
    wgf_free(graph->arcs);
    wgf_free(graph->colours);
    *graph = (wgf_graph){0};
}

wgf_status wgf_graph_reversed(wgf_graph *reversed, const wgf_graph *graph, wgf_context *ctx)
{
    *reversed = wgf_graph_with_room(graph->states, wgf_graph_arc_count(graph));
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < graph->states; state++) {
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            reversed->first[graph->arcs[i].target]++;
        }
        status = wgf_poll_at(ctx, state);
    }
    accumulate_degrees(reversed, graph->states);
    for (wgf_id state = 0; status == WGF_OK && state < graph->states; state++) {
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            reversed->arcs[--reversed->first[arc.target]] = (wgf_arc){arc.label, state};
        }
        status = wgf_poll_at(ctx, state);
    }
    return status;
}

/* Adds to the states that are `reached` all that they lead to. */
static wgf_status reach(bool *reached, const wgf_graph *graph, wgf_context *ctx)
{
    wgf_ids queue = {0};
    for (wgf_id state = 0; state < graph->states; state++) {
        if (reached[state]) {
            wgf_ids_push(&queue, state);
        }
    }
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < queue.length; done++) {
        wgf_id state = queue.items[done];
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_id target = graph->arcs[i].target;
            if (!reached[target]) {
                reached[target] = true;
                wgf_ids_push(&queue, target);
            }
        }
        status = wgf_poll_at(ctx, done);
    }
    wgf_ids_clear(&queue);
    return status;
}

wgf_status wgf_graph_useful(bool **useful, const wgf_graph *graph, wgf_context *ctx)
{
    bool *accessible = *useful = WGF_NEW(bool, graph->states);
    bool *coaccessible = WGF_NEW(bool, graph->states);
    accessible[0] = true;
    for (slong state = 0; state < graph->states; state++) {
        coaccessible[state] = graph->colours[state] != 0;
    }
    wgf_graph reversed;
    wgf_status status = wgf_graph_reversed(&reversed, graph, ctx);
    status = status == WGF_OK ? reach(accessible, graph, ctx) : status;
    status = status == WGF_OK ? reach(coaccessible, &reversed, ctx) : status;
    for (slong state = 0; state < graph->states; state++) {
        accessible[state] &= coaccessible[state];
    }
    wgf_free(coaccessible);
    wgf_graph_clear(&reversed);
    return status;
}

wgf_status wgf_graph_trim(wgf_graph *graph, wgf_context *ctx)
{
    bool *useful = NULL;
    wgf_status status = wgf_graph_useful(&useful, graph, ctx);
    wgf_id *numbers = WGF_NEW(wgf_id, graph->states);
    for (wgf_id state = 1, kept = 1; state < graph->states; state++) {
        numbers[state] = useful[state] ? kept++ : WGF_NONE;
    }
    status = status == WGF_OK ? wgf_graph_quotient(graph, numbers, ctx) : status;
    if (!useful[0]) {
        graph->first[1] = 0;
    }
    wgf_free(numbers);
    wgf_free(useful);
    return status;
}

/* No state or arc moves to a higher place, so the graph is overwritten as it is read. */
wgf_status wgf_graph_quotient(wgf_graph *graph, const wgf_id *numbers, wgf_context *ctx)
{
    slong states = graph->states;
    graph->states = 0;
    wgf_status status = WGF_OK;
    for (slong state = 0, begin = 0; status == WGF_OK && state < states; state++) {
        slong end = graph->first[state + 1];
        if (numbers[state] == graph->states) {
            wgf_graph_add_state(graph, graph->colours[state]);
            for (slong i = begin; i < end; i++) {
                wgf_arc arc = graph->arcs[i];
                if (numbers[arc.target] != WGF_NONE) {
                    wgf_graph_add_arc(graph, arc.label, numbers[arc.target]);
                }
            }
        }
        begin = end;
        status = wgf_poll_at(ctx, state);
    }
    return status;
}
