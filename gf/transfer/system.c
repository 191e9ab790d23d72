#include "gf/transfer/system.h"

#include "automata/product/weighted_automaton.h"
#include "gf/system/builder.h"
#include "gf/system/opening.h"

typedef struct {
    const wgf_weighted_automaton *automaton;
    wgf_opening *opening;
} transfer_input;

/* A term of delay 0 has an integer coefficient. So final marks and potentials go with the edges
 * that end a text. No edge leads to state 0 if it has either. */
static bool ends_by_edges(const transfer_input *input, slong state)
{
    return state > 0 && input->automaton->accepting[state] &&
           (wgf_final_marks(input->automaton, state) != WGF_UNMARKED ||
            wgf_opening_potential(input->opening, state) != NULL);
}

static void add_edge(wgf_system_builder *builder, const transfer_input *input, slong index)
{
    wgf_system *system = builder->system;
    wgf_edge edge = input->automaton->edges[index];
    const wgf_formula *factor = wgf_opening_factor(input->opening, index);
    const wgf_formula *potential = wgf_opening_potential(input->opening, edge.target);
    wgf_id whole = factor != NULL
                       ? wgf_marked_quotient(builder, factor->numerator, edge.marks,
                                             WGF_MARKED_FORBIDDEN, NULL)
                       : wgf_marked_weight(builder, edge.weight, edge.marks, WGF_MARKED_FORBIDDEN);
    wgf_id onward = potential != NULL && factor != NULL
                        ? wgf_marked_quotient(builder, factor->numerator, edge.marks,
                                              WGF_MARKED_FORBIDDEN, potential)
                        : whole;
    wgf_system_add(system, (wgf_term){edge.target, 1, onward});
    if (ends_by_edges(input, edge.target)) {
        wgf_id last = wgf_marked_quotient(builder, system->coefficients.values + whole,
                                          wgf_final_marks(input->automaton, edge.target),
                                          WGF_MARKED_FORBIDDEN, NULL);
        wgf_system_add(system, (wgf_term){WGF_NONE, 1, last});
    }
}

static wgf_status weigh_opening(wgf_system *system, const transfer_input *input, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = input->automaton;
    wgf_graph graph = wgf_graph_with_room(automaton->states, automaton->first[automaton->states]);
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            wgf_graph_add_arc(&graph, automaton->edges[i].weight, automaton->edges[i].target);
        }
    }
    wgf_status status = wgf_opening_weigh(input->opening, &graph, system, ctx);
    wgf_graph_clear(&graph);
    return status;
}

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    const transfer_input *input = data;
    const wgf_weighted_automaton *automaton = input->automaton;
    wgf_system *system = builder->system;
    system->order_bound = automaton->order_bound;
    wgf_status status =
        input->opening->lasting != NULL ? weigh_opening(system, input, ctx) : WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        if (automaton->accepting[state] && !ends_by_edges(input, state)) {
            wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
        }
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            add_edge(builder, input, i);
        }
        wgf_system_end_equation(system);
        status = wgf_system_check(system, ctx);
    }
    return status;
}

wgf_status wgf_transfer_system(wgf_system **system, const wgf_query *query, wgf_context *ctx)
{
    wgf_weighted_automaton *automaton = NULL;
    wgf_opening opening = {0};
    wgf_query asked = *query;
    wgf_status status = wgf_weighted_automaton_new(&automaton, query, NULL, ctx);
    status = status == WGF_OK ? wgf_opening_init(&opening, query->source, ctx) : status;
    if (status == WGF_OK) {
        asked.source = opening.lasting != NULL ? opening.lasting : query->source;
        status = wgf_system_build(system, &asked, &automaton->marks, add_equations,
                                  &(transfer_input){automaton, &opening}, ctx);
    }
    wgf_opening_clear(&opening);
    wgf_weighted_automaton_free(automaton);
    return status;
}
