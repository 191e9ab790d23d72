#include "gf/allowed/graph.h"

#include "automata/build/automaton_internal.h"
#include "automata/product/condition_product.h"

#define WHAT "the automaton with its counters"
#define REMEDY "ask with fewer conditions, or for shorter texts"

enum {
    LINEAR = 0,   /* in place of 1 + the state in which a circular text began */
    UNOPENED = -1 /* the tag of a start that has the arcs of all such states */
};

/* A node's tag is histories * (LINEAR, or 1 + that state) + its history. */
typedef struct {
    wgf_text_graph *graph;
    const wgf_source *source;
    wgf_automaton *automaton;
    slong accepting_capacity;
} text_graph_builder;

static bool accepts(const text_graph_builder *self, wgf_condition_product *product)
{
    const wgf_automaton *automaton = self->automaton;
    wgf_base_state at = product->base;
    slong opened = at.tag / self->source->histories;
    wgf_id final = wgf_automaton_final(automaton, at.state);
    return at.tag != UNOPENED && final != WGF_MARKED_FORBIDDEN &&
           (opened == LINEAR || opened == 1 + wgf_automaton_closes(automaton, at.state)) &&
           wgf_product_accepts(product, wgf_product_amounts(product, &automaton->marks, final));
}

static void add_arcs(text_graph_builder *self, wgf_condition_product *product, wgf_base_state from)
{
    wgf_text_graph *graph = self->graph;
    const wgf_automaton *automaton = self->automaton;
    const wgf_graph *source = &self->source->graph;
    wgf_id history = (wgf_id)(from.tag % source->states);
    for (slong i = source->first[history]; i < source->first[history + 1]; i++) {
        wgf_id weight = self->source->weight_of[i];
        for (slong guess = 0; guess < graph->guesses; guess++) {
            wgf_base_state to = {
                wgf_automaton_guess(automaton, from.state, source->arcs[i].label, guess),
                from.tag - history + source->arcs[i].target};
            wgf_id marks = automaton->outputs[to.state];
            const slong *amounts = wgf_product_amounts(product, &automaton->marks, marks);
            wgf_id next = marks == WGF_MARKED_FORBIDDEN || weight == WGF_NONE
                              ? WGF_NONE
                              : wgf_product_follow(product, to, amounts);
            if (graph->source == NULL) {
                wgf_ids_push(&graph->next, next);
            } else if (next != WGF_NONE) {
                wgf_graph_add_arc(&graph->weighted, (wgf_id)i, next);
            }
        }
    }
}

static wgf_base_state circular_start(const text_graph_builder *self, wgf_id state)
{
    return (wgf_base_state){state, (wgf_id)((1 + state) * self->source->histories)};
}

static wgf_status add_node(void *data, wgf_condition_product *product, wgf_context *ctx)
{
    text_graph_builder *self = data;
    wgf_text_graph *graph = self->graph;
    WGF_RESERVE(bool, graph->accepting, self->accepting_capacity, ++graph->nodes);
    graph->accepting[product->current] = accepts(self, product);
    graph->within.length = product->depth;
    wgf_ids_push(&graph->within, (wgf_id)graph->nodes);
    if (graph->source != NULL) {
        wgf_graph_add_state(&graph->weighted, 0);
    }
    if (product->base.tag == UNOPENED) {
        for (wgf_id state = 0; state < self->automaton->states; state++) {
            if (wgf_automaton_opens(self->automaton, state)) {
                add_arcs(self, product, circular_start(self, state));
            }
        }
    } else if (product->depth < graph->length) {
        add_arcs(self, product, product->base);
    }
    /* A table that grows is held twice for a moment. */
    double table = (double)graph->next.capacity * sizeof(wgf_id) +
                   (double)graph->weighted.arc_capacity * sizeof(wgf_arc);
    return wgf_product_check(product, 1, 2 * table + wgf_interner_bytes(&product->states), ctx);
}

static wgf_status explore(text_graph_builder *self, const wgf_query *query, wgf_context *ctx)
{
    wgf_text_graph *graph = self->graph;
    slong states = self->automaton->states;
    bool circular = wgf_traits_of(query).circular && graph->length > 0;
    double tags = (double)(circular ? states + 1 : 1) * (double)self->source->histories;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, tags, WHAT, REMEDY);
    if (status != WGF_OK) {
        return status;
    }
    wgf_base_state *starts = WGF_NEW(wgf_base_state, states);
    if (!circular || graph->source != NULL) {
        starts[graph->starts++] = (wgf_base_state){0, circular ? UNOPENED : LINEAR};
    }
    for (wgf_id state = 0; circular && graph->source == NULL && state < states; state++) {
        if (wgf_automaton_opens(self->automaton, state)) {
            starts[graph->starts++] = circular_start(self, state);
        }
    }
    wgf_condition_product product = {
        .query = query, .horizon = graph->length, .what = WHAT, .remedy = REMEDY};
    status = wgf_product_explore(&product, starts, graph->starts, add_node, self, ctx);
    wgf_free(starts);
    return status;
}

wgf_status wgf_text_graph_init(wgf_text_graph *graph, const wgf_query *query, slong length,
                               bool weighted, wgf_context *ctx)
{
    *graph = (wgf_text_graph){.length = length,
                              .letters = query->source->alphabet->size,
                              .source = weighted ? query->source : NULL};
    text_graph_builder self = {graph, query->source, .automaton = NULL};
    wgf_query asked = *query;
    asked.counting &= ~(wgf_counting)WGF_UP_TO_SYMMETRY;
    asked.may_guess = true;
    wgf_status status = wgf_automaton_of_counts(&self.automaton, &asked, &(wgf_ids){0}, true, ctx);
    if (status == WGF_OK) {
        graph->guesses = wgf_automaton_guesses(self.automaton);
        status = explore(&self, &asked, ctx);
    }
    wgf_automaton_free(self.automaton);
    return status;
}

void wgf_text_graph_clear(wgf_text_graph *graph)
{
    wgf_ids_clear(&graph->next);
    wgf_graph_clear(&graph->weighted);
    wgf_ids_clear(&graph->within);
    wgf_free(graph->accepting);
    graph->accepting = NULL;
}

slong wgf_text_graph_width(const wgf_text_graph *graph, slong remaining)
{
    return graph->within.length == 0
               ? 0
               : graph->within
                     .items[FLINT_MIN(graph->length - remaining, graph->within.length - 1)];
}
