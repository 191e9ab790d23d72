/* The automaton of a pattern that counts by its ends is its search DFA, with marks for colours. */
#include "automata/build/automaton_internal.h"

static void set_outputs(wgf_automaton *automaton, const wgf_query *query, wgf_id pattern,
                        const wgf_ids *colours)
{
    wgf_id count = (wgf_id)wgf_query_count_of(query, pattern);
    wgf_id marks = query->counts[count].kind == WGF_FORBIDDEN
                       ? WGF_MARKED_FORBIDDEN
                       : wgf_marks_single(&automaton->marks, count);
    for (slong state = 0; state < colours->length; state++) {
        if (colours->items[state] == WGF_MATCH) {
            automaton->outputs[state] = marks;
        } else if (colours->items[state] == WGF_MATCH_AT_END && !(query->cuts & WGF_CUT_AT_END)) {
            if (automaton->finals == NULL) {
                automaton->finals = WGF_NEW(wgf_id, automaton->states);
            }
            automaton->finals[state] = marks;
        }
    }
}

wgf_status wgf_automaton_of_ends(wgf_automaton **automaton, const wgf_query *query, wgf_id pattern,
                                 bool restarts, wgf_context *ctx)
{
    const wgf_dfa *dfa = NULL;
    wgf_status status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
    if (status != WGF_OK) {
        return status;
    }
    const wgf_graph *graph = &dfa->graph;
    wgf_id *numbers = WGF_NEW(wgf_id, graph->states); /* plus 1, breadth first */
    wgf_ids found = {0};
    wgf_ids colours = {0};
    wgf_ids next = {0};
    wgf_ids_push(&found, query->cuts & WGF_CUT_AT_START ? dfa->restart : 0);
    numbers[found.items[0]] = 1;
    for (slong done = 0; status == WGF_OK && done < found.length; done++) {
        wgf_id state = found.items[done];
        wgf_ids_push(&colours, graph->colours[state]);
        state = restarts && graph->colours[state] == WGF_MATCH ? dfa->restart : state;
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_id target = graph->arcs[i].target;
            if (numbers[target] == 0) {
                wgf_ids_push(&found, target);
                numbers[target] = (wgf_id)found.length;
            }
            wgf_ids_push(&next, numbers[target] - 1);
        }
        status = wgf_poll_at(ctx, done);
    }
    if (status == WGF_OK) {
        *automaton = wgf_automaton_of_table(query->patterns->alphabet, &next);
        set_outputs(*automaton, query, pattern, &colours);
    }
    wgf_free(numbers);
    wgf_ids_clear(&found);
    wgf_ids_clear(&colours);
    wgf_ids_clear(&next);
    return status;
}
