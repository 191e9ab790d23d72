/* The smallest automaton with the same outputs. */
#include "automata/build/automaton_internal.h"

#include "automata/build/graph.h"

static wgf_id *classes_of(const wgf_automaton *automaton)
{
    wgf_graph graph = {0};
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, automaton->outputs[state]);
        for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
            wgf_graph_add_arc(&graph, letter, (wgf_id)wgf_automaton_next(automaton, state, letter));
        }
    }
    wgf_id *classes = wgf_graph_classes(&graph);
    wgf_graph_clear(&graph);
    return classes;
}

/* Classes are numbered by their first states, which keeps the numbering breadth first. */
wgf_automaton *wgf_automaton_minimise(wgf_automaton *automaton)
{
    slong letters = automaton->alphabet->size;
    wgf_id *classes = classes_of(automaton);
    wgf_ids next = {0};
    for (slong state = 0; state < automaton->states; state++) {
        if (classes[state] * letters == next.length) {
            for (wgf_letter letter = 0; letter < letters; letter++) {
                wgf_ids_push(&next, classes[wgf_automaton_next(automaton, state, letter)]);
            }
        }
    }
    wgf_automaton *minimal = wgf_automaton_of_table(automaton->alphabet, &next);
    for (slong state = 0; state < automaton->states; state++) {
        minimal->outputs[classes[state]] = automaton->outputs[state];
    }
    wgf_marks unused = minimal->marks;
    minimal->marks = automaton->marks;
    automaton->marks = unused;
    wgf_free(classes);
    wgf_automaton_free(automaton);
    return minimal;
}
