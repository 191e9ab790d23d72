#include "gf/moments/product.h"

#include <string.h>

#include "lib/report.h"

/* A state is a list of numbers, stored as the ids that its bytes make up. */
enum {
    STATE,
    CLOCK,
    COUNTERS,
    IDS_A_NUMBER = sizeof(slong) / sizeof(wgf_id)
};

typedef struct {
    const wgf_chain *chain;
    const wgf_condition *conditions;
    slong condition_count;
    slong horizon;
    slong period;
    slong residue;
} recipe;

typedef struct {
    recipe plan;
    wgf_interner states;
    slong width;
    slong *here;
    slong *there;
    wgf_id *key;
    wgf_chain *product;
    slong capacities[3];
} builder;

static wgf_id number_of_target(builder *self)
{
    memcpy(self->key, self->there, self->width * sizeof(slong));
    return wgf_intern(&self->states, self->key, self->width * IDS_A_NUMBER);
}

/* Sets the state after an edge, and returns false if a condition can no longer be met. */
static bool follow(builder *self, wgf_edge edge)
{
    const recipe *plan = &self->plan;
    self->there[STATE] = edge.target;
    self->there[CLOCK] = (self->here[CLOCK] + 1) % plan->period;
    for (slong c = 0; c < plan->condition_count; c++) {
        slong amount = 0;
        for (slong i = 0; i < wgf_marks_length(&plan->chain->marks, edge.marks); i++) {
            wgf_mark mark = wgf_marks_at(&plan->chain->marks, edge.marks, i);
            amount += plan->conditions[c].factors[mark.count] * mark.times;
        }
        self->there[COUNTERS + c] = self->here[COUNTERS + c];
        if (!wgf_condition_advance(self->there + COUNTERS + c, plan->conditions + c, amount)) {
            return false;
        }
    }
    return true;
}

static bool accepts(const builder *self)
{
    const recipe *plan = &self->plan;
    bool holds = plan->chain->accepting[self->here[STATE]] && self->here[CLOCK] == plan->residue;
    for (slong c = 0; c < plan->condition_count; c++) {
        holds = holds && wgf_condition_holds(plan->conditions + c, self->here[COUNTERS + c]);
    }
    return holds;
}

static void add_state(builder *self, bool with_edges)
{
    const wgf_chain *chain = self->plan.chain;
    wgf_chain *product = self->product;
    slong id = product->states++;
    memcpy(self->here, wgf_interner_key(&self->states, id), self->width * sizeof(slong));
    WGF_RESERVE(slong, product->first, self->capacities[0], id + 2);
    WGF_RESERVE(bool, product->accepting, self->capacities[1], id + 1);
    product->accepting[id] = accepts(self);
    slong edges = product->first[id];
    slong state = self->here[STATE];
    for (slong e = chain->first[state]; with_edges && e < chain->first[state + 1]; e++) {
        if (follow(self, chain->edges[e])) {
            WGF_RESERVE(wgf_edge, product->edges, self->capacities[2], edges + 1);
            product->edges[edges] = chain->edges[e];
            product->edges[edges++].target = number_of_target(self);
        }
    }
    product->first[id + 1] = edges;
}

static wgf_status explore(builder *self, wgf_context *ctx)
{
    const char *what = "the automaton with its counters";
    const char *remedy = self->plan.condition_count > 0 ? "use fewer conditions or shorter texts"
                                                        : "ask at one length";
    const wgf_chain *product = self->product;
    wgf_status status = WGF_OK;
    number_of_target(self);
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

static wgf_status build(wgf_chain **product, recipe plan, wgf_context *ctx)
{
    slong width = COUNTERS + plan.condition_count;
    builder self = {.plan = plan,
                    .width = width,
                    .here = WGF_NEW(slong, width),
                    .there = WGF_NEW(slong, width),
                    .key = WGF_NEW(wgf_id, width * IDS_A_NUMBER),
                    .product = WGF_NEW(wgf_chain, 1)};
    self.product->source = plan.chain->source;
    wgf_marks_init_copy(&self.product->marks, &plan.chain->marks);
    wgf_status status = explore(&self, ctx);
    self.product->rank = self.product->states;
    if (status == WGF_OK) {
        *product = self.product;
    } else {
        wgf_chain_free(self.product);
    }
    wgf_interner_clear(&self.states);
    wgf_free(self.here);
    wgf_free(self.there);
    wgf_free(self.key);
    return status;
}

wgf_status wgf_chain_conditioned(wgf_chain **product, const wgf_chain *chain,
                                 const wgf_query *query, slong horizon, wgf_context *ctx)
{
    return build(product, (recipe){chain, query->conditions, query->condition_count, horizon, 1, 0},
                 ctx);
}

wgf_status wgf_chain_clocked(wgf_chain **product, const wgf_chain *chain, slong period,
                             slong residue, wgf_context *ctx)
{
    return build(product, (recipe){chain, NULL, 0, WORD_MAX, period, residue}, ctx);
}
