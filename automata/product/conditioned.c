#include "automata/product/conditioned.h"

#include "automata/product/condition_product.h"

typedef struct {
    const wgf_weighted_automaton *base;
    slong period; /* a state's tag is the length so far, modulo this */
    slong residue;
    wgf_weighted_automaton *made;
    slong first_capacity;
    slong accepting_capacity;
    slong final_capacity;
    slong edge_capacity;
} conditioned_builder;

static wgf_status add_state(void *data, wgf_condition_product *product, wgf_context *ctx)
{
    conditioned_builder *self = data;
    const wgf_weighted_automaton *base = self->base;
    wgf_weighted_automaton *made = self->made;
    wgf_base_state from = product->base;
    slong id = made->states++;
    WGF_RESERVE(slong, made->first, self->first_capacity, id + 2);
    WGF_RESERVE(bool, made->accepting, self->accepting_capacity, id + 1);
    wgf_id final = wgf_final_marks(base, from.state);
    made->accepting[id] =
        base->accepting[from.state] && from.tag == self->residue &&
        wgf_product_accepts(product, wgf_product_amounts(product, &base->marks, final));
    if (base->finals != NULL) {
        WGF_RESERVE(wgf_id, made->finals, self->final_capacity, id + 1);
        made->finals[id] = made->accepting[id] ? final : WGF_UNMARKED;
    }
    slong edges = made->first[id];
    slong end = product->depth < product->horizon ? base->first[from.state + 1] : 0;
    for (slong e = base->first[from.state]; e < end; e++) {
        wgf_edge edge = base->edges[e];
        wgf_base_state to = {edge.target, (wgf_id)((from.tag + 1) % self->period)};
        edge.target =
            wgf_product_follow(product, to, wgf_product_amounts(product, &base->marks, edge.marks));
        if (edge.target != WGF_NONE) {
            WGF_RESERVE(wgf_edge, made->edges, self->edge_capacity, edges + 1);
            made->edges[edges++] = edge;
        }
    }
    made->first[id + 1] = edges;
    return wgf_product_check(product, 1, 2 * (double)sizeof(wgf_edge) * (double)edges, ctx);
}

static wgf_status build(wgf_weighted_automaton **result, conditioned_builder self,
                        const wgf_query *query, slong horizon, wgf_context *ctx)
{
    wgf_condition_product product = {.query = query,
                                     .horizon = horizon,
                                     .what = "the automaton with its counters",
                                     .remedy = query->condition_count > 0
                                                   ? "use fewer conditions or shorter texts"
                                                   : "ask at one length"};
    self.made = WGF_NEW(wgf_weighted_automaton, 1);
    self.made->source = self.base->source;
    self.made->guesses = self.base->guesses;
    wgf_marks_init_copy(&self.made->marks, &self.base->marks);
    wgf_status status =
        wgf_product_explore(&product, &(wgf_base_state){0}, 1, add_state, &self, ctx);
    self.made->order_bound = self.made->states;
    if (status == WGF_OK) {
        *result = self.made;
    } else {
        wgf_weighted_automaton_free(self.made);
    }
    return status;
}

wgf_status wgf_weighted_automaton_conditioned(wgf_weighted_automaton **product,
                                              const wgf_weighted_automaton *base,
                                              const wgf_query *query, slong horizon,
                                              wgf_context *ctx)
{
    return build(product, (conditioned_builder){base, .period = 1}, query, horizon, ctx);
}

wgf_status wgf_weighted_automaton_length_modulo(wgf_weighted_automaton **product,
                                                const wgf_weighted_automaton *base, slong period,
                                                slong residue, wgf_context *ctx)
{
    conditioned_builder self = {base, .period = period, .residue = residue};
    return build(product, self, &(const wgf_query){0}, WORD_MAX, ctx);
}
