#include "gf/cluster/system.h"

#include "automata/build/search.h"
#include "gf/system/weighing.h"

/* F is both Y and K of the empty word. K[h] follows Y[h] and the K of h's suffixes. */
static wgf_id y_of(wgf_id state)
{
    return 2 * state - 1;
}

static wgf_id k_of(wgf_id state)
{
    return 2 * state;
}

static void add_children(wgf_weighing *weighing, const wgf_automaton *trie,
                         const wgf_source *source, wgf_id state)
{
    slong letters = trie->alphabet->size;
    for (wgf_letter letter = 0; letter < letters; letter++) {
        if (!trie->extends[state * letters + letter]) {
            continue;
        }
        wgf_id child = trie->next[state * letters + letter];
        wgf_id link = trie->links[child];
        wgf_id weight = wgf_source_weight(source, 0, letter);
        wgf_id reading_on = wgf_weigh(weighing, weight, trie->outputs[child], WGF_MARKED_FORBIDDEN);
        wgf_id ending = wgf_weigh(weighing, weight, trie->outputs[child], trie->outputs[link]);
        wgf_system_add(weighing->system, (wgf_term){y_of(child), 1, reading_on});
        wgf_system_add(weighing->system, (wgf_term){k_of(link), 1, ending});
    }
}

static wgf_status add_equations(wgf_weighing *weighing, const wgf_automaton *trie,
                                const wgf_source *source, wgf_context *ctx)
{
    wgf_system *system = weighing->system;
    wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
    for (wgf_letter letter = 0; letter < trie->alphabet->size; letter++) {
        wgf_id weight = wgf_source_weight(source, 0, letter);
        wgf_id plain = wgf_weigh(weighing, weight, WGF_UNMARKED, WGF_MARKED_FORBIDDEN);
        wgf_system_add(system, (wgf_term){k_of(0), 1, plain});
    }
    add_children(weighing, trie, source, 0);
    wgf_system_end_equation(system);
    wgf_status status = WGF_OK;
    for (wgf_id state = 1; state < trie->states && status == WGF_OK; state++) {
        add_children(weighing, trie, source, state);
        wgf_system_end_equation(system);
        wgf_system_add(system, (wgf_term){y_of(state), 0, WGF_ONE});
        wgf_system_add(system, (wgf_term){k_of(trie->links[state]), 0, WGF_ONE});
        wgf_system_end_equation(system);
        status = wgf_system_check(system, ctx);
    }
    return status;
}

wgf_status wgf_cluster_system(wgf_system **system, const wgf_query *query, wgf_context *ctx)
{
    wgf_ids patterns = {0};
    wgf_patterns_of_counts(&patterns, query, NULL);
    wgf_automaton *trie = NULL;
    wgf_status status = wgf_automaton_search(&trie, query, &patterns, WGF_SEARCH_LINKED, ctx);
    wgf_ids_clear(&patterns);
    if (status != WGF_OK) {
        return status;
    }
    wgf_weighing weighing;
    status = wgf_weighing_start(&weighing, query, &trie->marks, ctx);
    if (status == WGF_OK) {
        status = add_equations(&weighing, trie, query->source, ctx);
    }
    wgf_automaton_free(trie);
    return wgf_weighing_finish(system, &weighing, status);
}
