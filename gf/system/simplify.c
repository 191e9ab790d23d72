/* The four ways in which a system shrinks. Each decides the fates of the unknowns. */
#include "gf/system/rewrite.h"
#include "lib/graph/graph.h"

/* The constant 1 is a last state, and the only coloured one. */
static wgf_graph graph_of(const wgf_system *system, bool labelled)
{
    wgf_graph graph = {0};
    wgf_interner labels = {0};
    for (slong unknown = 0; unknown < system->unknowns; unknown++) {
        wgf_graph_add_state(&graph, 0);
        for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
            wgf_term term = system->terms[i];
            const wgf_id key[] = {term.delay, term.coefficient};
            wgf_id label = labelled ? wgf_intern(&labels, key, 2) : 0;
            wgf_graph_add_arc(&graph, label, (wgf_id)wgf_term_column(system, term));
        }
    }
    wgf_graph_add_state(&graph, 1);
    wgf_interner_clear(&labels);
    return graph;
}

static wgf_status drop_useless(wgf_system *system, wgf_context *ctx)
{
    wgf_graph graph = graph_of(system, false);
    bool *useful = wgf_graph_useful(&graph);
    wgf_graph_clear(&graph);
    wgf_id *numbers = WGF_NEW(wgf_id, system->unknowns);
    wgf_id kept = 1;
    for (slong unknown = 1; unknown < system->unknowns; unknown++) {
        numbers[unknown] = useful[unknown] ? kept++ : WGF_DROPPED;
    }
    wgf_status status = kept < system->unknowns ? wgf_system_rewrite(system, numbers, ctx) : WGF_OK;
    wgf_free(numbers);
    wgf_free(useful);
    return status;
}

/* A class keeps the place of its first member, so terms of delay 0 still point backwards. */
static wgf_status merge_equals(wgf_system *system, wgf_context *ctx)
{
    wgf_graph graph = graph_of(system, true);
    wgf_id *classes = NULL;
    wgf_status status = wgf_graph_classes(&classes, &graph, ctx);
    wgf_graph_clear(&graph);
    if (status == WGF_OK && classes[system->unknowns] < system->unknowns) {
        status = wgf_system_rewrite(system, classes, ctx);
    }
    wgf_free(classes);
    return status;
}

/* Every unknown is reached from y[0], so each cycle has one that is y[0] or is used twice. */
static wgf_status substitute_used_once(wgf_system *system, wgf_context *ctx)
{
    wgf_id *uses = WGF_NEW(wgf_id, system->unknowns + 1);
    wgf_id *numbers = WGF_NEW(wgf_id, system->unknowns);
    for (slong i = 0; i < system->term_count; i++) {
        uses[wgf_term_column(system, system->terms[i])]++;
    }
    wgf_id kept = 1;
    for (slong unknown = 1; unknown < system->unknowns; unknown++) {
        numbers[unknown] = uses[unknown] == 1 ? WGF_SUBSTITUTED : kept++;
    }
    wgf_status status = kept < system->unknowns ? wgf_system_rewrite(system, numbers, ctx) : WGF_OK;
    wgf_free(numbers);
    wgf_free(uses);
    return status;
}

static bool is_alias(const wgf_system *system, wgf_id unknown)
{
    return unknown > 0 && system->first[unknown + 1] - system->first[unknown] == 1;
}

/* Points a term past the unknowns that have one term, and those too, so that a chain is walked
 * once. A cycle of them would be 0, and those have been dropped. */
static wgf_status bypass_aliases(wgf_system *system, slong index, wgf_ids *chain, wgf_context *ctx)
{
    for (wgf_id next = system->terms[index].source; is_alias(system, next);
         next = system->terms[system->first[next]].source) {
        wgf_ids_push(chain, next);
    }
    wgf_status status = WGF_OK;
    while (chain->length > 0 && status == WGF_OK) {
        wgf_term inner = system->terms[system->first[chain->items[--chain->length]]];
        slong user = chain->length > 0 ? system->first[chain->items[chain->length - 1]] : index;
        wgf_term *outer = &system->terms[user];
        outer->source = inner.source;
        outer->delay += inner.delay;
        outer->coefficient =
            wgf_coefficient_product(&system->coefficients, outer->coefficient, inner.coefficient);
        status = wgf_system_check(system, ctx);
    }
    return status;
}

static wgf_status substitute_aliases(wgf_system *system, wgf_context *ctx)
{
    wgf_ids chain = {0};
    wgf_status status = WGF_OK;
    system->order_bound = wgf_system_order_bound(system);
    for (slong i = 0; i < system->term_count && status == WGF_OK; i++) {
        status = bypass_aliases(system, i, &chain, ctx);
    }
    wgf_ids_clear(&chain);
    return status;
}

wgf_status wgf_system_simplify(wgf_system *system, wgf_context *ctx)
{
    /* Like terms may cancel in any step, so those that rely on having no useless unknown come
     * right after they are dropped. Merging is the dearest, and waits for a smaller system. */
    static wgf_status (*const steps[])(wgf_system *, wgf_context *) = {
        substitute_used_once, drop_useless,       merge_equals,
        drop_useless,         substitute_aliases, drop_useless};
    wgf_status status = drop_useless(system, ctx);
    slong before = WORD_MAX;
    while (status == WGF_OK && system->unknowns < before - before / 8) {
        before = system->unknowns;
        for (slong i = 0; i < WGF_LENGTH(steps) && status == WGF_OK; i++) {
            status = steps[i](system, ctx);
        }
    }
    return status;
}
