/* The automaton as a table: making, minimising and reading it. */
#include "automata/build/automaton_internal.h"

#include <string.h>

/* In a breadth-first numbering, the first transition into each state comes from its parent. */
static void set_parents(wgf_automaton *automaton)
{
    slong letters = automaton->alphabet->size;
    automaton->parents[0] = WGF_NONE;
    for (slong i = 0, found = 1; found < automaton->states && i < found * letters; i++) {
        if (automaton->next[i] == found) {
            automaton->parents[found++] = (wgf_id)(i / letters);
        }
    }
}

wgf_automaton *wgf_automaton_of_table(const wgf_alphabet *alphabet, wgf_ids *next)
{
    slong states = next->length / alphabet->size;
    wgf_automaton *automaton = WGF_NEW(wgf_automaton, 1);
    *automaton = (wgf_automaton){.alphabet = alphabet,
                                 .states = states,
                                 .next = next->items,
                                 .outputs = WGF_NEW(wgf_id, states),
                                 .parents = WGF_NEW(wgf_id, states)};
    wgf_marks_init(&automaton->marks);
    set_parents(automaton);
    *next = (wgf_ids){0};
    return automaton;
}

/* A state's colour is its output or, if there are final outputs, the index in `pairs` of both. */
static wgf_id colour_of(wgf_interner *pairs, const wgf_automaton *automaton, slong state)
{
    const wgf_id both[] = {automaton->outputs[state], wgf_automaton_final(automaton, state)};
    return automaton->finals != NULL ? wgf_intern(pairs, both, 2) : both[0];
}

static void set_outputs(wgf_automaton *automaton, const wgf_id *colours, const wgf_interner *pairs)
{
    if (pairs->ends == NULL) {
        /* No pair was made, since there are no final outputs. */
        memcpy(automaton->outputs, colours, (size_t)automaton->states * sizeof(wgf_id));
        return;
    }
    for (slong state = 0; state < automaton->states; state++) {
        const wgf_id *both = wgf_interner_key(pairs, colours[state]);
        automaton->outputs[state] = both[0];
        automaton->finals[state] = both[1];
    }
}

wgf_status wgf_automaton_minimise(wgf_automaton *automaton, wgf_context *ctx)
{
    if (automaton->closes != NULL || automaton->guess_bits > 0) {
        return WGF_OK;
    }
    slong letters = automaton->alphabet->size;
    wgf_graph graph = wgf_graph_with_room(automaton->states, automaton->states * letters);
    wgf_interner pairs = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < automaton->states; state++) {
        wgf_graph_add_state(&graph, colour_of(&pairs, automaton, state));
        for (wgf_letter letter = 0; letter < letters; letter++) {
            wgf_graph_add_arc(&graph, letter, automaton->next[state * letters + letter]);
        }
        status = wgf_poll_at(ctx, state);
    }
    status = status == WGF_OK ? wgf_graph_lump(&graph, ctx) : status;
    if (status == WGF_OK) {
        automaton->states = graph.states;
        wgf_free(automaton->next);
        automaton->next = WGF_NEW(wgf_id, graph.states * letters);
        for (slong i = 0; i < graph.states * letters; i++) {
            automaton->next[i] = graph.arcs[i].target;
        }
        set_outputs(automaton, graph.colours, &pairs);
        set_parents(automaton);
    }
    wgf_interner_clear(&pairs);
    wgf_graph_clear(&graph);
    return status;
}

wgf_status wgf_automaton_check(slong states, const wgf_alphabet *alphabet, const wgf_marks *marks,
                               wgf_context *ctx)
{
    /* Most of this is what lumping will need for each transition. */
    enum {
        BYTES_A_STATE = 80,
        BYTES_A_TRANSITION = 40
    };
    double bytes = (double)states * (BYTES_A_STATE + BYTES_A_TRANSITION * (double)alphabet->size) +
                   wgf_interner_bytes(&marks->lists);
    return wgf_check_states(ctx, (double)states, bytes, "the automaton",
                            "shorten the gaps, give fewer patterns, or ask for `moments`, which "
                            "needs none under independent letters");
}

void wgf_automaton_free(wgf_automaton *automaton)
{
    if (automaton != NULL) {
        wgf_free(automaton->next);
        wgf_free(automaton->outputs);
        wgf_free(automaton->finals);
        wgf_free(automaton->closes);
        wgf_free(automaton->links);
        wgf_free(automaton->extends);
        wgf_free(automaton->parents);
        wgf_marks_clear(&automaton->marks);
        wgf_free(automaton);
    }
}

slong wgf_automaton_states(const wgf_automaton *automaton)
{
    return automaton->states;
}

slong wgf_automaton_next(const wgf_automaton *automaton, slong state, wgf_letter letter)
{
    return automaton->next[state * automaton->alphabet->size + letter];
}

slong wgf_automaton_suffix_link(const wgf_automaton *automaton, slong state)
{
    return automaton->links != NULL ? automaton->links[state] : WGF_NONE;
}

char *wgf_automaton_prefix(const wgf_automaton *automaton, slong state)
{
    slong length = 0;
    for (slong step = state; step != 0; step = automaton->parents[step]) {
        length++;
    }
    wgf_letter *word = WGF_NEW(wgf_letter, length);
    for (slong i = length - 1; i >= 0; i--) {
        while (wgf_automaton_next(automaton, automaton->parents[state], word[i]) != state) {
            word[i]++;
        }
        state = automaton->parents[state];
    }
    char *text = wgf_alphabet_decode(automaton->alphabet, word, length);
    wgf_free(word);
    return text;
}

slong wgf_automaton_output(const wgf_automaton *automaton, slong state, slong count)
{
    return wgf_marks_times(&automaton->marks, automaton->outputs[state], count);
}

bool wgf_automaton_is_forbidden(const wgf_automaton *automaton, slong state)
{
    return automaton->outputs[state] == WGF_MARKED_FORBIDDEN;
}

slong wgf_automaton_final_output(const wgf_automaton *automaton, slong state, slong count)
{
    return wgf_marks_times(&automaton->marks, wgf_automaton_final(automaton, state), count);
}

bool wgf_automaton_may_end(const wgf_automaton *automaton, slong state)
{
    return wgf_automaton_final(automaton, state) != WGF_MARKED_FORBIDDEN;
}
