/* The same automaton from another start: after a word, or in another phase. */
#include "lib/algebra/checked.h"
#include "lib/model/source/draft.h"

/* Replaces the start weights by those after one more letter. */
static wgf_status read_letter(wgf_source_draft *draft, const wgf_graph *graph, wgf_letter letter,
                              wgf_context *ctx)
{
    wgf_array *next = wgf_array_new(draft->start->ring, draft->states, 1);
    wgf_formula *product = wgf_formula_new(next->ring);
    wgf_status status = wgf_poll(ctx);
    for (slong state = 0; status == WGF_OK && state < draft->states; state++) {
        const wgf_formula *weight = draft->start->entries[state];
        for (slong i = graph->first[state];
             status == WGF_OK && weight != NULL && i < graph->first[state + 1]; i++) {
            wgf_arc arc = graph->arcs[i];
            if (draft->arcs.items[3 * (slong)arc.label + 1] != letter) {
                continue;
            }
            wgf_formula_set(product, weight);
            status = wgf_formula_operate(product, '*', draft->weights->entries[arc.label], ctx);
            if (status == WGF_OK) {
                status = wgf_formula_operate(wgf_array_at(next, arc.target, 0), '+', product, ctx);
            }
        }
    }
    wgf_formula_free(product);
    wgf_array_free(draft->start);
    draft->start = next;
    return status;
}

/* The forward algorithm: the start weights become the states' shares of the word's weight. */
static wgf_status condition_on(wgf_source_draft *draft, const wgf_letter *word, slong length,
                               wgf_context *ctx)
{
    wgf_graph graph = {0};
    wgf_status status = wgf_draft_graph(&graph, draft, ctx);
    for (slong i = 0; status == WGF_OK && i < length; i++) {
        status = read_letter(draft, &graph, word[i], ctx);
    }
    wgf_graph_clear(&graph);
    wgf_formula *sum = wgf_formula_new(draft->start->ring);
    status = status == WGF_OK ? wgf_add_list(sum, draft->start, ctx) : status;
    if (status == WGF_OK && wgf_formula_is_zero(sum)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "the word has weight 0, so it leaves the source in no state" WGF_REMEDY
                          "give one that the source can produce");
    }
    for (slong state = 0; status == WGF_OK && state < draft->states; state++) {
        if (draft->start->entries[state] != NULL) {
            status = wgf_formula_operate(draft->start->entries[state], '/', sum, ctx);
        }
    }
    wgf_formula_free(sum);
    return status;
}

static void start_in(wgf_source_draft *draft, wgf_id state)
{
    wgf_array *start = wgf_array_new(draft->start->ring, draft->states, 1);
    wgf_formula_set_si(wgf_array_at(start, state, 0), 1);
    wgf_array_free(draft->start);
    draft->start = start;
}

/* In a chain even an arc of weight 0 leads to the context of the last letters. */
static wgf_status follow_chain(wgf_source_draft *draft, const wgf_letter *word, slong length,
                               wgf_context *ctx)
{
    const wgf_source *chain = draft->copied;
    wgf_id history = 0;
    bool is_possible = true;
    for (slong i = 0; i < length; i++) {
        is_possible &= wgf_source_weight(chain, history, word[i]) != WGF_NONE;
        history = wgf_source_next(chain, history, word[i]);
    }
    for (wgf_letter letter = 0; letter < chain->alphabet->size; letter++) {
        is_possible |= wgf_source_weight(chain, history, letter) != WGF_NONE;
    }
    start_in(draft, history);
    if (!is_possible) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the chain gives no letter a weight after this word" WGF_REMEDY
                        "give one that the source can produce");
    }
    return WGF_OK;
}

wgf_status wgf_source_after(wgf_source **result, const wgf_source *source, const wgf_letter *word,
                            slong length, wgf_context *ctx)
{
    if (wgf_source_is_independent(source) || length == 0) {
        *result = wgf_source_share(source);
        return WGF_OK;
    }
    wgf_source_draft draft;
    wgf_status status = wgf_draft_of_source(&draft, source, true, ctx);
    if (status == WGF_OK) {
        status = source->origin == WGF_ORIGIN_AUTOMATON ? condition_on(&draft, word, length, ctx)
                                                        : follow_chain(&draft, word, length, ctx);
    }
    status = status == WGF_OK ? wgf_source_of_draft(result, &draft, ctx) : status;
    if (status == WGF_OK) {
        (*result)->stochastic = source->stochastic;
        (*result)->before = wgf_source_share(source);
        wgf_ids_append(&(*result)->word, word, length);
    }
    wgf_draft_clear(&draft);
    return status;
}

wgf_status wgf_source_in_phase(wgf_source **result, const wgf_source *source, slong phase,
                               wgf_context *ctx)
{
    if (source->entries[phase] == 0) {
        *result = wgf_source_share(source);
        return WGF_OK;
    }
    wgf_source_draft draft;
    wgf_status status = wgf_draft_of_source(&draft, source, true, ctx);
    start_in(&draft, source->entries[phase]);
    status = status == WGF_OK ? wgf_source_of_draft(result, &draft, ctx) : status;
    if (status == WGF_OK) {
        (*result)->stochastic = source->stochastic;
    }
    wgf_draft_clear(&draft);
    return status;
}
