#include "gf/cluster/inclusion_exclusion.h"

#include "automata/build/aho_corasick.h"
#include "gf/system/builder.h"
#include "gf/system/opening.h"
#include "lib/base/report.h"

wgf_status wgf_clusters_cover(const wgf_query *query, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (!traits.circular && traits.additive) {
        return WGF_OK;
    }
    const char *obstacle = traits.up_to_symmetry       ? "classes of circular texts"
                           : traits.circular           ? WGF_OPTION("circular")
                           : traits.after              ? WGF_OPTION("after")
                           : query->language_count > 0 ? WGF_OPTION("match")
                           : traits.finite             ? traits.option
                           : traits.anchored           ? "anchors"
                                                       : "infinitely many words";
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "the cluster method counts every occurrence of some words in a linear text, "
                    "so it does not cover %s" WGF_REMEDY "use gf %s",
                    obstacle, WGF_OPTION_AS("method", "transfer"));
}

/* A place is a node of the trie with a history of the source. Under independent letters every node
 * is a place, with its own number; else places are numbered as the equations need them. */
typedef struct {
    const wgf_automaton *trie;
    const wgf_source *source;
    wgf_opening opening;
    wgf_interner places;
    wgf_ids missing; /* room for place_of */
} cluster_equations;

/* The unknowns Y and K of a place. F is unknown 0, and is K of the empty word in history 0. Each K
 * comes after its Y and the K of its node's suffixes, as its terms of delay 0 require. */
static wgf_id y_of(wgf_id place)
{
    return 2 * place - 1;
}

static wgf_id k_of(wgf_id place)
{
    return 2 * place;
}

static wgf_id place_of(cluster_equations *self, wgf_id node, wgf_id history)
{
    if (wgf_source_is_independent(self->source)) {
        return node;
    }
    wgf_id place = WGF_NONE;
    while (node != WGF_NONE &&
           (place = wgf_interner_find(&self->places, (wgf_id[]){node, history}, 2)) == WGF_NONE) {
        wgf_ids_push(&self->missing, node);
        node = node > 0 ? self->trie->links[node] : WGF_NONE;
    }
    while (self->missing.length > 0) {
        node = self->missing.items[--self->missing.length];
        place = wgf_intern(&self->places, (wgf_id[]){node, history}, 2);
    }
    return place;
}

/* Adds the term weight z (x^marks - x^less) U, where the weight is that of an arc of the source,
 * and U is the unknown Y or K at a node, in the history that the arc leads to. */
static void add_step(wgf_system_builder *builder, cluster_equations *self, slong arc, wgf_id marks,
                     wgf_id less, wgf_id (*unknown_of)(wgf_id), wgf_id node)
{
    wgf_id weight = self->source->weight_of[arc];
    if (weight == WGF_NONE || marks == less) {
        return;
    }
    wgf_id history = self->source->graph.arcs[arc].target;
    const wgf_formula *factor = wgf_opening_factor(&self->opening, arc);
    const wgf_formula *potential = wgf_opening_potential(&self->opening, history);
    wgf_id onward = factor != NULL
                        ? wgf_marked_quotient(builder, factor->numerator, marks, less, potential)
                        : wgf_marked_weight(builder, weight, marks, less);
    wgf_system_add(builder->system,
                   (wgf_term){unknown_of(place_of(self, node, history)), 1, onward});
    if (factor != NULL && potential != NULL && unknown_of == k_of) {
        /* The empty text, which K leaves out in a history with a potential. */
        wgf_id last = wgf_marked_quotient(builder, factor->numerator, marks, less, NULL);
        wgf_system_add(builder->system, (wgf_term){WGF_NONE, 1, last});
    }
}

/* Adds the sum over the children of a node, as in the equation of Y. */
static void add_children(wgf_system_builder *builder, cluster_equations *self, wgf_id node,
                         wgf_id history)
{
    const wgf_automaton *trie = self->trie;
    slong letters = trie->alphabet->size;
    for (wgf_letter letter = 0; letter < letters; letter++) {
        if (!trie->extends[node * letters + letter]) {
            continue;
        }
        wgf_id child = trie->next[node * letters + letter];
        wgf_id link = trie->links[child];
        slong end = 0;
        for (slong arc = wgf_source_arcs(&end, self->source, history, letter); arc < end; arc++) {
            add_step(builder, self, arc, trie->outputs[child], WGF_MARKED_FORBIDDEN, y_of, child);
            add_step(builder, self, arc, trie->outputs[child], trie->outputs[link], k_of, link);
        }
    }
}

/* Adds what a text may be besides a cluster and the rest: empty, or a letter and the rest. */
static void add_plain_letters(wgf_system_builder *builder, cluster_equations *self, wgf_id history)
{
    if (history == 0 || wgf_opening_potential(&self->opening, history) == NULL) {
        wgf_system_add(builder->system, (wgf_term){WGF_NONE, 0, WGF_ONE});
    }
    const slong *first = self->source->graph.first + history;
    for (slong arc = first[0]; arc < first[1]; arc++) {
        add_step(builder, self, arc, WGF_UNMARKED, WGF_MARKED_FORBIDDEN, k_of, 0);
    }
}

/* At the empty word, Y holds all of the equation of F, and K is Y. */
static void add_place(wgf_system_builder *builder, cluster_equations *self, wgf_id place)
{
    wgf_system *system = builder->system;
    const wgf_id *key = wgf_source_is_independent(self->source)
                            ? (const wgf_id[]){place, 0}
                            : wgf_interner_key(&self->places, place);
    wgf_id node = key[0];
    wgf_id history = key[1];
    if (node == 0) {
        add_plain_letters(builder, self, history);
    }
    add_children(builder, self, node, history);
    wgf_system_end_equation(system);
    if (place == 0) {
        return;
    }
    wgf_system_add(system, (wgf_term){y_of(place), 0, WGF_ONE});
    if (node > 0) {
        wgf_id suffix = place_of(self, self->trie->links[node], history);
        wgf_system_add(system, (wgf_term){k_of(suffix), 0, WGF_ONE});
    }
    wgf_system_end_equation(system);
}

static wgf_status add_equations(wgf_system_builder *builder, const void *data, wgf_context *ctx)
{
    cluster_equations *self = *(cluster_equations *const *)data;
    wgf_status status = WGF_OK;
    if (self->opening.lasting != NULL) {
        wgf_graph graph = wgf_graph_of_weights(self->source);
        status = wgf_opening_weigh(&self->opening, &graph, builder->system, ctx);
        wgf_graph_clear(&graph);
    }
    const slong *places =
        wgf_source_is_independent(self->source) ? &self->trie->states : &self->places.count;
    for (wgf_id place = place_of(self, 0, 0); status == WGF_OK && place < *places; place++) {
        add_place(builder, self, place);
        status = wgf_system_check(builder->system, ctx);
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
    cluster_equations self = {trie, .source = query->source};
    status = status == WGF_OK ? wgf_opening_init(&self.opening, query->source, ctx) : status;
    if (status == WGF_OK) {
        wgf_query asked = *query;
        asked.source = self.opening.lasting != NULL ? self.opening.lasting : query->source;
        status = wgf_system_build(system, &asked, &trie->marks, add_equations,
                                  &(cluster_equations *){&self}, ctx);
    }
    wgf_opening_clear(&self.opening);
    wgf_interner_clear(&self.places);
    wgf_ids_clear(&self.missing);
    wgf_ids_clear(&patterns);
    wgf_automaton_free(trie);
    return status;
}
