#include "gf/stats/wait/absorbed.h"

#include <string.h>

#include "gf/stats/linear/fundamental.h"
#include "lib/graph/graph.h"

wgf_status wgf_check_endless_text(const wgf_query *query, wgf_context *ctx)
{
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    if (wgf_traits_of(query).circular) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an endless text is not circular" WGF_REMEDY
                        "drop " WGF_OPTION("circular"));
    }
    if (query->language_count > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an endless text is never whole, so it cannot match as a whole" WGF_REMEDY
                        "to wait until the text so far matches, drop %s and give its expression as "
                        "a pattern with a start anchor",
                        WGF_OPTION("match"));
    }
    if (query->forbidden_count > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an endless text is never whole, so it cannot be dropped for a "
                        "pattern" WGF_REMEDY "drop %s, and let that pattern race the others",
                        WGF_OPTION("forbid"));
    }
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "conditions on counts have no meaning in an endless text" WGF_REMEDY
                        "drop them");
    }
    return WGF_OK;
}

/* The text could end after any letter, so an edge also bears the final marks of its target. */
static void add_final_marks(wgf_weighted_automaton *automaton)
{
    for (slong e = 0; automaton->finals != NULL && e < automaton->first[automaton->states]; e++) {
        wgf_edge *edge = automaton->edges + e;
        edge->marks = wgf_marks_combine(&automaton->marks, edge->marks,
                                        automaton->finals[edge->target], true);
    }
    wgf_free(automaton->finals);
    automaton->finals = NULL;
}

/* Where a marked edge leads plays no part, so it goes to the start. */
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

static void find_possible(bool *possible, const wgf_weighted_automaton *automaton)
{
    for (slong e = 0; e < automaton->first[automaton->states]; e++) {
        wgf_id marks = automaton->edges[e].marks;
        for (slong i = 0; i < wgf_marks_length(&automaton->marks, marks); i++) {
            possible[wgf_marks_at(&automaton->marks, marks, i).count] = true;
        }
    }
}

wgf_status wgf_absorbed_automaton(wgf_weighted_automaton **automaton, bool *possible,
                                  const wgf_query *query, wgf_context *ctx)
{
    /* The ways of counting agree on where the first occurrence ends, and this one is cheapest.
     * After a word with occurrences of its own, those that restart or join them differ. */
    wgf_query plain = *query;
    wgf_query_traits traits = wgf_traits_of(query);
    if (!traits.after || !(traits.restarts || traits.clumps)) {
        plain.counting = WGF_COUNT_POSITIONS | (query->counting & WGF_COUNT_TOTAL);
    }
    wgf_status status = wgf_weighted_automaton_new(automaton, &plain, NULL, ctx);
    if (status != WGF_OK) {
        return status;
    }
    add_final_marks(*automaton);
    if (possible != NULL) {
        find_possible(possible, *automaton);
    }
    return cut_at_first_occurrence(*automaton, ctx);
}
