#include "gf/transfer/system.h"

#include "automata/product/weighted_automaton.h"
#include "gf/system/builder.h"

static wgf_status add_equations(wgf_system_builder *builder, const wgf_weighted_automaton *chain,
                                wgf_context *ctx)
{
    wgf_system *system = builder->system;
    system->order_bound = chain->order_bound;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < chain->states && status == WGF_OK; state++) {
        if (chain->accepting[state]) {
            wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
        }
        for (slong i = chain->first[state]; i < chain->first[state + 1]; i++) {
            wgf_edge edge = chain->edges[i];
            wgf_id coefficient =
                wgf_marked_weight(builder, edge.weight, edge.marks, WGF_MARKED_FORBIDDEN);
            wgf_system_add(system, (wgf_term){edge.target, 1, coefficient});
        }
        wgf_system_end_equation(system);
        status = wgf_system_check(system, ctx);
    }
    return status;
}

wgf_status wgf_transfer_system(wgf_system **system, const wgf_query *query, wgf_context *ctx)
{
    wgf_weighted_automaton *chain = NULL;
    wgf_status status = wgf_weighted_automaton_new(&chain, query, NULL, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_system_builder builder;
    status = wgf_system_builder_start(&builder, query, &chain->marks, ctx);
    if (status == WGF_OK) {
        status = add_equations(&builder, chain, ctx);
    }
    wgf_weighted_automaton_free(chain);
    return wgf_system_builder_finish(system, &builder, status);
}
