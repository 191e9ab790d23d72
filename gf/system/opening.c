#include "gf/system/opening.h"

#include "lib/algebra/detached.h"
#include "lib/graph/topological.h"

wgf_graph wgf_graph_of_weights(const wgf_source *source)
{
    const wgf_graph *whole = &source->graph;
    wgf_graph graph = wgf_graph_with_room(whole->states, wgf_graph_arc_count(whole));
    for (slong history = 0; history < whole->states; history++) {
        wgf_graph_add_state(&graph, 0);
        for (slong i = whole->first[history]; i < whole->first[history + 1]; i++) {
            wgf_graph_add_arc(&graph, source->weight_of[i], whole->arcs[i].target);
        }
    }
    return graph;
}

/* Returns how many weights last. */
static slong mark_lasting(bool *lasts, const wgf_source *source, const wgf_ids *acyclic)
{
    bool *is_acyclic = WGF_NEW(bool, source->histories);
    for (slong i = 0; i < acyclic->length; i++) {
        is_acyclic[acyclic->items[i]] = true;
    }
    slong count = 0;
    for (slong history = 0; history < source->histories; history++) {
        const slong *first = source->graph.first + history;
        for (slong i = first[0]; i < first[1] && !is_acyclic[history]; i++) {
            wgf_id weight = source->weight_of[i];
            if (weight != WGF_NONE && !lasts[weight]) {
                lasts[weight] = true;
                count++;
            }
        }
    }
    wgf_free(is_acyclic);
    return count;
}

wgf_status wgf_opening_init(wgf_opening *opening, const wgf_source *source, wgf_context *ctx)
{
    *opening = (wgf_opening){source, .lasts = WGF_NEW(bool, source->weight_count)};
    wgf_ids acyclic = {0};
    wgf_graph graph = wgf_graph_of_weights(source);
    wgf_status status = wgf_topological_order(&acyclic, &graph, WGF_LABELLED_ARCS, ctx);
    wgf_graph_clear(&graph);
    slong lasting = mark_lasting(opening->lasts, source, &acyclic);
    wgf_ids_clear(&acyclic);
    if (status != WGF_OK || lasting == source->weight_count) {
        return status;
    }
    wgf_array *table = wgf_array_new(source->symbols, source->weight_count, 1);
    opening->lasting = WGF_NEW(wgf_source, 1);
    *opening->lasting = (wgf_source){
        .symbols = source->symbols, .weight_count = source->weight_count, .formulas = table};
    for (wgf_id weight = 0; status == WGF_OK && weight < source->weight_count; weight++) {
        if (opening->lasts[weight]) {
            table->entries[weight] = wgf_source_formula(source, weight, source->symbols);
        } else {
            wgf_formula_set_si(wgf_array_at(table, weight, 0), 1);
        }
        status = wgf_poll_at(ctx, weight);
    }
    return status;
}

static wgf_status apply(wgf_formula_operation *operation, wgf_formula *left,
                        const wgf_formula *right, wgf_context *ctx)
{
    return right == NULL ? WGF_OK
                         : wgf_formula_apply(operation, left, right,
                                             wgf_formulas_are_large(left, right), ctx);
}

/* Multiplies `potential` by the denominator of potential * factor / target. */
static wgf_status clear_denominator(wgf_formula *potential, const wgf_formula *factor,
                                    const wgf_formula *target, wgf_context *ctx)
{
    const wgf_ring *ring = potential->ring;
    wgf_formula *ratio = wgf_formula_convert(factor, ring);
    wgf_status status = apply(wgf_formula_div, ratio, target, ctx);
    status = status == WGF_OK ? apply(wgf_formula_mul, ratio, potential, ctx) : status;
    if (status == WGF_OK) {
        fmpz_mpoly_mul(potential->numerator, potential->numerator, ratio->denominator, ring->ctx);
    }
    wgf_formula_free(ratio);
    return status;
}

static wgf_status weigh_state(wgf_opening *opening, const wgf_graph *graph, wgf_id state,
                              const wgf_formula *scale, double *bytes, wgf_context *ctx)
{
    wgf_formula **factors = opening->factors->entries;
    wgf_formula *potential = wgf_array_at(opening->potentials, state, 0);
    wgf_formula_set_si(potential, 1);
    wgf_status status = WGF_OK;
    const slong *first = graph->first + state;
    for (slong i = first[0]; status == WGF_OK && i < first[1]; i++) {
        wgf_arc edge = graph->arcs[i];
        if (edge.label == WGF_NONE) {
            factors[i] = wgf_formula_new(scale->ring);
            continue;
        }
        factors[i] = wgf_source_formula(opening->source, edge.label, scale->ring);
        status = apply(wgf_formula_mul, factors[i], scale, ctx);
        if (status == WGF_OK) {
            status = clear_denominator(potential, factors[i],
                                       opening->potentials->entries[edge.target], ctx);
        }
    }
    for (slong i = first[0]; status == WGF_OK && i < first[1]; i++) {
        status = apply(wgf_formula_mul, factors[i], potential, ctx);
        if (status == WGF_OK) {
            const fmpz_mpoly_struct *value = factors[i]->numerator;
            *bytes += 200 + (double)value->length *
                                (16 + (double)FLINT_ABS(fmpz_mpoly_max_bits(value)) / 8);
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, *bytes, "weighing the first letters",
                               "use a model of lower order");
        }
    }
    return status;
}

static bool needs_potential(const wgf_opening *opening, const wgf_graph *graph, wgf_id state)
{
    bool needs = false;
    for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
        wgf_arc edge = graph->arcs[i];
        needs |= edge.label != WGF_NONE &&
                 (!opening->lasts[edge.label] || opening->potentials->entries[edge.target] != NULL);
    }
    return needs;
}

/* A path of any length leads to a state after a cycle, so all its weights last. */
wgf_status wgf_opening_weigh(wgf_opening *opening, const wgf_graph *graph, wgf_system *system,
                             wgf_context *ctx)
{
    opening->potentials = wgf_array_new(system->ring, graph->states, 1);
    opening->factors = wgf_array_new(system->ring, wgf_graph_arc_count(graph), 1);
    wgf_ids order = {0};
    wgf_status status = wgf_topological_order(&order, graph, WGF_LABELLED_ARCS, ctx);
    wgf_formula *scale = wgf_formula_new(system->ring);
    fmpz_mpoly_set(scale->numerator, system->scale, system->ring->ctx);
    double bytes = 0;
    for (slong i = order.length - 1; status == WGF_OK && i >= 0; i--) {
        status = needs_potential(opening, graph, order.items[i])
                     ? weigh_state(opening, graph, order.items[i], scale, &bytes, ctx)
                     : wgf_poll_at(ctx, i);
    }
    if (status == WGF_OK && wgf_opening_potential(opening, 0) != NULL) {
        fmpz_mpoly_set(system->divisor, wgf_opening_potential(opening, 0)->numerator,
                       system->ring->ctx);
    }
    wgf_formula_free(scale);
    wgf_ids_clear(&order);
    return status;
}

void wgf_opening_clear(wgf_opening *opening)
{
    if (opening->lasting != NULL) {
        wgf_array_free(opening->lasting->formulas);
    }
    wgf_free(opening->lasting);
    wgf_free(opening->lasts);
    wgf_array_free(opening->potentials);
    wgf_array_free(opening->factors);
}
