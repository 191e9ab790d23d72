#include "gf/cluster/inclusion_exclusion.h"

#include "automata/build/aho_corasick.h"
#include "gf/system/builder.h"
#include "lib/base/report.h"

wgf_status wgf_clusters_cover(const wgf_query *query, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (traits.independent && !traits.circular && traits.additive) {
        return WGF_OK;
    }
    const char *obstacle = !traits.independent         ? "a Markov source"
                           : traits.circular           ? WGF_OPTION("circular")
                           : traits.after              ? WGF_OPTION("after")
                           : query->language_count > 0 ? WGF_OPTION("match")
                           : traits.finite             ? traits.option
                           : traits.anchored           ? "anchors"
                                                       : "infinitely many words";
    return wgf_fail(
        ctx, WGF_BAD_INPUT,
        "the cluster method counts every occurrence in a linear text of independent letters, "
        "so it does not cover %s" WGF_REMEDY "use gf %s",
        obstacle, WGF_OPTION_AS("method", "transfer"));
}

/* The unknowns Y[h] and K[h]. F is unknown 0, and is K of the empty word. Each K[h] comes after
 * Y[h] and the K of h's suffixes, as its terms of delay 0 require. */
static wgf_id y_of(wgf_id state)
{
    return 2 * state - 1;
}

static wgf_id k_of(wgf_id state)
{
    return 2 * state;
}

/* Adds the sum over the children of a state, as in the equation of Y. */
static void add_children(wgf_system_builder *builder, const wgf_automaton *trie, wgf_id state)
{
    slong letters = trie->alphabet->size;
    for (wgf_letter letter = 0; letter < letters; letter++) {
        if (!trie->extends[state * letters + letter]) {
            continue;
        }
        wgf_id child = trie->next[state * letters + letter];
        wgf_id link = trie->links[child];
        wgf_id weight = wgf_source_weight(builder->source, 0, letter);
        wgf_id reading_on =
            wgf_marked_weight(builder, weight, trie->outputs[child], WGF_MARKED_FORBIDDEN);
        wgf_id ending =
            wgf_marked_weight(builder, weight, trie->outputs[child], trie->outputs[link]);
        wgf_system_add(builder->system, (wgf_term){y_of(child), 1, reading_on});
        wgf_system_add(builder->system, (wgf_term){k_of(link), 1, ending});
    }
}

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    const wgf_automaton *trie = data;
    wgf_system *system = builder->system;
    wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
    for (wgf_letter letter = 0; letter < trie->alphabet->size; letter++) {
        wgf_id weight = wgf_source_weight(builder->source, 0, letter);
        wgf_id plain = wgf_marked_weight(builder, weight, WGF_UNMARKED, WGF_MARKED_FORBIDDEN);
        wgf_system_add(system, (wgf_term){k_of(0), 1, plain});
    }
    add_children(builder, trie, 0);
    wgf_system_end_equation(system);
    wgf_status status = WGF_OK;
    for (wgf_id state = 1; state < trie->states && status == WGF_OK; state++) {
        add_children(builder, trie, state);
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
    wgf_status status = wgf_clusters_cover(query, ctx);
    if (status == WGF_OK) {
        status = wgf_automaton_search(&trie, query, &patterns, WGF_SEARCH_LINKED, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_system_build(system, query, &trie->marks, add_equations, trie, ctx);
    }
    wgf_ids_clear(&patterns);
    wgf_automaton_free(trie);
    return status;
}
