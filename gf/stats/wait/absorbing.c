#include "gf/stats/wait/absorbing.h"

#include <flint/fmpz_vec.h>
#include <string.h>

#include "lib/graph/graph.h"

wgf_status wgf_check_endless_text(const wgf_query *query, wgf_context *ctx)
{
    if (wgf_traits_of(query).circular) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an endless text is not a ring" WGF_REMEDY "drop " WGF_OPTION("circular"));
    }
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "conditions on counts have no meaning in an endless text" WGF_REMEDY
                        "drop them");
    }
    return WGF_OK;
}

/* Keeps the start and the states that are met before the first occurrence and can lead to it, so
 * that I - Q is invertible. Where a marked edge leads plays no part, so it goes to the start. */
static wgf_status cut_at_first_occurrence(wgf_weighted_automaton *automaton, wgf_context *ctx)
{
    wgf_edge *edges = automaton->edges;
    slong count = automaton->first[automaton->states];
    if (count > INT32_MAX) { /* an arc's label is the index of its edge */
        return wgf_check(ctx, WGF_LIMIT_STATES, (double)count, "the linear system",
                         WGF_SMALLER_SYSTEM);
    }
    wgf_graph graph = wgf_graph_with_room(automaton->states, count);
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
            bool is_marked = edges[e].marks != WGF_UNMARKED;
            graph.colours[state] |= is_marked;
            wgf_graph_add_arc(&graph, e, is_marked ? 0 : edges[e].target);
        }
    }
    wgf_status status = wgf_graph_trim(&graph, ctx);
    if (status == WGF_OK) {
        automaton->states = graph.states;
        memcpy(automaton->first, graph.first, (size_t)(graph.states + 1) * sizeof *graph.first);
        for (slong a = 0; a < wgf_graph_arc_count(&graph); a++) {
            edges[a] = edges[graph.arcs[a].label];
            edges[a].target = graph.arcs[a].target;
        }
    }
    wgf_graph_clear(&graph);
    return status;
}

/* Which counts can ever grow, for wgf_free. */
static bool *possible_counts(const wgf_weighted_automaton *automaton, slong counts)
{
    bool *possible = WGF_NEW(bool, counts);
    for (slong e = 0; e < automaton->first[automaton->states]; e++) {
        wgf_id marks = automaton->edges[e].marks;
        for (slong i = 0; i < wgf_marks_length(&automaton->marks, marks); i++) {
            possible[wgf_marks_at(&automaton->marks, marks, i).count] = true;
        }
    }
    return possible;
}

static wgf_status invert(wgf_absorbing_chain *chain, wgf_context *ctx)
{
    wgf_status status = wgf_sparse_check_room(chain->automaton, &chain->weights, 2, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fmpz *unmarked = _fmpz_vec_init(chain->automaton->marks.lists.count);
    fmpz_one(unmarked + WGF_UNMARKED);
    wgf_sparse q;
    status = wgf_sparse_init(&q, chain->automaton, &chain->weights, unmarked, NULL, ctx);
    status = status == WGF_OK ? wgf_fundamental_init(&chain->fundamental, &q, ctx) : status;
    wgf_sparse_clear(&q);
    _fmpz_vec_clear(unmarked, chain->automaton->marks.lists.count);
    return status;
}

wgf_status wgf_absorbing_chain_init(wgf_absorbing_chain *chain, const wgf_query *query,
                                    wgf_context *ctx)
{
    *chain = (wgf_absorbing_chain){0};
    wgf_status status = wgf_check_endless_text(query, ctx);
    if (status == WGF_OK) {
        status = wgf_exact_probabilities(&chain->source, &chain->weights, query->source, ctx);
    }
    /* The ways of counting agree on where the first occurrence ends, and this one is cheapest. */
    wgf_query plain = *query;
    plain.source = chain->source;
    plain.counting = WGF_COUNT_POSITIONS | (query->counting & WGF_COUNT_TOTAL);
    status = status == WGF_OK ? wgf_weighted_automaton_new(&chain->automaton, &plain, NULL, ctx)
                              : status;
    if (status != WGF_OK) {
        return status;
    }
    chain->possible = possible_counts(chain->automaton, query->count_number);
    status = cut_at_first_occurrence(chain->automaton, ctx);
    return status == WGF_OK ? invert(chain, ctx) : status;
}

void wgf_absorbing_chain_clear(wgf_absorbing_chain *chain)
{
    wgf_free(chain->possible);
    wgf_fundamental_clear(&chain->fundamental);
    wgf_weighted_automaton_free(chain->automaton);
    wgf_exact_probabilities_clear(chain->source, &chain->weights);
}
