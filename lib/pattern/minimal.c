/* Minimising a pattern's automaton: by lumping if it has cycles, and else in a single pass.
 *
 * That pass goes depth first. Once its successors have their classes, a state's class is fixed by
 * its signature: its colour, and then a letter and a class for each arc. It is a special case of
 * lumping that pays: lumping takes 1.25 times as long on the matrices of JASPAR and 3 times as long
 * on 100,000 random words, and would still leave the states to be sorted along their arcs. */
#include "lib/pattern/dfa.h"

/* What `class_of` holds beside classes and WGF_NONE, which is for states that lead to no word. */
enum {
    UNSEEN = -2,
    ON_PATH = -3
};

typedef struct {
    const wgf_graph *automaton;
    wgf_id *class_of;
    wgf_interner signatures;
    wgf_ids signature;
    bool cyclic; /* the pass has met a cycle, and given up */
} acyclic_pass;

static void classify(acyclic_pass *pass, wgf_id state)
{
    const wgf_graph *automaton = pass->automaton;
    wgf_ids *signature = &pass->signature;
    signature->length = 0;
    wgf_ids_push(signature, automaton->colours[state]);
    for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
        wgf_id target = pass->class_of[automaton->arcs[i].target];
        if (target != WGF_NONE) {
            wgf_ids_push(signature, automaton->arcs[i].label);
            wgf_ids_push(signature, target);
        }
    }
    bool is_dead = signature->length == 1 && automaton->colours[state] == 0;
    pass->class_of[state] =
        is_dead ? WGF_NONE : wgf_intern(&pass->signatures, signature->items, signature->length);
}

static wgf_status classify_depth_first(acyclic_pass *pass, wgf_context *ctx)
{
    const wgf_graph *automaton = pass->automaton;
    wgf_ids stack = {0};
    wgf_ids_push(&stack, 0);
    wgf_status status = WGF_OK;
    for (slong step = 0; status == WGF_OK && stack.length > 0 && !pass->cyclic; step++) {
        wgf_id state = stack.items[--stack.length];
        if (pass->class_of[state] == ON_PATH) {
            classify(pass, state);
        } else if (pass->class_of[state] == UNSEEN) {
            pass->class_of[state] = ON_PATH;
            wgf_ids_push(&stack, state);
            for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
                wgf_id target = automaton->arcs[i].target;
                pass->cyclic |= pass->class_of[target] == ON_PATH;
                if (pass->class_of[target] == UNSEEN) {
                    wgf_ids_push(&stack, target);
                }
            }
        }
        status = wgf_poll_at(ctx, step);
    }
    wgf_ids_clear(&stack);
    return status;
}

/* A class is numbered after its successors, and the start's last, so the order is reversed. */
static wgf_status write_graph(wgf_graph *graph, const wgf_interner *signatures, wgf_context *ctx)
{
    slong last = signatures->count - 1;
    *graph = wgf_graph_with_room(last + 1, (signatures->items.length - last) / 2);
    if (last < 0) {
        wgf_graph_add_state(graph, 0);
    }
    wgf_status status = WGF_OK;
    for (slong id = last; status == WGF_OK && id >= 0; id--) {
        const wgf_id *signature = wgf_interner_key(signatures, id);
        wgf_graph_add_state(graph, signature[0]);
        for (slong i = 1, end = wgf_interner_length(signatures, id); i < end; i += 2) {
            wgf_graph_add_arc(graph, signature[i], (wgf_id)(last - signature[i + 1]));
        }
        status = wgf_poll_at(ctx, id);
    }
    return status;
}

/* Sets `shortest` and `longest`, from those of the words that lead on from each state. */
static wgf_status measure(wgf_dfa *dfa, wgf_context *ctx)
{
    const wgf_graph *graph = &dfa->graph;
    wgf_id *shortest = WGF_NEW(wgf_id, graph->states);
    wgf_id *longest = WGF_NEW(wgf_id, graph->states);
    wgf_status status = WGF_OK;
    for (slong state = graph->states - 1; status == WGF_OK && state >= 0; state--) {
        bool found = graph->colours[state] != 0;
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_id target = graph->arcs[i].target;
            if (!found || shortest[target] + 1 < shortest[state]) {
                shortest[state] = shortest[target] + 1;
            }
            longest[state] = FLINT_MAX(longest[state], longest[target] + 1);
            found = true;
        }
        status = wgf_poll_at(ctx, state);
    }
    dfa->shortest = shortest[0];
    dfa->longest = longest[0];
    wgf_free(shortest);
    wgf_free(longest);
    return status;
}

/* Leaves `dfa` empty if the automaton has a cycle. */
static wgf_status minimise_acyclic(wgf_dfa *dfa, const wgf_graph *automaton, wgf_context *ctx)
{
    acyclic_pass pass = {.automaton = automaton, .class_of = WGF_NEW(wgf_id, automaton->states)};
    for (slong state = 0; state < automaton->states; state++) {
        pass.class_of[state] = UNSEEN;
    }
    wgf_status status = classify_depth_first(&pass, ctx);
    if (status == WGF_OK && !pass.cyclic) {
        status = write_graph(&dfa->graph, &pass.signatures, ctx);
        status = status == WGF_OK ? measure(dfa, ctx) : status;
    }
    wgf_free(pass.class_of);
    wgf_interner_clear(&pass.signatures);
    wgf_ids_clear(&pass.signature);
    return status;
}

wgf_status wgf_dfa_minimal(wgf_dfa **dfa, wgf_graph *automaton, wgf_context *ctx)
{
    wgf_dfa minimal = {.longest = WORD_MAX};
    wgf_status status = minimise_acyclic(&minimal, automaton, ctx);
    if (status == WGF_OK && !wgf_dfa_is_finite(&minimal)) {
        /* The words are still finitely many if every cycle is useless. */
        status = wgf_graph_trim(automaton, ctx);
        status = status == WGF_OK ? wgf_graph_lump(automaton, ctx) : status;
        status = status == WGF_OK ? minimise_acyclic(&minimal, automaton, ctx) : status;
    }
    if (status == WGF_OK && !wgf_dfa_is_finite(&minimal)) {
        minimal.graph = *automaton;
        *automaton = (wgf_graph){0};
    }
    if (status == WGF_OK) {
        *dfa = WGF_NEW(wgf_dfa, 1);
        **dfa = minimal;
    } else {
        wgf_graph_clear(&minimal.graph);
    }
    wgf_graph_clear(automaton);
    return status;
}
