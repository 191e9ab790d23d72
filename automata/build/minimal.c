/* The smallest automaton with the same outputs. */
#include "automata/build/automaton_internal.h"

#include "lib/graph/graph.h"

static wgf_status find_classes(wgf_id **classes, const wgf_automaton *automaton, wgf_context *ctx)
{
    wgf_graph graph = {0};
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, automaton->outputs[state]);
        for (wgf_letter letter = 0; letter < automaton->alphabet->size; letter++) {
            wgf_graph_add_arc(&graph, letter, (wgf_id)wgf_automaton_next(automaton, state, letter));
        }
    }
    wgf_status status = wgf_graph_classes(classes, &graph, ctx);
    wgf_graph_clear(&graph);
    return status;
}

/* Classes are numbered by their first states, which keeps the numbering breadth first. */
wgf_status wgf_automaton_minimise(wgf_automaton **replaced, wgf_context *ctx)
{
    wgf_automaton *automaton = *replaced;
    slong letters = automaton->alphabet->size;
    wgf_id *classes = NULL;
    wgf_status status = find_classes(&classes, automaton, ctx);
    if (status != WGF_OK) {
        wgf_automaton_free(automaton);
        *replaced = NULL;
        return status;
    }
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
    *replaced = minimal;
    return WGF_OK;
}
