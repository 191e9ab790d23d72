/* The product of an automaton with the three parts of a text: its start, its letters, its end. */
#include "lib/pattern/expand.h"

/* What a path has passed. */
enum {
    A_LETTER = 1,
    THE_END = 2
};

static bool may_follow(wgf_id passed, wgf_id label)
{
    return label >= 0 ? !(passed & THE_END) : label != WGF_AT_START || !(passed & A_LETTER);
}

wgf_status wgf_expand_anchors(wgf_graph *nfa, wgf_context *ctx)
{
    wgf_graph product = {0};
    wgf_interner states = {0};
    wgf_intern(&states, (const wgf_id[]){0, 0}, 2);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && product.states < states.count) {
        wgf_id state = wgf_interner_key(&states, product.states)[0];
        wgf_id passed = wgf_interner_key(&states, product.states)[1];
        wgf_graph_add_state(&product, nfa->colours[state]);
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            wgf_arc arc = nfa->arcs[i];
            wgf_id more = arc.label >= 0 ? A_LETTER : arc.label == WGF_AT_END ? THE_END : 0;
            if (may_follow(passed, arc.label)) {
                const wgf_id target[] = {arc.target, passed | more};
                wgf_graph_add_arc(&product, arc.label, wgf_intern(&states, target, 2));
            }
        }
        status = wgf_check_states(ctx, (double)states.count,
                                  WGF_BYTES_A_MOVE * (double)wgf_graph_arc_count(&product),
                                  WGF_PATTERN_AUTOMATON, WGF_PATTERN_AUTOMATON_REMEDY);
    }
    wgf_interner_clear(&states);
    wgf_graph_clear(nfa);
    *nfa = product;
    return status;
}
