/* Adding to a set of words its reverse complements, and its neighbours in Hamming distance. */
#include "lib/pattern/nfa.h"

/* The NFA's state `state * levels + errors` is the graph's `state` after that many mismatches. */
static void add_steps(wgf_nfa *nfa, slong state, wgf_arc step, bool matches, slong levels)
{
    slong cost = matches ? 0 : 1;
    for (slong errors = 0; errors + cost < levels; errors++) {
        wgf_nfa_add_move(nfa, (wgf_id)(state * levels + errors), step.label,
                         (wgf_id)(step.target * levels + errors + cost));
    }
}

/* Adds the moves of a state, given the sorted pairs (target, letter) of its arcs with letters. */
static wgf_status add_substitutions(wgf_nfa *nfa, slong state, const wgf_ids *arcs, slong letters,
                                    slong levels, wgf_context *ctx)
{
    wgf_status status = wgf_poll(ctx);
    for (slong i = 0; status == WGF_OK && i < arcs->length;) {
        wgf_id target = arcs->items[i];
        status = wgf_nfa_check_room(nfa, 0, (double)letters * (double)levels, ctx);
        for (wgf_letter letter = 0; status == WGF_OK && letter < letters; letter++) {
            slong before = i;
            while (i < arcs->length && arcs->items[i] == target && arcs->items[i + 1] == letter) {
                i += 2;
            }
            add_steps(nfa, state, (wgf_arc){letter, target}, i > before, levels);
        }
    }
    return status;
}

/* Fills an empty NFA, whose last state is its end, with the words within `distance`. */
static wgf_status add_mismatches(wgf_nfa *nfa, const wgf_graph *graph, slong distance,
                                 slong letters, wgf_context *ctx)
{
    wgf_status status =
        wgf_nfa_check_room(nfa, (double)graph->states * ((double)distance + 1), 0, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong levels = distance + 1;
    nfa->states = graph->states * levels;
    wgf_id end = wgf_nfa_add_state(nfa);
    wgf_ids arcs = {0};
    for (wgf_id state = 0; status == WGF_OK && state < graph->states; state++) {
        arcs.length = 0;
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            if (arc.label >= 0) {
                wgf_ids_append(&arcs, (const wgf_id[]){arc.target, arc.label}, 2);
            } else {
                add_steps(nfa, state, arc, true, levels);
            }
        }
        wgf_ids_sort(&arcs, 2);
        status = add_substitutions(nfa, state, &arcs, letters, levels, ctx);
        for (slong errors = 0; graph->colours[state] != 0 && errors < levels; errors++) {
            wgf_nfa_add_move(nfa, (wgf_id)(state * levels + errors), WGF_NONE, end);
        }
    }
    wgf_ids_clear(&arcs);
    return status;
}

/* The other strand starts where this one ends. */
static wgf_id opposite_label(const wgf_alphabet *alphabet, wgf_id label)
{
    if (label >= 0) {
        return wgf_alphabet_complement(alphabet, label);
    }
    return label == WGF_NONE ? WGF_NONE : label == WGF_AT_START ? WGF_AT_END : WGF_AT_START;
}

/* Fills an empty NFA with the words of both strands, if no arc leads to the graph's start. State
 * `last - s` is the graph's state s run backwards, so the last state is the end. */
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
            wgf_nfa_add_move(nfa, last - arc.target, opposite_label(alphabet, arc.label),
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

wgf_status wgf_nfa_widen(wgf_graph *widened, const wgf_graph *graph, slong distance,
                         const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_nfa nfa = {0};
    wgf_status status = distance > 0 ? add_mismatches(&nfa, graph, distance, alphabet->size, ctx)
                                     : add_both_strands(&nfa, graph, alphabet, ctx);
    status = status == WGF_OK ? wgf_nfa_graph(widened, &nfa, (wgf_id)nfa.states - 1, ctx) : status;
    wgf_ids_clear(&nfa.moves);
    return status;
}

/* Replaces `*dfa` by the DFA of wgf_nfa_widen. */
static wgf_status widen_once(wgf_dfa **dfa, slong distance, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    wgf_graph widened = {0};
    wgf_status status = wgf_nfa_widen(&widened, &(*dfa)->graph, distance, alphabet, ctx);
    wgf_dfa_free(*dfa);
    *dfa = NULL;
    status = status == WGF_OK ? wgf_determinise(dfa, &widened, alphabet->size, ctx) : status;
    wgf_graph_clear(&widened);
    return status;
}

wgf_status wgf_dfa_widen(wgf_dfa **dfa, slong mismatches, bool both_strands,
                         const wgf_alphabet *alphabet, wgf_context *ctx)
{
    slong distance = FLINT_MIN(mismatches, (*dfa)->longest);
    wgf_status status = both_strands ? widen_once(dfa, 0, alphabet, ctx) : WGF_OK;
    return status == WGF_OK && distance > 0 ? widen_once(dfa, distance, alphabet, ctx) : status;
}
