#include "gf/allowed/graph.h"

#include "automata/build/automaton_internal.h"
#include "automata/product/condition_product.h"

typedef struct {
    wgf_text_graph *graph;
    wgf_automaton *automaton;
    slong accepting_capacity;
} text_graph_builder;

/* A node's tag is the state in which a circular text must end, or WGF_NONE. */
static wgf_status add_node(void *data, wgf_condition_product *product, wgf_context *ctx)
{
    text_graph_builder *self = data;
    wgf_text_graph *graph = self->graph;
    const wgf_automaton *automaton = self->automaton;
    wgf_base_state from = product->base;
    WGF_RESERVE(bool, graph->accepting, self->accepting_capacity, ++graph->nodes);
    wgf_id final = wgf_automaton_final(self->automaton, from.state);
    graph->accepting[product->current] =
        (from.tag == WGF_NONE || from.tag == wgf_automaton_closes(automaton, from.state)) &&
        final != WGF_MARKED_FORBIDDEN &&
        wgf_product_accepts(product, wgf_product_amounts(product, &self->automaton->marks, final));
    graph->within.length = product->depth;
    wgf_ids_push(&graph->within, (wgf_id)graph->nodes);
    for (slong letter = 0; letter < graph->letters && product->depth < graph->length; letter++) {
        wgf_base_state to = {automaton->next[from.state * graph->letters + letter], from.tag};
        wgf_id marks = automaton->outputs[to.state];
        const slong *amounts = wgf_product_amounts(product, &automaton->marks, marks);
        bool is_forbidden = marks == WGF_MARKED_FORBIDDEN;
        wgf_ids_push(&graph->next,
                     is_forbidden ? WGF_NONE : wgf_product_follow(product, to, amounts));
    }
    /* A table that grows is held twice for a moment. */
    double table = (double)graph->next.capacity * sizeof(wgf_id);
    return wgf_product_check(product, 1, 2 * table + wgf_interner_bytes(&product->states), ctx);
}

wgf_status wgf_text_graph_init(wgf_text_graph *graph, const wgf_query *query, slong length,
                               wgf_context *ctx)
{
    *graph = (wgf_text_graph){.length = length, .letters = query->source->alphabet->size};
    text_graph_builder self = {.graph = graph};
    wgf_status status = wgf_automaton_of_counts(&self.automaton, query, &(wgf_ids){0}, true, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* A circular text lies on exactly one closed path, which may begin in any state. */
    bool circular = wgf_traits_of(query).circular && length > 0;
    wgf_base_state *starts = WGF_NEW(wgf_base_state, self.automaton->states);
    for (wgf_id state = 0; state < (circular ? self.automaton->states : 1); state++) {
        if (!circular || wgf_automaton_opens(self.automaton, state)) {
            starts[graph->starts++] = (wgf_base_state){state, circular ? state : WGF_NONE};
        }
    }
    wgf_condition_product product = {.query = query,
                                     .horizon = length,
                                     .what = "the automaton with its counters",
                                     .remedy = "ask with fewer conditions, or for shorter texts"};
    status = wgf_product_explore(&product, starts, graph->starts, add_node, &self, ctx);
    wgf_free(starts);
    wgf_automaton_free(self.automaton);
    return status;
}

void wgf_text_graph_clear(wgf_text_graph *graph)
{
    wgf_ids_clear(&graph->next);
    wgf_ids_clear(&graph->within);
    wgf_free(graph->accepting);
    graph->accepting = NULL;
}

slong wgf_text_graph_width(const wgf_text_graph *graph, slong remaining)
{
    return graph->within.items[FLINT_MIN(graph->length - remaining, graph->within.length - 1)];
}
