#include "gf/transfer/system.h"

#include "automata/product/weighted_automaton.h"
#include "gf/system/builder.h"

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = data;
    wgf_system *system = builder->system;
    system->order_bound = automaton->order_bound;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        if (automaton->accepting[state]) {
            wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
        }
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            wgf_edge edge = automaton->edges[i];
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
    wgf_weighted_automaton *automaton = NULL;
    wgf_status status = wgf_weighted_automaton_new(&automaton, query, NULL, ctx);
    if (status == WGF_OK) {
        status = wgf_system_build(system, query, &automaton->marks, add_equations, automaton, ctx);
    }
    wgf_weighted_automaton_free(automaton);
    return status;
}
