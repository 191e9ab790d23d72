#include "lib/pattern/repeat.h"

/* A part with its extent. */
typedef struct {
    wgf_nfa_part part;
    wgf_id exit;
    slong states;
    slong last_move;
} mould;

/* Appends a copy that leaves `entry`, and returns its exit. */
static wgf_id append_copy(wgf_nfa *nfa, const mould *original, wgf_id entry)
{
    wgf_id shift = (wgf_id)(nfa->states - original->part.first_state);
    for (slong i = original->part.first_move; i < original->last_move; i += 3) {
        const wgf_id *move = nfa->moves.items + i;
        wgf_id source = move[0] == original->part.entry ? entry : move[0] + shift;
        wgf_nfa_add_move(nfa, source, move[1], move[2] + shift);
    }
    nfa->states += original->states;
    return original->exit + shift;
}

static wgf_id append_copies(wgf_nfa *nfa, const mould *original, slong least, slong most)
{
    wgf_id at = original->part.entry;
    wgf_ids early_exits = {0};
    for (slong done = 0; done < most; done++) {
        if (done >= least) {
            wgf_ids_push(&early_exits, at);
        }
        at = done == 0 ? original->exit : append_copy(nfa, original, at);
    }
    /* Skipping straight to the end, not copy by copy, keeps the subsets small. */
    for (slong i = 0; i < early_exits.length; i++) {
        wgf_nfa_add_move(nfa, early_exits.items[i], WGF_NONE, at);
    }
    wgf_ids_clear(&early_exits);
    return at;
}

wgf_status wgf_nfa_repeat(wgf_nfa *nfa, wgf_id *exit, wgf_nfa_part original, wgf_repeat times,
                          wgf_context *ctx)
{
    if (times.most == 0 || *exit == original.entry) {
        nfa->states = original.first_state;
        nfa->moves.length = original.first_move;
        *exit = original.entry;
        return WGF_OK;
    }
    mould whole = {original, *exit, nfa->states - original.first_state, nfa->moves.length};
    double moves = (double)(whole.last_move - original.first_move) / 3 + 1;
    double copies = times.most - 1;
    wgf_status status = wgf_nfa_check_room(nfa, copies * (double)whole.states, copies * moves, ctx);
    if (status == WGF_OK) {
        *exit = append_copies(nfa, &whole, (slong)times.least, (slong)times.most);
    }
    return status;
}
