/* A source from a caller's arrays of numbers. */
#include "lib/model/source/draft.h"

static wgf_status check_arcs(const wgf_alphabet *alphabet, slong states, const slong *arcs,
                             slong count, wgf_context *ctx)
{
    if (states < 1 || count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no automaton of %ld states and %ld arcs" WGF_REMEDY
                        "give at least one state",
                        states, count);
    }
    wgf_status status = wgf_alphabet_require_names(alphabet, "a weighted automaton", ctx);
    status = status == WGF_OK ? wgf_draft_check_size((double)states, (double)count, ctx) : status;
    for (slong i = 0; status == WGF_OK && i < 3 * count; i++) {
        slong end = i % 3 == 1 ? alphabet->size : states;
        if (arcs[i] < 0 || arcs[i] >= end) {
            status = wgf_fail(ctx, WGF_BAD_INPUT,
                              "arc %ld has the %s %ld" WGF_REMEDY "give one from 0 to %ld", i / 3,
                              i % 3 == 1 ? "letter" : "state", arcs[i], end - 1);
        }
    }
    return status;
}

wgf_status wgf_source_automaton(wgf_source **source, const wgf_alphabet *alphabet,
                                const fmpq *start, slong states, const slong *arcs,
                                const fmpq *weights, slong count, wgf_context *ctx)
{
    wgf_status status = check_arcs(alphabet, states, arcs, count, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_ring *ring = wgf_ring_new();
    wgf_source_draft draft;
    wgf_draft_init(&draft, alphabet, ring, states);
    for (slong state = 0; status == WGF_OK && state < states; state++) {
        wgf_formula_set_fmpq(wgf_array_at(draft.start, state, 0), start + state);
        status = wgf_poll_at(ctx, state);
    }
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        const slong *arc = arcs + 3 * i;
        wgf_formula *weight = wgf_formula_new(ring);
        wgf_formula_set_fmpq(weight, weights + i);
        wgf_draft_add(&draft, (wgf_id)arc[0], (wgf_arc){(wgf_id)arc[1], (wgf_id)arc[2]}, weight);
        status = wgf_poll_at(ctx, i);
    }
    status = status == WGF_OK ? wgf_source_of_draft(source, &draft, ctx) : status;
    wgf_draft_clear(&draft);
    wgf_ring_release(ring);
    return status;
}
