#include "gf/stats/wait/absorbing.h"

#include <flint/fmpz_vec.h>

#include "lib/base/report.h"
#include "lib/graph/graph.h"

wgf_status wgf_race_check(const wgf_query *query, wgf_context *ctx)
{
    if (query->counting & WGF_COUNT_CIRCULAR) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "an endless text is not a ring; drop --circular");
    }
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "conditions on counts have no meaning in an endless text; drop them");
    }
    return WGF_OK;
}

/* The states that are met before T and from which a pattern can still occur, for wgf_free. */
static bool *states_in_play(const wgf_weighted_automaton *chain)
{
    wgf_graph graph = {0};
    for (slong state = 0; state < chain->states; state++) {
        bool can_end = false;
        for (slong e = chain->first[state]; e < chain->first[state + 1]; e++) {
            can_end = can_end || chain->edges[e].marks != WGF_UNMARKED;
        }
        wgf_graph_add_state(&graph, can_end);
        for (slong e = chain->first[state]; e < chain->first[state + 1]; e++) {
            if (chain->edges[e].marks == WGF_UNMARKED) {
                wgf_graph_add_arc(&graph, 0, chain->edges[e].target);
            }
        }
    }
    bool *useful = wgf_graph_useful(&graph);
    wgf_graph_clear(&graph);
    return useful;
}

/* Keeps the start and the states in play, and sends every marked edge back to the start. */
static void cut_at_first_occurrence(wgf_weighted_automaton *chain)
{
    bool *in_play = states_in_play(chain);
    wgf_id *numbers = WGF_NEW(wgf_id, chain->states + 1);
    for (slong state = 0; state < chain->states; state++) {
        numbers[state + 1] = numbers[state] + (state == 0 || in_play[state]);
    }
    slong edges = 0;
    slong e = 0;
    for (slong state = 0; state < chain->states; state++) {
        for (slong end = chain->first[state + 1]; e < end; e++) {
            wgf_edge edge = chain->edges[e];
            if (in_play[state] && (edge.marks != WGF_UNMARKED || in_play[edge.target])) {
                edge.target = edge.marks != WGF_UNMARKED ? 0 : numbers[edge.target];
                chain->edges[edges++] = edge;
            }
        }
        chain->first[numbers[state + 1]] = edges;
    }
    chain->states = numbers[chain->states];
    wgf_free(numbers);
    wgf_free(in_play);
}

/* Which counts can ever grow, for wgf_free. */
static bool *possible_counts(const wgf_weighted_automaton *chain, slong counts)
{
    bool *possible = WGF_NEW(bool, counts);
    for (slong e = 0; e < chain->first[chain->states]; e++) {
        wgf_id marks = chain->edges[e].marks;
        for (slong i = 0; i < wgf_marks_length(&chain->marks, marks); i++) {
            possible[wgf_marks_at(&chain->marks, marks, i).count] = true;
        }
    }
    return possible;
}

static wgf_status invert(wgf_race *race, wgf_context *ctx)
{
    wgf_status status = wgf_sparse_check_room(race->chain, &race->weights, 2, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fmpz *unmarked = _fmpz_vec_init(race->chain->marks.lists.count);
    fmpz_one(unmarked + WGF_UNMARKED);
    wgf_sparse q;
    wgf_sparse_init(&q, race->chain, &race->weights, unmarked, NULL);
    status = wgf_fundamental_new(&race->fundamental, &q, ctx);
    wgf_sparse_clear(&q);
    _fmpz_vec_clear(unmarked, race->chain->marks.lists.count);
    return status;
}

wgf_status wgf_race_init(wgf_race *race, const wgf_query *query, wgf_context *ctx)
{
    *race = (wgf_race){0};
    wgf_status status = wgf_race_check(query, ctx);
    if (status == WGF_OK) {
        status = wgf_exact_probabilities(&race->source, &race->weights, query->source, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    /* The ways of counting agree on where the first occurrence ends, and this one is cheapest. */
    wgf_query plain = *query;
    plain.source = race->source;
    plain.counting = WGF_COUNT_POSITIONS | (query->counting & WGF_COUNT_TOTAL);
    status = wgf_weighted_automaton_new(&race->chain, &plain, NULL, ctx);
    if (status != WGF_OK) {
        return status;
    }
    race->possible = possible_counts(race->chain, query->count_number);
    cut_at_first_occurrence(race->chain);
    return invert(race, ctx);
}

void wgf_race_clear(wgf_race *race)
{
    wgf_free(race->possible);
    wgf_fundamental_free(race->fundamental);
    wgf_weighted_automaton_free(race->chain);
    if (race->source != NULL) {
        wgf_scaled_weights_clear(&race->weights);
        wgf_source_free(race->source);
    }
}
