#include "automata/build/texts.h"

/* Replaces the automaton by its product with a `factor`, which is freed. */
static wgf_status multiply(wgf_automaton **automaton, wgf_id start, wgf_automaton *factor,
                           wgf_context *ctx)
{
    wgf_automaton *product = NULL;
    wgf_status status = wgf_automaton_product_from(&product, *automaton, start, factor, ctx);
    wgf_automaton_free(*automaton);
    wgf_automaton_free(factor);
    *automaton = product;
    return status;
}

/* The outputs of the state that the word leads to belong to the word. So the start is a copy of
 * that state, which a second factor keeps apart by telling the empty text from all others. */
wgf_status wgf_automaton_move_start(wgf_automaton **automaton, const wgf_ids *word,
                                    wgf_context *ctx)
{
    const wgf_alphabet *alphabet = (*automaton)->alphabet;
    wgf_id start = 0;
    for (slong i = 0; i < word->length; i++) {
        start = (wgf_id)wgf_automaton_next(*automaton, start, word->items[i]);
    }
    wgf_ids next = {0};
    for (slong i = 0; i < 2 * alphabet->size; i++) {
        wgf_ids_push(&next, 1);
    }
    wgf_status status = multiply(automaton, start, wgf_automaton_of_table(alphabet, &next), ctx);
    if (status == WGF_OK) {
        (*automaton)->outputs[0] = WGF_UNMARKED;
        if ((*automaton)->finals != NULL) {
            (*automaton)->finals[0] = WGF_UNMARKED;
        }
    }
    return status;
}

/* Completes a DFA with a forbidden state, WGF_NONE, and numbers its states breadth first. */
static wgf_status automaton_of_language(wgf_automaton **automaton, const wgf_dfa *dfa,
                                        const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_interner states = {0};
    wgf_ids next = {0};
    wgf_intern(&states, (const wgf_id[]){0}, 1);
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < states.count; state++) {
        wgf_id from = *wgf_interner_key(&states, state);
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            wgf_id to = from == WGF_NONE ? WGF_NONE : wgf_dfa_next(dfa, from, letter);
            wgf_ids_push(&next, wgf_intern(&states, &to, 1));
        }
        status = wgf_automaton_check(states.count, alphabet, &(wgf_marks){0}, ctx);
    }
    if (status == WGF_OK) {
        wgf_automaton *made = wgf_automaton_of_table(alphabet, &next);
        made->finals = WGF_NEW(wgf_id, made->states);
        for (slong state = 0; state < made->states; state++) {
            wgf_id own = *wgf_interner_key(&states, state);
            bool accepts = own != WGF_NONE && dfa->graph.colours[own] != 0;
            made->outputs[state] = own == WGF_NONE ? WGF_MARKED_FORBIDDEN : WGF_UNMARKED;
            made->finals[state] = accepts ? WGF_UNMARKED : WGF_MARKED_FORBIDDEN;
        }
        *automaton = made;
    }
    wgf_ids_clear(&next);
    wgf_interner_clear(&states);
    return status;
}

wgf_status wgf_automaton_intersect(wgf_automaton **automaton, const wgf_query *query,
                                   wgf_context *ctx)
{
    wgf_id start = wgf_traits_of(query).circular ? WGF_NONE : 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < query->language_count; i++) {
        const wgf_language *language = &query->languages[i];
        wgf_automaton *factor = NULL;
        status = wgf_automaton_minimise(*automaton, ctx);
        if (status == WGF_OK) {
            status = automaton_of_language(&factor, language->dfa, (*automaton)->alphabet, ctx);
        }
        status = status == WGF_OK ? multiply(automaton, start, factor, ctx) : status;
        if (status == WGF_PAST_LIMIT) {
            wgf_locate(ctx, "expression '%s'", wgf_excerpt_of(language->expression).text);
            wgf_set_remedy(ctx, "give fewer or simpler patterns and expressions");
        }
    }
    return status;
}
