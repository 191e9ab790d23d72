#include "automata/product/conditioned.h"

#include <string.h>

#include "automata/product/condition_product.h"
#include "lib/base/report.h"

/* A state's key holds these, and then its counters. */
enum {
    KEY_STATE,
    KEY_CLOCK,
    KEY_COUNTERS
};

typedef struct {
    const wgf_weighted_automaton *chain;
    const wgf_query *query; /* for its conditions */
    slong horizon;
    slong period;
    slong residue;
} recipe;

typedef struct {
    recipe plan;
    wgf_interner states;
    slong key_length;
    wgf_id *key;
    wgf_weighted_automaton *product;
    slong first_capacity;
    slong accepting_capacity;
    slong edge_capacity;
} builder;

/* The state after an edge, or WGF_NONE if a condition can no longer be met. */
static wgf_id follow(builder *self, slong state, wgf_edge edge)
{
    const recipe *plan = &self->plan;
    wgf_id *key = self->key;
    memcpy(key, wgf_interner_key(&self->states, state), self->key_length * sizeof *key);
    key[KEY_STATE] = edge.target;
    key[KEY_CLOCK] = (wgf_id)((key[KEY_CLOCK] + 1) % plan->period);
    if (!wgf_condition_state_advance(key + KEY_COUNTERS, plan->query, &plan->chain->marks,
                                     edge.marks)) {
        return WGF_NONE;
    }
    return wgf_intern(&self->states, key, self->key_length);
}

static bool accepts(const recipe *plan, const wgf_id *key)
{
    return plan->chain->accepting[key[KEY_STATE]] && key[KEY_CLOCK] == plan->residue &&
           wgf_condition_state_hold(key + KEY_COUNTERS, plan->query);
}

static void add_state(builder *self, bool with_edges)
{
    const wgf_weighted_automaton *chain = self->plan.chain;
    wgf_weighted_automaton *product = self->product;
    slong id = product->states++;
    WGF_RESERVE(slong, product->first, self->first_capacity, id + 2);
    WGF_RESERVE(bool, product->accepting, self->accepting_capacity, id + 1);
    product->accepting[id] = accepts(&self->plan, wgf_interner_key(&self->states, id));
    slong edges = product->first[id];
    slong state = wgf_interner_key(&self->states, id)[KEY_STATE];
    for (slong e = chain->first[state]; with_edges && e < chain->first[state + 1]; e++) {
        wgf_edge edge = chain->edges[e];
        edge.target = follow(self, id, edge);
        if (edge.target != WGF_NONE) {
            WGF_RESERVE(wgf_edge, product->edges, self->edge_capacity, edges + 1);
            product->edges[edges++] = edge;
        }
    }
    product->first[id + 1] = edges;
}

static wgf_status explore(builder *self, wgf_context *ctx)
{
    const char *what = "the automaton with its counters";
    const char *remedy = self->plan.query->condition_count > 0
                             ? "use fewer conditions or shorter texts"
                             : "ask at one length";
    const wgf_weighted_automaton *product = self->product;
    wgf_status status = WGF_OK;
    wgf_intern(&self->states, self->key, self->key_length);
    for (slong depth = 0; product->states < self->states.count && status == WGF_OK; depth++) {
        slong end = self->states.count;
        while (product->states < end && status == WGF_OK) {
            add_state(self, depth < self->plan.horizon);
            double bytes = wgf_interner_bytes(&self->states) +
                           2 * (double)sizeof(wgf_edge) * (double)product->first[product->states];
            status = wgf_check(ctx, WGF_LIMIT_STATES, (double)self->states.count, what, remedy);
            if (status == WGF_OK) {
                status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
            }
        }
    }
    return status;
}

static wgf_status build(wgf_weighted_automaton **product, recipe plan, wgf_context *ctx)
{
    slong key_length = KEY_COUNTERS + wgf_condition_state_length(plan.query);
    builder self = {.plan = plan,
                    .key_length = key_length,
                    .key = WGF_NEW(wgf_id, key_length),
                    .product = WGF_NEW(wgf_weighted_automaton, 1)};
    self.product->source = plan.chain->source;
    wgf_marks_init_copy(&self.product->marks, &plan.chain->marks);
    wgf_status status = explore(&self, ctx);
    self.product->order_bound = self.product->states;
    if (status == WGF_OK) {
        *product = self.product;
    } else {
        wgf_weighted_automaton_free(self.product);
    }
    wgf_interner_clear(&self.states);
    wgf_free(self.key);
    return status;
}

wgf_status wgf_weighted_automaton_conditioned(wgf_weighted_automaton **product,
                                              const wgf_weighted_automaton *chain,
                                              const wgf_query *query, slong horizon,
                                              wgf_context *ctx)
{
    return build(product, (recipe){chain, query, horizon, 1, 0}, ctx);
}

wgf_status wgf_weighted_automaton_length_modulo(wgf_weighted_automaton **product,
                                                const wgf_weighted_automaton *chain, slong period,
                                                slong residue, wgf_context *ctx)
{
    const wgf_query unconditioned = {0};
    return build(product, (recipe){chain, &unconditioned, WORD_MAX, period, residue}, ctx);
}
