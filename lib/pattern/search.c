/* Empty moves and anchors are removed first, since only then can states be compared by simulation.
 * The search starts from a state that reads any letter and stays, so that one subset construction
 * gives it. Going through the DFA of the words could cost a second exponential. */
#include "lib/pattern/search.h"

enum {
    STEPS_A_VISIT = 5000, /* see `determinise.c` */
    /* The first two states of the automaton without empty moves. Both are the start of the given
     * one, but only from the first may start anchors be passed. */
    AT_START = 0,
    INSIDE = 1
};

typedef struct {
    const wgf_graph *nfa;
    wgf_id *numbers;   /* of the given states, or 0 for those that no letter has led to */
    wgf_ids originals; /* the other way round */
    slong *seen;       /* the last closure that met each given state */
    slong closures;
    wgf_ids pending;
    wgf_ids ends; /* the targets of the end anchors that a closure has met */
    wgf_ids arcs; /* pairs: a letter and a given state */
    double visits;
    wgf_graph result;
} move_remover;

/* Follows empty moves from the pending states, gathers the arcs with letters, and says whether a
 * state accepts. What lies behind an end anchor is left in `ends`, unless `at_end`. */
static bool follow_closure(move_remover *self, bool at_start, bool at_end)
{
    const wgf_graph *nfa = self->nfa;
    bool accepts = false;
    while (self->pending.length > 0) {
        wgf_id state = self->pending.items[--self->pending.length];
        if (self->seen[state] == self->closures) {
            continue;
        }
        self->seen[state] = self->closures;
        accepts |= nfa->colours[state] != 0;
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            wgf_arc arc = nfa->arcs[i];
            if (arc.label >= 0) {
                wgf_ids_append(&self->arcs, (const wgf_id[]){arc.label, arc.target}, 2);
            } else if (arc.label == WGF_AT_END && !at_end) {
                wgf_ids_push(&self->ends, arc.target);
            } else if (arc.label != WGF_AT_START || at_start) {
                wgf_ids_push(&self->pending, arc.target);
            }
        }
        self->visits += (double)(nfa->first[state + 1] - nfa->first[state]);
    }
    return accepts;
}

static void add_next_state(move_remover *self)
{
    bool at_start = self->result.states == AT_START;
    self->closures++;
    self->arcs.length = 0;
    self->ends.length = 0;
    wgf_ids_push(&self->pending, self->originals.items[self->result.states]);
    wgf_id colour = follow_closure(self, at_start, false) ? WGF_MATCH : 0;
    wgf_ids_append(&self->pending, self->ends.items, self->ends.length);
    colour |= follow_closure(self, at_start, true) ? WGF_MATCH_AT_END : 0;
    wgf_graph_add_state(&self->result, colour);
    for (slong i = 0; i < self->arcs.length; i += 2) {
        wgf_id *number = &self->numbers[self->arcs.items[i + 1]];
        if (*number == 0) {
            *number = (wgf_id)self->originals.length;
            wgf_ids_push(&self->originals, self->arcs.items[i + 1]);
        }
        wgf_graph_add_arc(&self->result, self->arcs.items[i], *number);
    }
}

/* Sets the automaton without empty moves and anchors, which is to be cleared whatever the status.
 * Its first two states may skip any of the first `skipped` letters. */
static wgf_status remove_empty_moves(wgf_graph *result, const wgf_graph *nfa, slong skipped,
                                     wgf_context *ctx)
{
    move_remover self = {nfa, WGF_NEW(wgf_id, nfa->states), .seen = WGF_NEW(slong, nfa->states)};
    wgf_ids_append(&self.originals, (const wgf_id[]){0, 0}, 2);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && self.result.states < self.originals.length) {
        add_next_state(&self);
        for (wgf_letter letter = 0; self.result.states <= 2 && letter < skipped; letter++) {
            wgf_graph_add_arc(&self.result, letter, INSIDE);
        }
        double bytes = WGF_BYTES_A_MOVE * (double)wgf_graph_arc_count(&self.result);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WGF_PATTERN_AUTOMATON,
                           WGF_PATTERN_AUTOMATON_REMEDY);
        if (status == WGF_OK) {
            status = wgf_check(ctx, WGF_LIMIT_WORK, STEPS_A_VISIT * self.visits,
                               WGF_PATTERN_AUTOMATON, WGF_PATTERN_AUTOMATON_REMEDY);
        }
    }
    wgf_free(self.numbers);
    wgf_free(self.seen);
    wgf_ids_clear(&self.originals);
    wgf_ids_clear(&self.pending);
    wgf_ids_clear(&self.ends);
    wgf_ids_clear(&self.arcs);
    *result = self.result;
    return status;
}

typedef enum {
    SEARCH,
    ONE_MATCH,
    WHOLE_TEXT
} reading;

static wgf_status pruned_subsets(wgf_graph *subsets, wgf_ids *starts, const wgf_graph *nfa,
                                 slong letters, reading how, wgf_context *ctx)
{
    wgf_graph plain = {0};
    wgf_simulation simulation = {0};
    wgf_status status = remove_empty_moves(&plain, nfa, how == SEARCH ? letters : 0, ctx);
    for (slong state = 0; how == WHOLE_TEXT && state < plain.states; state++) {
        plain.colours[state] = plain.colours[state] != 0;
    }
    status = status == WGF_OK ? wgf_simulation_init(&simulation, &plain, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_subsets(subsets, starts, &plain, letters, &simulation, ctx);
    }
    wgf_simulation_clear(&simulation);
    wgf_graph_clear(&plain);
    return status;
}

wgf_status wgf_search_dfa(wgf_dfa **dfa, const wgf_graph *nfa, slong letters, bool skips,
                          wgf_context *ctx)
{
    wgf_id first[] = {AT_START, INSIDE};
    wgf_graph subsets = {0};
    wgf_id *classes = NULL;
    wgf_status status = pruned_subsets(&subsets, &(wgf_ids){.items = first, .length = 2}, nfa,
                                       letters, skips ? SEARCH : ONE_MATCH, ctx);
    status = status == WGF_OK ? wgf_graph_classes(&classes, &subsets, ctx) : status;
    status = status == WGF_OK ? wgf_graph_quotient(&subsets, classes, ctx) : status;
    if (status == WGF_OK) {
        *dfa = WGF_NEW(wgf_dfa, 1);
        **dfa = (wgf_dfa){subsets, .longest = WORD_MAX, .restart = classes[first[INSIDE]]};
    } else {
        wgf_graph_clear(&subsets);
    }
    wgf_free(classes);
    return status;
}

wgf_status wgf_whole_text_dfa(wgf_dfa **dfa, const wgf_graph *nfa, slong letters, wgf_context *ctx)
{
    wgf_id first[] = {AT_START};
    wgf_graph subsets = {0};
    wgf_status status = pruned_subsets(&subsets, &(wgf_ids){.items = first, .length = 1}, nfa,
                                       letters, WHOLE_TEXT, ctx);
    status = status == WGF_OK ? wgf_dfa_minimal(dfa, &subsets, ctx) : status;
    wgf_graph_clear(&subsets);
    return status;
}
