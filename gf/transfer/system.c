#include "gf/transfer/system.h"

#include "gf/system/builder.h"
#include "gf/transfer/opening.h"

typedef struct {
    const wgf_weighted_automaton *automaton;
    wgf_opening *opening;
} transfer_input;

static const wgf_formula *optional_entry(const wgf_array *list, slong index)
{
    return list != NULL ? list->entries[index] : NULL;
}

/* The coefficient value * x^marks / divisor, where a divisor of NULL is 1. */
static wgf_id marked_quotient(wgf_system_builder *builder, const fmpz_mpoly_t value, wgf_id marks,
                              const wgf_formula *divisor)
{
    const fmpz_mpoly_ctx_struct *ring = builder->system->ring->ctx;
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, ring);
    wgf_marks_monomial(product, &builder->variables, builder->marks, marks);
    fmpz_mpoly_mul(product, product, value, ring);
    if (divisor != NULL) {
        fmpz_mpoly_divides(product, product, divisor->numerator, ring);
    }
    wgf_id coefficient = wgf_coefficient(&builder->system->coefficients, product);
    fmpz_mpoly_clear(product, ring);
    return coefficient;
}

/* A term of delay 0 has an integer coefficient. So final marks and potentials go with the edges
 * that end a text. No edge leads to state 0 if it has either. */
static bool ends_by_edges(const transfer_input *input, slong state)
{
    return state > 0 && input->automaton->accepting[state] &&
           (wgf_final_marks(input->automaton, state) != WGF_UNMARKED ||
            optional_entry(input->opening->potentials, state) != NULL);
}

static void add_edge(wgf_system_builder *builder, const transfer_input *input, slong index)
{
    wgf_system *system = builder->system;
    wgf_edge edge = input->automaton->edges[index];
    const wgf_formula *factor = optional_entry(input->opening->factors, index);
    const wgf_formula *potential = optional_entry(input->opening->potentials, edge.target);
    wgf_id whole = factor != NULL
                       ? marked_quotient(builder, factor->numerator, edge.marks, NULL)
                       : wgf_marked_weight(builder, edge.weight, edge.marks, WGF_MARKED_FORBIDDEN);
    wgf_id onward = potential != NULL && factor != NULL
                        ? marked_quotient(builder, factor->numerator, edge.marks, potential)
                        : whole;
    wgf_system_add(system, (wgf_term){edge.target, 1, onward});
    if (ends_by_edges(input, edge.target)) {
        wgf_id last = marked_quotient(builder, system->coefficients.values + whole,
                                      wgf_final_marks(input->automaton, edge.target), NULL);
        wgf_system_add(system, (wgf_term){WGF_NONE, 1, last});
    }
}

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    const transfer_input *input = data;
    const wgf_weighted_automaton *automaton = input->automaton;
    wgf_system *system = builder->system;
    system->order_bound = automaton->order_bound;
    wgf_status status = WGF_OK;
    if (input->opening->lasting != NULL) {
        status = wgf_opening_weigh(input->opening, automaton, system, ctx);
    }
    const wgf_formula *divisor = optional_entry(input->opening->potentials, 0);
    if (status == WGF_OK && divisor != NULL) {
        fmpz_mpoly_set(system->divisor, divisor->numerator, system->ring->ctx);
    }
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
