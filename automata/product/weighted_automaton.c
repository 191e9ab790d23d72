#include "automata/product/weighted_automaton.h"

#include "lib/base/report.h"
#include "lib/graph/graph.h"

/* What a state of the chain is made of. */
enum {
    STATE,
    HISTORY,
    CLOSING, /* the state in which a ring must end, or WGF_NONE */
    PARTS
};

typedef struct {
    const wgf_automaton *automaton;
    const wgf_source *source;
    wgf_interner states;
    wgf_interner marked; /* weight, marks */
    wgf_graph graph;     /* accepting states have colour 1 */
} builder;

/* Most edges have no marks, and their label is their weight. */
static wgf_id label_of(builder *self, wgf_id weight, wgf_id marks)
{
    if (marks == WGF_UNMARKED) {
        return weight;
    }
    const wgf_id key[] = {weight, marks};
    return (wgf_id)self->source->weight_count + wgf_intern(&self->marked, key, 2);
}

static wgf_edge edge_of(const builder *self, wgf_id label, wgf_id target)
{
    if (label < self->source->weight_count) {
        return (wgf_edge){target, label, WGF_UNMARKED};
    }
    const wgf_id *key = wgf_interner_key(&self->marked, label - self->source->weight_count);
    return (wgf_edge){target, key[0], key[1]};
}

static void add_edges(builder *self, wgf_id state, wgf_id history, wgf_id closing)
{
    const wgf_automaton *automaton = self->automaton;
    slong letters = automaton->alphabet->size;
    for (wgf_letter letter = 0; letter < letters; letter++) {
        wgf_id next = automaton->next[state * letters + letter];
        wgf_id weight = wgf_source_weight(self->source, history, letter);
        wgf_id marks = automaton->outputs[next];
        if (weight != WGF_NONE && marks != WGF_MARKED_FORBIDDEN) {
            const wgf_id target[PARTS] = {next, wgf_source_next(self->source, history, letter),
                                          closing};
            wgf_graph_add_arc(&self->graph, label_of(self, weight, marks),
                              wgf_intern(&self->states, target, PARTS));
        }
    }
}

static wgf_status check_size(const builder *self, bool ring, wgf_context *ctx)
{
    enum {
        BYTES_A_STATE = 100,
        BYTES_AN_EDGE = 40
    };
    const char *what = ring ? "the automaton for rings" : "the automaton under this source";
    const char *remedy = ring ? "drop --circular, or give fewer or shorter patterns"
                              : "lower the order, or give fewer or shorter patterns";
    double states = (double)self->states.count;
    double edges = (double)self->graph.first[self->graph.states];
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, states, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, BYTES_A_STATE * states + BYTES_AN_EDGE * edges,
                           what, remedy);
    }
    return status;
}

static wgf_status explore(builder *self, bool ring, wgf_context *ctx)
{
    wgf_intern(&self->states, (const wgf_id[PARTS]){0, 0, WGF_NONE}, PARTS);
    wgf_graph_add_state(&self->graph, 1);
    for (wgf_id guess = 0; guess < (ring ? self->automaton->states : 1); guess++) {
        if (!wgf_automaton_is_forbidden(self->automaton, guess)) {
            add_edges(self, guess, 0, ring ? guess : WGF_NONE);
        }
    }
    wgf_status status = WGF_OK;
    for (slong id = 1; id < self->states.count && status == WGF_OK; id++) {
        const wgf_id *parts = wgf_interner_key(&self->states, id);
        wgf_graph_add_state(&self->graph, !ring || parts[STATE] == parts[CLOSING]);
        add_edges(self, parts[STATE], parts[HISTORY], parts[CLOSING]);
        status = check_size(self, ring, ctx);
    }
    return status;
}

/* Drops the guesses that can never close. State 0 accepts, so it stays. */
static void trim(wgf_graph *graph)
{
    bool *useful = wgf_graph_useful(graph);
    wgf_id *numbers = WGF_NEW(wgf_id, graph->states + 1);
    for (slong state = 0; state < graph->states; state++) {
        numbers[state + 1] = numbers[state] + useful[state];
    }
    wgf_graph trimmed = {0};
    for (slong state = 0; state < graph->states; state++) {
        if (!useful[state]) {
            continue;
        }
        wgf_graph_add_state(&trimmed, graph->colours[state]);
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            if (useful[graph->arcs[i].target]) {
                wgf_graph_add_arc(&trimmed, graph->arcs[i].label, numbers[graph->arcs[i].target]);
            }
        }
    }
    wgf_graph_clear(graph);
    *graph = trimmed;
    wgf_free(numbers);
    wgf_free(useful);
}

static wgf_weighted_automaton *lump(const builder *self, const wgf_id *classes)
{
    const wgf_graph *graph = &self->graph;
    wgf_weighted_automaton *chain = WGF_NEW(wgf_weighted_automaton, 1);
    *chain = (wgf_weighted_automaton){.source = self->source,
                                      .first = WGF_NEW(slong, graph->states + 1),
                                      .edges = WGF_NEW(wgf_edge, graph->first[graph->states]),
                                      .accepting = WGF_NEW(bool, graph->states)};
    wgf_marks_init_copy(&chain->marks, &self->automaton->marks);
    slong edges = 0;
    for (slong state = 0; state < graph->states; state++) {
        if (classes[state] < chain->states) {
            continue;
        }
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            chain->edges[edges++] = edge_of(self, arc.label, classes[arc.target]);
        }
        chain->accepting[chain->states++] = graph->colours[state] != 0;
        chain->first[chain->states] = edges;
    }
    return chain;
}

/* Under every guess a ring's paths follow one matrix, on pairs of a state and a history, so they
 * all obey its characteristic polynomial. The empty ring may be an exception. */
static slong circular_order_bound(const builder *self)
{
    wgf_interner pairs = {0};
    for (slong id = 0; id < self->states.count; id++) {
        wgf_intern(&pairs, wgf_interner_key(&self->states, id), CLOSING);
    }
    slong order_bound = pairs.count + 1;
    wgf_interner_clear(&pairs);
    return order_bound;
}

wgf_status wgf_weighted_automaton_new(wgf_weighted_automaton **chain, const wgf_query *query,
                                      const wgf_ids *chosen, wgf_context *ctx)
{
    bool ring = query->counting & WGF_COUNT_CIRCULAR;
    wgf_automaton *automaton = NULL;
    wgf_status status = wgf_automaton_unreduced(&automaton, query, chosen, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* Lumping subsumes minimisation, which pays only before a product multiplies the states. */
    if (ring || (!wgf_source_is_independent(query->source) &&
                 automaton->states > query->source->histories)) {
        status = wgf_automaton_minimise(&automaton, ctx);
    }
    builder self = {.automaton = automaton, .source = query->source};
    if (status == WGF_OK) {
        status = explore(&self, ring, ctx);
    }
    if (status == WGF_OK && ring) {
        trim(&self.graph);
    }
    wgf_id *classes = NULL;
    if (status == WGF_OK) {
        status = wgf_graph_classes(&classes, &self.graph, ctx);
    }
    if (status == WGF_OK) {
        *chain = lump(&self, classes);
        (*chain)->order_bound =
            ring ? FLINT_MIN(circular_order_bound(&self), (*chain)->states) : (*chain)->states;
    }
    wgf_free(classes);
    wgf_graph_clear(&self.graph);
    wgf_interner_clear(&self.marked);
    wgf_interner_clear(&self.states);
    wgf_automaton_free(automaton);
    return status;
}

void wgf_weighted_automaton_free(wgf_weighted_automaton *chain)
{
    if (chain != NULL) {
        wgf_free(chain->first);
        wgf_free(chain->edges);
        wgf_free(chain->accepting);
        wgf_marks_clear(&chain->marks);
        wgf_free(chain);
    }
}
