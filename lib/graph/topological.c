#include "lib/graph/topological.h"

static bool is_chosen(wgf_arc arc, wgf_arc_choice choice)
{
    return choice == WGF_ALL_ARCS || arc.label != WGF_NONE;
}

wgf_status wgf_topological_order(wgf_ids *order, const wgf_graph *graph, wgf_arc_choice choice,
                                 wgf_context *ctx)
{
    slong *incoming = WGF_NEW(slong, graph->states);
    for (slong i = 0; i < wgf_graph_arc_count(graph); i++) {
        incoming[graph->arcs[i].target] += is_chosen(graph->arcs[i], choice);
    }
    order->length = 0;
    for (wgf_id state = 0; state < graph->states; state++) {
        if (incoming[state] == 0) {
            wgf_ids_push(order, state);
        }
    }
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < order->length; done++) {
        wgf_id state = order->items[done];
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            if (is_chosen(graph->arcs[i], choice) && --incoming[graph->arcs[i].target] == 0) {
                wgf_ids_push(order, graph->arcs[i].target);
            }
        }
        status = wgf_poll_at(ctx, done);
    }
    wgf_free(incoming);
    return status;
}
