/* Adding to a set of words its neighbours and its reverse complements. */
#include "lib/pattern/dfa.h"

#include "lib/base/report.h"

static void list_successors(wgf_ids *successors, const wgf_dfa *dfa, slong state)
{
    successors->length = 0;
    for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
        wgf_ids_push(successors, dfa->graph.arcs[i].target);
    }
    wgf_ids_make_set(successors);
}

/* State `state * levels + errors` is reached with that many mismatches. */
static void add_steps(wgf_nfa *nfa, slong state, wgf_arc step, bool matches, slong levels)
{
    slong cost = matches ? 0 : 1;
    for (slong errors = 0; errors + cost < levels; errors++) {
        wgf_nfa_add_move(nfa, (wgf_id)(state * levels + errors), step.label,
                         (wgf_id)(step.target * levels + errors + cost));
    }
}

static wgf_status add_mismatch_moves(wgf_nfa *nfa, const wgf_dfa *dfa, slong levels, wgf_id end,
                                     slong letters, wgf_context *ctx)
{
    wgf_ids successors = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < dfa->graph.states; state++) {
        list_successors(&successors, dfa, state);
        double moves = (double)successors.length * (double)letters * (double)levels;
        status = wgf_nfa_check_room(nfa, 0, moves, ctx);
        for (wgf_letter letter = 0; status == WGF_OK && letter < letters; letter++) {
            wgf_id exact = wgf_dfa_next(dfa, (wgf_id)state, letter);
            for (slong i = 0; i < successors.length; i++) {
                wgf_arc step = {letter, successors.items[i]};
                add_steps(nfa, state, step, step.target == exact, levels);
            }
        }
        for (slong errors = 0; dfa->graph.colours[state] != 0 && errors < levels; errors++) {
            wgf_nfa_add_move(nfa, (wgf_id)(state * levels + errors), WGF_NONE, end);
        }
    }
    wgf_ids_clear(&successors);
    return status;
}

wgf_status wgf_dfa_with_mismatches(wgf_dfa **result, const wgf_dfa *dfa, slong distance,
                                   const wgf_alphabet *alphabet, wgf_context *ctx)
{
    slong levels = FLINT_MIN(distance, dfa->longest) + 1;
    wgf_nfa nfa = {0};
    wgf_status status =
        wgf_nfa_check_room(&nfa, (double)dfa->graph.states * (double)levels, 0, ctx);
    if (status != WGF_OK) {
        return status;
    }
    nfa.states = dfa->graph.states * levels;
    wgf_id end = wgf_nfa_add_state(&nfa);
    status = add_mismatch_moves(&nfa, dfa, levels, end, alphabet->size, ctx);
    if (status == WGF_OK) {
        status = wgf_dfa_from_nfa(result, &nfa, 0, end, ctx);
    }
    wgf_nfa_clear(&nfa);
    return status;
}

wgf_status wgf_dfa_with_both_strands(wgf_dfa **result, const wgf_dfa *dfa,
                                     const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_nfa nfa = {0};
    wgf_status status = wgf_nfa_check_room(&nfa, 2 * (double)dfa->graph.states,
                                           2 * (double)dfa->graph.first[dfa->graph.states], ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* State `mirror + s` is state s run backwards, so the mirror of the start is the end. */
    wgf_id mirror = (wgf_id)dfa->graph.states;
    nfa.states = 2 * dfa->graph.states;
    for (wgf_id state = 0; state < mirror; state++) {
        for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
            wgf_arc arc = dfa->graph.arcs[i];
            wgf_nfa_add_move(&nfa, state, arc.label, arc.target);
            wgf_nfa_add_move(&nfa, mirror + arc.target,
                             wgf_alphabet_complement(alphabet, arc.label), mirror + state);
        }
        if (dfa->graph.colours[state] != 0) {
            wgf_nfa_add_move(&nfa, state, WGF_NONE, mirror);
            wgf_nfa_add_move(&nfa, 0, WGF_NONE, mirror + state);
        }
    }
    status = wgf_dfa_from_nfa(result, &nfa, 0, mirror, ctx);
    wgf_nfa_clear(&nfa);
    return status;
}
