/* The generating function of the wait. */
#include "gf/stats/wait/wait.h"

#include "gf/gf.h"
#include "gf/solve/solve.h"
#include "gf/stats/wait/absorbed.h"
#include "gf/system/builder.h"

/* P(T > n) is the weight of the texts of length n that avoid every pattern; with A their
 * generating function, that of T is 1 - (1 - z) A. */
static void from_avoiding(wgf_formula *function)
{
    const fmpz_mpoly_ctx_struct *ring = function->ring->ctx;
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, ring);
    fmpz_mpoly_gen(factor, 0, ring);
    fmpz_mpoly_sub_ui(factor, factor, 1, ring);
    fmpz_mpoly_mul(function->numerator, function->numerator, factor, ring);
    fmpz_mpoly_add(function->numerator, function->numerator, function->denominator, ring);
    wgf_formula_reduce(function);
    fmpz_mpoly_clear(factor, ring);
}

/* G[s] = the sum over the edges from s of weight z, times G[target] unless the edge is marked. */
static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = data;
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
            wgf_edge edge = automaton->edges[e];
            wgf_id weight =
                wgf_marked_weight(builder, edge.weight, WGF_UNMARKED, WGF_MARKED_FORBIDDEN);
            wgf_id target = edge.marks == WGF_UNMARKED ? edge.target : WGF_NONE;
            wgf_system_add(builder->system, (wgf_term){target, 1, weight});
        }
        wgf_system_end_equation(builder->system);
        status = wgf_system_check(builder->system, ctx);
    }
    return status;
}

/* `avoiding` gives the ring, which has no variable for a count. */
static wgf_status by_absorption(wgf_formula **function, const wgf_query *query,
                                const wgf_query *avoiding, wgf_context *ctx)
{
    wgf_weighted_automaton *automaton = NULL;
    wgf_system *system = NULL;
    wgf_status status = wgf_absorbed_automaton(&automaton, NULL, query, ctx);
    if (status == WGF_OK) {
        status =
            wgf_system_build(&system, avoiding, &automaton->marks, add_equations, automaton, ctx);
    }
    wgf_weighted_automaton_free(automaton);
    status = status == WGF_OK ? wgf_system_simplify(system, ctx) : status;
    status = status == WGF_OK ? wgf_solve(function, system, ctx) : status;
    wgf_system_free(system);
    return status;
}

/* Avoiding texts have the cluster method, which is the faster for lists of words. But a text may
 * avoid a pattern with an end anchor although one of its prefixes does not, and after a word the
 * way of counting matters. */
wgf_status wgf_wait_gf(wgf_formula **function, const wgf_query *query, wgf_context *ctx)
{
    wgf_query asked = *query;
    wgf_source *source = NULL;
    wgf_query *avoiding = NULL;
    wgf_status status = wgf_check_endless_text(query, ctx);
    status = status == WGF_OK ? wgf_source_probabilities(&source, query->source, ctx) : status;
    asked.source = source;
    if (status == WGF_OK) {
        avoiding = wgf_query_recounted(query, source, WGF_COUNT_AVOID);
    }
    wgf_query_traits traits = wgf_traits_of(query);
    if (status == WGF_OK && (traits.anchored || traits.after)) {
        status = by_absorption(function, &asked, avoiding, ctx);
    } else if (status == WGF_OK) {
        status = wgf_gf(function, NULL, avoiding, WGF_METHOD_AUTO, ctx);
        if (status == WGF_OK) {
            from_avoiding(*function);
        }
    }
    wgf_query_free(avoiding);
    wgf_source_free(source);
    return status;
}
