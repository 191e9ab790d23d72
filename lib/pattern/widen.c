/* Adding to a set of words its reverse complements, and its neighbours in Hamming distance. */
#include "lib/pattern/nfa.h"

/* The NFA's state `state * levels + errors` is the DFA's `state` after that many mismatches. */
static void add_steps(wgf_nfa *nfa, slong state, wgf_arc step, bool matches, slong levels)
{
    slong cost = matches ? 0 : 1;
    for (slong errors = 0; errors + cost < levels; errors++) {
        wgf_nfa_add_move(nfa, (wgf_id)(state * levels + errors), step.label,
                         (wgf_id)(step.target * levels + errors + cost));
    }
}

/* Fills an empty NFA, whose last state is its end, with the words within `distance`. */
static wgf_status add_mismatches(wgf_nfa *nfa, const wgf_dfa *dfa, slong distance, slong letters,
                                 wgf_context *ctx)
{
    const wgf_graph *graph = &dfa->graph;
    slong levels = FLINT_MIN(distance, dfa->longest) + 1;
    wgf_status status = wgf_nfa_check_room(nfa, (double)graph->states * (double)levels, 0, ctx);
    if (status != WGF_OK) {
        return status;
    }
    nfa->states = graph->states * levels;
    wgf_id end = wgf_nfa_add_state(nfa);
    wgf_ids successors = {0};
    for (wgf_id state = 0; status == WGF_OK && state < graph->states; state++) {
        successors.length = 0;
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_ids_push(&successors, graph->arcs[i].target);
        }
        wgf_ids_make_set(&successors);
        double moves = (double)successors.length * (double)letters * (double)levels;
        status = wgf_nfa_check_room(nfa, 0, moves, ctx);
        for (wgf_letter letter = 0; status == WGF_OK && letter < letters; letter++) {
            wgf_id exact = wgf_dfa_next(dfa, state, letter);
            for (slong i = 0; i < successors.length; i++) {
                wgf_arc step = {letter, successors.items[i]};
                add_steps(nfa, state, step, step.target == exact, levels);
            }
        }
        for (slong errors = 0; graph->colours[state] != 0 && errors < levels; errors++) {
            wgf_nfa_add_move(nfa, (wgf_id)(state * levels + errors), WGF_NONE, end);
        }
    }
    wgf_ids_clear(&successors);
    return status;
}

/* Fills an empty NFA with the words of both strands. State `last - s` is the DFA's state s run
 * backwards, so the last state is the end. */
static wgf_status add_both_strands(wgf_nfa *nfa, const wgf_graph *graph,
                                   const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_status status = wgf_nfa_check_room(nfa, 2 * (double)graph->states,
                                           2 * (double)wgf_graph_arc_count(graph), ctx);
    nfa->states = 2 * graph->states;
    wgf_id last = (wgf_id)(nfa->states - 1);
    for (wgf_id state = 0; status == WGF_OK && state < graph->states; state++) {
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            wgf_nfa_add_move(nfa, state, arc.label, arc.target);
            wgf_nfa_add_move(nfa, last - arc.target, wgf_alphabet_complement(alphabet, arc.label),
                             last - state);
        }
        if (graph->colours[state] != 0) {
            wgf_nfa_add_move(nfa, state, WGF_NONE, last);
            wgf_nfa_add_move(nfa, 0, WGF_NONE, last - state);
        }
        status = wgf_poll_at(ctx, state);
    }
    return status;
}

/* Replaces `*dfa` by that of the words within `distance` or, if that is 0, of both strands. */
static wgf_status widen_once(wgf_dfa **dfa, slong distance, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    wgf_nfa nfa = {0};
    wgf_status status = distance > 0 ? add_mismatches(&nfa, *dfa, distance, alphabet->size, ctx)
                                     : add_both_strands(&nfa, &(*dfa)->graph, alphabet, ctx);
    wgf_dfa_free(*dfa);
    *dfa = NULL;
    if (status == WGF_OK) {
        status = wgf_dfa_from_nfa(dfa, &nfa, (wgf_id)nfa.states - 1, alphabet->size, ctx);
    }
    wgf_ids_clear(&nfa.moves);
    return status;
}

wgf_status wgf_dfa_widen(wgf_dfa **dfa, slong mismatches, bool both_strands,
                         const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_status status = both_strands ? widen_once(dfa, 0, alphabet, ctx) : WGF_OK;
    return status == WGF_OK && mismatches > 0 ? widen_once(dfa, mismatches, alphabet, ctx) : status;
}
