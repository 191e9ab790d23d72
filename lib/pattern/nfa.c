#include "lib/pattern/nfa.h"

#include <math.h>

wgf_id wgf_nfa_add_state(wgf_nfa *nfa)
{
    return (wgf_id)nfa->states++;
}

void wgf_nfa_add_move(wgf_nfa *nfa, wgf_id source, wgf_letter letter, wgf_id target)
{
    wgf_ids_push(&nfa->moves, source);
    wgf_ids_push(&nfa->moves, letter);
    wgf_ids_push(&nfa->moves, target);
}

wgf_status wgf_nfa_check_room(const wgf_nfa *nfa, double states, double moves, wgf_context *ctx)
{
    double bytes = WGF_BYTES_A_MOVE * (moves + (double)nfa->moves.length / 3);
    return wgf_check_states(ctx, states + (double)nfa->states, bytes, WGF_PATTERN_AUTOMATON,
                            WGF_PATTERN_AUTOMATON_REMEDY);
}

wgf_status wgf_nfa_graph(wgf_graph *graph, const wgf_nfa *nfa, wgf_id end, wgf_context *ctx)
{
    wgf_status status = wgf_graph_of_triples(graph, nfa->states, &nfa->moves, ctx);
    if (status == WGF_OK) {
        graph->colours[end] = 1;
    }
    return status;
}

/* Appends a copy of the part's moves before `end`, with its states shifted, that leaves `entry`. */
static void copy_moves(wgf_nfa *nfa, wgf_nfa_part part, slong end, wgf_id shift, wgf_id entry)
{
    for (slong i = part.first_move; i < end; i += 3) {
        const wgf_id *move = nfa->moves.items + i;
        wgf_id source = move[0] == part.entry ? entry : move[0] + shift;
        wgf_nfa_add_move(nfa, source, move[1], move[2] + shift);
    }
}

/* Lets the last copy, whose moves are those from `first_move` on, follow itself. Its exit gets the
 * moves that leave its entry, since other parts may leave that too. Returns a new exit. */
static wgf_id add_loop(wgf_nfa *nfa, wgf_id entry, slong first_move, wgf_id exit)
{
    for (slong i = first_move, end = nfa->moves.length; i < end; i += 3) {
        if (nfa->moves.items[i] == entry) {
            wgf_nfa_add_move(nfa, exit, nfa->moves.items[i + 1], nfa->moves.items[i + 2]);
        }
    }
    wgf_id after = wgf_nfa_add_state(nfa);
    wgf_nfa_add_move(nfa, exit, WGF_NONE, after);
    return after;
}

wgf_status wgf_nfa_repeat(wgf_nfa *nfa, wgf_id *exit, wgf_nfa_part part, wgf_repeat times,
                          wgf_context *ctx)
{
    if (times.most == 0 || *exit == part.entry) {
        nfa->states = part.first_state;
        nfa->moves.length = part.first_move;
        *exit = part.entry;
        return WGF_OK;
    }
    slong states = nfa->states - part.first_state;
    slong end = nfa->moves.length;
    double moves = (double)(end - part.first_move) / 3 + 1;
    bool loops = isinf(times.most);
    times.most = loops ? FLINT_MAX(times.least, 1) : times.most;
    double copies = times.most - 1;
    wgf_status status =
        wgf_nfa_check_room(nfa, copies * (double)states, (copies + loops) * moves, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* After k >= 1 occurrences the automaton is at first_exit + (k - 1) * states. */
    wgf_id first_exit = *exit;
    for (slong k = 1; status == WGF_OK && k < (slong)times.most; k++) {
        copy_moves(nfa, part, end, (wgf_id)(k * states), *exit);
        nfa->states += states;
        *exit += (wgf_id)states;
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK && loops) {
        wgf_id last_entry = copies > 0 ? *exit - (wgf_id)states : part.entry;
        *exit = add_loop(nfa, last_entry, nfa->moves.length - (end - part.first_move), *exit);
    }
    /* Skipping straight to the end, not copy by copy, keeps the subsets small. */
    for (slong k = (slong)times.least; k < (slong)times.most; k++) {
        wgf_id early_exit = k == 0 ? part.entry : (wgf_id)(first_exit + (k - 1) * states);
        wgf_nfa_add_move(nfa, early_exit, WGF_NONE, *exit);
    }
    return status;
}
