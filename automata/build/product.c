/* The product of two automata, which runs both and adds their outputs. */
#include "automata/build/automaton_internal.h"

/* The sum, in `table`, of marks of the two factors. `pairs` is scratch space. */
static wgf_id sum_of(wgf_marks *table, const wgf_automaton *left, wgf_id of_left,
                     const wgf_automaton *right, wgf_id of_right, wgf_ids *pairs)
{
    if (of_left == WGF_MARKED_FORBIDDEN || of_right == WGF_MARKED_FORBIDDEN) {
        return WGF_MARKED_FORBIDDEN;
    }
    wgf_marks_append_pairs(pairs, &left->marks, of_left);
    wgf_marks_append_pairs(pairs, &right->marks, of_right);
    return wgf_marks_of_pairs(table, pairs, false);
}

static wgf_status add_outputs(wgf_automaton *product, const wgf_interner *states,
                              const wgf_automaton *left, const wgf_automaton *right,
                              wgf_context *ctx)
{
    if (left->finals != NULL || right->finals != NULL) {
        product->finals = WGF_NEW(wgf_id, product->states);
    }
    wgf_ids pairs = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < product->states; state++) {
        const wgf_id *both = wgf_interner_key(states, state);
        product->outputs[state] = sum_of(&product->marks, left, left->outputs[both[0]], right,
                                         right->outputs[both[1]], &pairs);
        if (product->finals != NULL) {
            product->finals[state] =
                sum_of(&product->marks, left, wgf_automaton_final(left, both[0]), right,
                       wgf_automaton_final(right, both[1]), &pairs);
        }
        status = wgf_poll_at(ctx, state);
    }
    wgf_ids_clear(&pairs);
    return status;
}

/* The number of first states in which the right factor starts. */
static wgf_id starts_of(const wgf_automaton *right)
{
    wgf_id starts = 1;
    while (right->closes != NULL && starts < right->states && right->closes[starts] == starts) {
        starts++;
    }
    return starts;
}

/* State s * starts + t of the product is the pair (s, t), for each state s of `left`. */
static void add_closes(wgf_automaton *product, const wgf_interner *states,
                       const wgf_automaton *left, const wgf_automaton *right)
{
    wgf_id starts = starts_of(right);
    product->closes = WGF_NEW(wgf_id, product->states);
    for (slong state = 0; state < product->states; state++) {
        const wgf_id *both = wgf_interner_key(states, state);
        wgf_id one = wgf_automaton_closes(left, both[0]);
        wgf_id other = right->closes != NULL ? right->closes[both[1]] : 0;
        product->closes[state] =
            one == WGF_NONE || other == WGF_NONE ? WGF_NONE : one * starts + other;
    }
}

wgf_status wgf_automaton_product_from(wgf_automaton **product, const wgf_automaton *left,
                                      wgf_id start, const wgf_automaton *right, wgf_context *ctx)
{
    wgf_interner states = {0};
    wgf_ids next = {0};
    wgf_id starts = starts_of(right);
    slong pairs = start == WGF_NONE ? left->states * starts : 1;
    wgf_status status = wgf_automaton_check(pairs, left->alphabet, &left->marks, ctx);
    for (wgf_id i = 0; status == WGF_OK && i < pairs; i++) {
        wgf_intern(&states, (const wgf_id[]){start == WGF_NONE ? i / starts : start, i % starts},
                   2);
        status = wgf_poll_at(ctx, i);
    }
    for (slong state = 0; state < states.count && status == WGF_OK; state++) {
        for (wgf_letter letter = 0; letter < left->alphabet->size; letter++) {
            const wgf_id *both = wgf_interner_key(&states, state);
            const wgf_id target[] = {(wgf_id)wgf_automaton_next(left, both[0], letter),
                                     (wgf_id)wgf_automaton_next(right, both[1], letter)};
            wgf_ids_push(&next, wgf_intern(&states, target, 2));
        }
        status = wgf_automaton_check(states.count, left->alphabet, &left->marks, ctx);
    }
    if (status == WGF_OK) {
        *product = wgf_automaton_of_table(left->alphabet, &next);
        status = add_outputs(*product, &states, left, right, ctx);
    }
    if (status == WGF_OK && start == WGF_NONE) {
        add_closes(*product, &states, left, right);
    }
    wgf_ids_clear(&next);
    wgf_interner_clear(&states);
    return status;
}

wgf_status wgf_automaton_product(wgf_automaton **product, const wgf_automaton *left,
                                 const wgf_automaton *right, wgf_context *ctx)
{
    return wgf_automaton_product_from(product, left, 0, right, ctx);
}
