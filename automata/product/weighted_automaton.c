#include "automata/product/weighted_automaton.h"

/* The parts of a state of the product. */
enum {
    STATE,
    HISTORY,
    CLOSING, /* the state in which a circular text must end, or WGF_NONE */
    PARTS
};

typedef struct {
    wgf_automaton *automaton;
    const wgf_source *source;
    bool circular;
    wgf_interner states;
    wgf_interner marked; /* the pairs (weight, marks) of edges that have marks */
    wgf_graph graph;     /* accepting states have the colour 1 + their final marks */
} source_product;

/* One label for a weight and marks. Most edges have no marks, and their label is their weight. */
static wgf_id label_of(source_product *self, wgf_id weight, wgf_id marks)
{
    if (marks == WGF_UNMARKED) {
        return weight;
    }
    const wgf_id key[] = {weight, marks};
    return (wgf_id)self->source->weight_count + wgf_intern(&self->marked, key, 2);
}

static wgf_edge edge_of(const source_product *self, wgf_arc arc)
{
    if (arc.label < self->source->weight_count) {
        return (wgf_edge){arc.target, arc.label, WGF_UNMARKED};
    }
    const wgf_id *key = wgf_interner_key(&self->marked, arc.label - self->source->weight_count);
    return (wgf_edge){arc.target, key[0], key[1]};
}

static void add_edges(source_product *self, wgf_id state, wgf_id history, wgf_id closing)
{
    const wgf_automaton *automaton = self->automaton;
    const wgf_source *source = self->source;
    for (slong guess = 0; guess < wgf_automaton_guesses(automaton); guess++) {
        for (slong i = source->graph.first[history]; i < source->graph.first[history + 1]; i++) {
            wgf_arc arc = source->graph.arcs[i];
            wgf_id next = wgf_automaton_guess(automaton, state, arc.label, guess);
            wgf_id marks = automaton->outputs[next];
            if (source->weight_of[i] != WGF_NONE && marks != WGF_MARKED_FORBIDDEN) {
                const wgf_id target[PARTS] = {next, arc.target, closing};
                wgf_graph_add_arc(&self->graph, label_of(self, source->weight_of[i], marks),
                                  wgf_intern(&self->states, target, PARTS));
            }
        }
    }
}

static wgf_id colour_of(const source_product *self, const wgf_id *parts)
{
    wgf_id final = wgf_automaton_final(self->automaton, parts[STATE]);
    bool closes = parts[CLOSING] == WGF_NONE ||
                  parts[CLOSING] == wgf_automaton_closes(self->automaton, parts[STATE]);
    return closes && final != WGF_MARKED_FORBIDDEN ? 1 + final : 0;
}

static wgf_status check_size(const source_product *self, wgf_context *ctx)
{
    enum {
        BYTES_A_STATE = 100,
        BYTES_AN_EDGE = 40
    };
    double states = (double)self->states.count;
    double bytes =
        BYTES_A_STATE * states + BYTES_AN_EDGE * (double)wgf_graph_arc_count(&self->graph);
    if (self->circular) {
        return wgf_check_states(
            ctx, states, bytes, "the automaton for circular texts",
            "drop " WGF_OPTION("circular") ", or give fewer or shorter patterns");
    }
    return wgf_check_states(ctx, states, bytes, "the automaton under this source",
                            "lower the order, or give fewer or shorter patterns");
}

/* For a circular text, state 0 has the edges of every state in which the path could close. */
static wgf_status explore(source_product *self, wgf_context *ctx)
{
    const wgf_id first[PARTS] = {0, 0, WGF_NONE};
    wgf_intern(&self->states, first, PARTS);
    wgf_graph_add_state(&self->graph, colour_of(self, first));
    wgf_id starts = self->circular ? (wgf_id)self->automaton->states : 1;
    wgf_status status = WGF_OK;
    for (wgf_id start = 0; status == WGF_OK && start < starts; start++) {
        if (!self->circular || wgf_automaton_opens(self->automaton, start)) {
            add_edges(self, start, 0, self->circular ? start : WGF_NONE);
        }
        status = wgf_poll_at(ctx, start);
    }
    for (slong id = 1; id < self->states.count && status == WGF_OK; id++) {
        const wgf_id *parts = wgf_interner_key(&self->states, id);
        wgf_graph_add_state(&self->graph, colour_of(self, parts));
        add_edges(self, parts[STATE], parts[HISTORY], parts[CLOSING]);
        status = check_size(self, ctx);
    }
    return status;
}

/* Whatever their closing state, the paths of circular texts follow one matrix, on the pairs of a
 * state and a history, so they all obey its characteristic polynomial. The empty text may be an
 * exception, which adds 1 to the order. */
static wgf_status bound_circular_order(slong *bound, const source_product *self, wgf_context *ctx)
{
    wgf_interner pairs = {0};
    wgf_status status = WGF_OK;
    for (slong id = 0; status == WGF_OK && id < self->states.count; id++) {
        wgf_intern(&pairs, wgf_interner_key(&self->states, id), CLOSING);
        status = wgf_poll_at(ctx, id);
    }
    *bound = pairs.count + 1;
    wgf_interner_clear(&pairs);
    return status;
}

/* Takes over the rows of the graph, and the marks of the automaton. */
static wgf_weighted_automaton *finish(source_product *self, slong order_bound)
{
    wgf_graph *graph = &self->graph;
    wgf_weighted_automaton *product = WGF_NEW(wgf_weighted_automaton, 1);
    *product = (wgf_weighted_automaton){.source = self->source,
                                        .states = graph->states,
                                        .first = graph->first,
                                        .edges = WGF_NEW(wgf_edge, wgf_graph_arc_count(graph)),
                                        .accepting = WGF_NEW(bool, graph->states),
                                        .marks = self->automaton->marks,
                                        .guesses = self->automaton->guess_bits > 0,
                                        .order_bound = FLINT_MIN(order_bound, graph->states)};
    for (slong i = 0; i < wgf_graph_arc_count(graph); i++) {
        product->edges[i] = edge_of(self, graph->arcs[i]);
    }
    for (slong state = 0; state < graph->states; state++) {
        product->accepting[state] = graph->colours[state] != 0;
        if (graph->colours[state] > 1 + WGF_UNMARKED) {
            product->finals = product->finals ? product->finals : WGF_NEW(wgf_id, graph->states);
            product->finals[state] = graph->colours[state] - 1;
        }
    }
    graph->first = NULL;
    self->automaton->marks = (wgf_marks){0};
    return product;
}

wgf_status wgf_weighted_automaton_new(wgf_weighted_automaton **product, const wgf_query *query,
                                      const wgf_ids *chosen, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    source_product self = {.source = query->source, .circular = traits.circular};
    wgf_query asked = *query;
    asked.may_guess = true;
    wgf_status status = wgf_automaton_of_counts(&self.automaton, &asked, chosen, false, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* Lumping subsumes minimisation, which pays only before a product multiplies the states. */
    if (traits.circular ||
        (!traits.independent && self.automaton->states > query->source->histories)) {
        status = wgf_automaton_minimise(self.automaton, ctx);
    }
    status = status == WGF_OK ? explore(&self, ctx) : status;
    slong order_bound = WORD_MAX;
    if (status == WGF_OK && traits.circular) {
        status = bound_circular_order(&order_bound, &self, ctx);
    }
    if (status == WGF_OK && (traits.circular || self.automaton->finals != NULL)) {
        status = wgf_graph_trim(&self.graph, ctx);
    }
    wgf_interner_clear(&self.states);
    status = status == WGF_OK ? wgf_graph_lump(&self.graph, ctx) : status;
    if (status == WGF_OK) {
        *product = finish(&self, order_bound);
    }
    wgf_graph_clear(&self.graph);
    wgf_interner_clear(&self.marked);
    wgf_automaton_free(self.automaton);
    return status;
}

void wgf_weighted_automaton_free(wgf_weighted_automaton *automaton)
{
    if (automaton != NULL) {
        wgf_free(automaton->first);
        wgf_free(automaton->edges);
        wgf_free(automaton->accepting);
        wgf_free(automaton->finals);
        wgf_marks_clear(&automaton->marks);
        wgf_free(automaton);
    }
}
