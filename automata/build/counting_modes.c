/* Which automaton serves which way of counting. */
#include "automata/build/aho_corasick.h"

void wgf_patterns_of_counts(wgf_ids *patterns, const wgf_query *query, const wgf_ids *chosen)
{
    bool restricted = wgf_query_is_restricted(query);
    bool total = query->counting & WGF_COUNT_TOTAL;
    if (chosen == NULL || (total && (chosen->length > 0 || restricted))) {
        for (wgf_id pattern = 0; pattern < query->patterns->count; pattern++) {
            wgf_ids_push(patterns, pattern);
        }
        return;
    }
    wgf_ids_append(patterns, chosen->items, chosen->length);
    for (wgf_id count = 0; restricted && count < query->count_number; count++) {
        if (query->counts[count].kind != WGF_FREE) {
            wgf_ids_push(patterns, count);
        }
    }
    wgf_ids_make_set(patterns);
}

/* Each pattern restarts on its own, so each has its own automaton. Halving keeps the factors of
 * a product alike in size. */
static wgf_status product_of_restarted(wgf_automaton **automaton, const wgf_query *query,
                                       wgf_ids patterns, wgf_context *ctx)
{
    if (patterns.length <= 1) {
        return wgf_automaton_search(automaton, query, &patterns, WGF_SEARCH_RESTARTED, ctx);
    }
    slong half = patterns.length / 2;
    const wgf_ids parts[] = {{.items = patterns.items, .length = half},
                             {.items = patterns.items + half, .length = patterns.length - half}};
    wgf_automaton *factors[] = {NULL, NULL};
    wgf_status status = WGF_OK;
    for (int i = 0; i < 2 && status == WGF_OK; i++) {
        status = product_of_restarted(&factors[i], query, parts[i], ctx);
        if (status == WGF_OK) {
            status = wgf_automaton_minimise(factors[i], ctx);
        }
    }
    if (status == WGF_OK) {
        status = wgf_automaton_product(automaton, factors[0], factors[1], ctx);
    }
    wgf_automaton_free(factors[0]);
    wgf_automaton_free(factors[1]);
    return status;
}

/* A text is dropped at a forbidden pattern, so those never restart, and share one automaton. */
static wgf_status count_without_overlaps(wgf_automaton **automaton, const wgf_query *query,
                                         const wgf_ids *patterns, wgf_context *ctx)
{
    wgf_ids counted = {0};
    wgf_ids forbidden = {0};
    for (slong i = 0; i < patterns->length; i++) {
        const wgf_count *count = &query->counts[wgf_query_count_of(query, patterns->items[i])];
        wgf_ids_push(count->kind == WGF_FORBIDDEN ? &forbidden : &counted, patterns->items[i]);
    }
    wgf_automaton *counter = NULL;
    wgf_automaton *guard = NULL;
    wgf_status status = product_of_restarted(&counter, query, counted, ctx);
    if (status == WGF_OK) {
        status = wgf_automaton_search(&guard, query, &forbidden, WGF_SEARCH_RESTARTED, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_automaton_product(automaton, counter, guard, ctx);
    }
    wgf_automaton_free(counter);
    wgf_automaton_free(guard);
    wgf_ids_clear(&counted);
    wgf_ids_clear(&forbidden);
    return status;
}

wgf_status wgf_automaton_of_counts(wgf_automaton **automaton, const wgf_query *query,
                                   const wgf_ids *chosen, bool minimal, wgf_context *ctx)
{
    wgf_ids patterns = {0};
    wgf_patterns_of_counts(&patterns, query, chosen);
    wgf_automaton *made = NULL;
    wgf_status status = wgf_traits_of(query).restarts
                            ? count_without_overlaps(&made, query, &patterns, ctx)
                            : wgf_automaton_search(&made, query, &patterns, WGF_SEARCH_PRUNED, ctx);
    wgf_ids_clear(&patterns);
    if (status == WGF_OK && minimal) {
        status = wgf_automaton_minimise(made, ctx);
    }
    if (status != WGF_OK) {
        wgf_automaton_free(made);
        return status;
    }
    *automaton = made;
    return WGF_OK;
}

wgf_status wgf_automaton_minimal(wgf_automaton **automaton, const wgf_query *query,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_automaton_of_counts(automaton, query, NULL, true, ctx);
    if (status == WGF_OK) {
        (*automaton)->query = query;
    }
    return status;
}

wgf_status wgf_automaton_aho_corasick(wgf_automaton **automaton, const wgf_query *query,
                                      wgf_context *ctx)
{
    if (wgf_traits_of(query).restarts) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the Aho-Corasick automaton counts overlapping occurrences" WGF_REMEDY
                        "ask for the minimal automaton, with " WGF_OPTION("minimal"));
    }
    wgf_ids patterns = {0};
    wgf_patterns_of_counts(&patterns, query, NULL);
    wgf_status status = wgf_automaton_search(automaton, query, &patterns, WGF_SEARCH_TRIE, ctx);
    wgf_ids_clear(&patterns);
    if (status == WGF_OK) {
        (*automaton)->query = query;
    }
    return status;
}
