/* The preorder is the greatest fixed point of: if p has an arc with the letter a to r, then only
 * states with such an arc into a simulator of r simulate p. */
#include "lib/pattern/simulation.h"

#include <string.h>

enum {
    MOST_STATES = 4096,
    MOST_ARCS = 1000000,
    MOST_STEPS = 100000000
};

typedef struct {
    wgf_simulation *result;
    wgf_graph reversed;
    wgf_interner letters; /* on the arcs, which are relabelled by their numbers here */
    uint64_t
        *predecessors; /* for each letter, the states with an arc into the simulators in hand */
    bool *changed;     /* for each state, whether its simulators have yet to be passed back */
    double steps;
} refinement;

static bool has(const uint64_t *set, slong state)
{
    return set[state / 64] >> state % 64 & 1;
}

static void toggle(uint64_t *set, slong state)
{
    set[state / 64] ^= UINT64_C(1) << state % 64;
}

static uint64_t *above(const wgf_simulation *simulation, slong state)
{
    return simulation->above + state * simulation->words;
}

static void find_predecessors(refinement *self, slong target)
{
    const wgf_graph *reversed = &self->reversed;
    slong words = self->result->words;
    memset(self->predecessors, 0, (size_t)(self->letters.count * words) * sizeof(uint64_t));
    self->steps += (double)(self->letters.count * words);
    for (slong word = 0; word < words; word++) {
        for (uint64_t rest = above(self->result, target)[word]; rest != 0; rest &= rest - 1) {
            slong state = 64 * word + __builtin_ctzll(rest);
            for (slong i = reversed->first[state]; i < reversed->first[state + 1]; i++) {
                wgf_arc arc = reversed->arcs[i];
                self->predecessors[arc.label * words + arc.target / 64] |= UINT64_C(1)
                                                                           << arc.target % 64;
            }
            self->steps += (double)(1 + reversed->first[state + 1] - reversed->first[state]);
        }
    }
}

static void refine_sources(refinement *self, slong target)
{
    slong words = self->result->words;
    self->changed[target] = false;
    find_predecessors(self, target);
    for (slong i = self->reversed.first[target]; i < self->reversed.first[target + 1]; i++) {
        wgf_arc arc = self->reversed.arcs[i];
        uint64_t *simulators = above(self->result, arc.target);
        const uint64_t *predecessors = self->predecessors + arc.label * words;
        for (slong word = 0; word < words; word++) {
            self->changed[arc.target] |= (simulators[word] & ~predecessors[word]) != 0;
            simulators[word] &= predecessors[word];
        }
        self->steps += (double)words;
    }
}

/* States are mostly numbered along their arcs, so that a backward pass carries a change far. */
static wgf_status refine(refinement *self, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (bool is_stable = false; status == WGF_OK && !is_stable;) {
        is_stable = true;
        for (slong state = self->reversed.states - 1; status == WGF_OK && state >= 0; state--) {
            if (self->changed[state] && self->steps <= MOST_STEPS) {
                is_stable = false;
                refine_sources(self, state);
                status = wgf_poll(ctx);
            }
        }
    }
    return status;
}

static void start_from_colours(refinement *self, const wgf_graph *nfa)
{
    for (slong state = 0; state < nfa->states; state++) {
        self->changed[state] = true;
        for (slong other = 0; other < nfa->states; other++) {
            if ((nfa->colours[state] & ~nfa->colours[other]) == 0) {
                toggle(above(self->result, state), other);
            }
        }
    }
}

/* Makes the order strict, so that pruning keeps one of each class of equivalent states. */
static void break_ties(wgf_simulation *simulation, slong states)
{
    for (slong state = 0; state < states; state++) {
        for (slong later = state; later < states; later++) {
            if (has(above(simulation, state), later) && has(above(simulation, later), state)) {
                toggle(above(simulation, state), later);
            }
        }
    }
}

wgf_status wgf_simulation_init(wgf_simulation *simulation, const wgf_graph *nfa, wgf_context *ctx)
{
    *simulation = (wgf_simulation){0};
    if (nfa->states > MOST_STATES || wgf_graph_arc_count(nfa) > MOST_ARCS) {
        return WGF_OK;
    }
    slong words = (nfa->states + 63) / 64;
    *simulation =
        (wgf_simulation){words, WGF_NEW(uint64_t, nfa->states * words), WGF_NEW(uint64_t, words)};
    refinement self = {simulation, .changed = WGF_NEW(bool, nfa->states)};
    wgf_status status = wgf_graph_reversed(&self.reversed, nfa, ctx);
    if (status == WGF_OK) {
        for (slong i = 0; i < wgf_graph_arc_count(nfa); i++) {
            wgf_id *label = &self.reversed.arcs[i].label;
            *label = wgf_intern(&self.letters, label, 1);
        }
        self.predecessors = WGF_NEW(uint64_t, self.letters.count * words);
        start_from_colours(&self, nfa);
        status = refine(&self, ctx);
    }
    if (status == WGF_OK && self.steps <= MOST_STEPS) {
        break_ties(simulation, nfa->states);
    } else {
        wgf_simulation_clear(simulation);
    }
    wgf_graph_clear(&self.reversed);
    wgf_interner_clear(&self.letters);
    wgf_free(self.predecessors);
    wgf_free(self.changed);
    return status;
}

/* A state that is dropped may leave the members at once, since what is above it is also above all
 * that lie below it. */
void wgf_simulation_prune(wgf_ids *states, wgf_simulation *simulation)
{
    if (simulation->words == 0) {
        return;
    }
    uint64_t *members = simulation->members;
    for (slong i = 0; i < states->length; i++) {
        toggle(members, states->items[i]);
    }
    for (slong i = 0; i < states->length; i++) {
        const uint64_t *simulators = above(simulation, states->items[i]);
        uint64_t shared = 0;
        for (slong word = 0; word < simulation->words; word++) {
            shared |= simulators[word] & members[word];
        }
        if (shared != 0) {
            toggle(members, states->items[i]);
        }
    }
    states->length = 0;
    for (slong word = 0; word < simulation->words; word++) {
        for (; members[word] != 0; members[word] &= members[word] - 1) {
            wgf_ids_push(states, (wgf_id)(64 * word + __builtin_ctzll(members[word])));
        }
    }
}

void wgf_simulation_clear(wgf_simulation *simulation)
{
    wgf_free(simulation->above);
    wgf_free(simulation->members);
    *simulation = (wgf_simulation){0};
}
