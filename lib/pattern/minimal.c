/* Minimising an acyclic automaton in one pass: once its successors have their classes, a state's
 * class is fixed by its signature, which is its label and then a letter and a class for each arc.
 */
#include "lib/pattern/dfa.h"

enum {
    UNSEEN = -2 /* beside WGF_NONE, the class of states that lie on no word */
};

typedef struct {
    const wgf_dfa *automaton;
    wgf_id *class_of;
    wgf_interner signatures;
    wgf_ids signature;
} partition;

static void classify(partition *classes, wgf_id state)
{
    const wgf_dfa *automaton = classes->automaton;
    wgf_ids *signature = &classes->signature;
    signature->length = 0;
    wgf_ids_push(signature, automaton->graph.colours[state]);
    for (slong i = automaton->graph.first[state]; i < automaton->graph.first[state + 1]; i++) {
        wgf_id target = classes->class_of[automaton->graph.arcs[i].target];
        if (target != WGF_NONE) {
            wgf_ids_push(signature, automaton->graph.arcs[i].label);
            wgf_ids_push(signature, target);
        }
    }
    bool is_dead = signature->length == 1 && automaton->graph.colours[state] == 0;
    classes->class_of[state] =
        is_dead ? WGF_NONE : wgf_intern(&classes->signatures, signature->items, signature->length);
}

static void classify_depth_first(partition *classes)
{
    const wgf_dfa *automaton = classes->automaton;
    wgf_ids pending = {0};
    wgf_ids_push(&pending, 0);
    while (pending.length > 0) {
        slong height = pending.length;
        wgf_id state = pending.items[height - 1];
        if (classes->class_of[state] != UNSEEN) {
            pending.length--;
            continue;
        }
        for (slong i = automaton->graph.first[state]; i < automaton->graph.first[state + 1]; i++) {
            if (classes->class_of[automaton->graph.arcs[i].target] == UNSEEN) {
                wgf_ids_push(&pending, automaton->graph.arcs[i].target);
            }
        }
        if (pending.length == height) {
            classify(classes, state);
        }
    }
    wgf_ids_clear(&pending);
}

/* A class is numbered after its successors, and the start's last, so the order is reversed. */
static wgf_dfa *dfa_of_signatures(const wgf_interner *signatures)
{
    slong states = signatures->count;
    wgf_dfa *dfa = wgf_dfa_allocate(FLINT_MAX(states, 1), (signatures->items.length - states) / 2);
    slong arcs = 0;
    for (slong state = 0; state < states; state++) {
        const wgf_id *signature = wgf_interner_key(signatures, states - 1 - state);
        slong length = wgf_interner_length(signatures, states - 1 - state);
        dfa->graph.colours[state] = signature[0];
        for (slong i = 1; i < length; i += 2) {
            dfa->graph.arcs[arcs++] =
                (wgf_arc){signature[i], (wgf_id)(states - 1 - signature[i + 1])};
        }
        dfa->graph.first[state + 1] = arcs;
    }
    wgf_dfa_measure(dfa);
    return dfa;
}

wgf_dfa *wgf_dfa_minimal(const wgf_dfa *automaton)
{
    partition classes = {.automaton = automaton,
                         .class_of = WGF_NEW(wgf_id, automaton->graph.states)};
    for (slong state = 0; state < automaton->graph.states; state++) {
        classes.class_of[state] = UNSEEN;
    }
    classify_depth_first(&classes);
    wgf_dfa *dfa = dfa_of_signatures(&classes.signatures);
    wgf_free(classes.class_of);
    wgf_interner_clear(&classes.signatures);
    wgf_ids_clear(&classes.signature);
    return dfa;
}
