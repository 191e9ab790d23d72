#include "gf/transfer/system.h"

#include "automata/product/weighted_automaton.h"
#include "gf/system/builder.h"

/* A term of delay 0 may not mark anything, so final marks go with the edge that ends the text. */
static void add_last_edge(wgf_system_builder *builder, wgf_id coefficient, wgf_id final)
{
    wgf_system *system = builder->system;
    fmpz_mpoly_t value;
    fmpz_mpoly_init(value, system->ring->ctx);
    wgf_marks_monomial(value, &builder->variables, builder->marks, final);
    fmpz_mpoly_mul(value, value, system->coefficients.values + coefficient, system->ring->ctx);
    wgf_system_add(system, (wgf_term){WGF_NONE, 1, wgf_coefficient(&system->coefficients, value)});
    fmpz_mpoly_clear(value, system->ring->ctx);
}

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = data;
    wgf_system *system = builder->system;
    system->order_bound = automaton->order_bound;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        if (automaton->accepting[state] && wgf_final_marks(automaton, state) == WGF_UNMARKED) {
            wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
        }
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            wgf_edge edge = automaton->edges[i];
            wgf_id coefficient =
                wgf_marked_weight(builder, edge.weight, edge.marks, WGF_MARKED_FORBIDDEN);
            wgf_system_add(system, (wgf_term){edge.target, 1, coefficient});
            if (wgf_final_marks(automaton, edge.target) != WGF_UNMARKED) {
                add_last_edge(builder, coefficient, automaton->finals[edge.target]);
            }
        }
        wgf_system_end_equation(system);
        status = wgf_system_check(system, ctx);
    }
    return status;
}

wgf_status wgf_transfer_system(wgf_system **system, const wgf_query *query, wgf_context *ctx)
{
    wgf_weighted_automaton *automaton = NULL;
    wgf_query asked = *query;
    asked.may_guess = true;
    wgf_status status = wgf_weighted_automaton_new(&automaton, &asked, NULL, ctx);
    if (status == WGF_OK) {
        status = wgf_system_build(system, query, &automaton->marks, add_equations, automaton, ctx);
    }
    wgf_weighted_automaton_free(automaton);
    return status;
}
