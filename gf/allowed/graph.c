#include "gf/allowed/graph.h"

#include <string.h>

#include "automata/build/automaton_internal.h"
#include "automata/product/condition_product.h"
#include "lib/base/report.h"

/* A node's key holds these, and then its counters. */
enum {
    KEY_STATE,
    KEY_ORIGIN, /* WGF_NONE on a line */
    KEY_COUNTERS
};

typedef struct {
    const wgf_query *query;
    wgf_automaton *automaton;
    wgf_interner keys;
    slong key_length;
    wgf_id *key;
} search;

static wgf_id follow(search *found, slong node, wgf_letter letter)
{
    wgf_id *key = found->key;
    memcpy(key, wgf_interner_key(&found->keys, node), found->key_length * sizeof *key);
    key[KEY_STATE] = wgf_automaton_next(found->automaton, key[KEY_STATE], letter);
    wgf_id marks = found->automaton->outputs[key[KEY_STATE]];
    if (marks == WGF_MARKED_FORBIDDEN ||
        !wgf_condition_state_advance(key + KEY_COUNTERS, found->query, &found->automaton->marks,
                                     marks)) {
        return WGF_NONE;
    }
    return wgf_intern(&found->keys, key, found->key_length);
}

static bool accepts(const search *found, slong node)
{
    const wgf_id *key = wgf_interner_key(&found->keys, node);
    bool closes = key[KEY_ORIGIN] == WGF_NONE || key[KEY_ORIGIN] == key[KEY_STATE];
    return closes && wgf_condition_state_hold(key + KEY_COUNTERS, found->query);
}

/* A ring lies on exactly one closed path of the automaton, which may begin in any state. */
static void add_starts(search *found, bool is_ring)
{
    for (slong state = 0; state < (is_ring ? found->automaton->states : 1); state++) {
        if (!is_ring || !wgf_automaton_is_forbidden(found->automaton, state)) {
            found->key[KEY_STATE] = state;
            found->key[KEY_ORIGIN] = is_ring ? state : WGF_NONE;
            wgf_intern(&found->keys, found->key, found->key_length);
        }
    }
}

static wgf_status check_size(const wgf_text_graph *graph, const search *found, wgf_context *ctx)
{
    const char *what = "the automaton with its counters";
    const char *remedy = "ask with fewer conditions, or for shorter texts";
    double bytes = wgf_interner_bytes(&found->keys) + (double)graph->next.capacity * sizeof(wgf_id);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, (double)found->keys.count, what, remedy);
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, 2 * bytes, what, remedy) : status;
}

static wgf_status explore(wgf_text_graph *graph, search *found, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    slong node = 0;
    wgf_ids_push(&graph->within, found->keys.count);
    for (slong depth = 0; depth < graph->length && node < found->keys.count; depth++) {
        for (slong end = found->keys.count; node < end && status == WGF_OK; node++) {
            for (wgf_letter letter = 0; letter < graph->letters; letter++) {
                wgf_ids_push(&graph->next, follow(found, node, letter));
            }
            status = check_size(graph, found, ctx);
        }
        if (status != WGF_OK) {
            return status;
        }
        wgf_ids_push(&graph->within, found->keys.count);
        wgf_progress(ctx, "following the conditions", (double)found->keys.count, 0);
    }
    graph->nodes = found->keys.count;
    graph->accepting = WGF_NEW(bool, graph->nodes);
    for (node = 0; node < graph->nodes; node++) {
        graph->accepting[node] = accepts(found, node);
    }
    return WGF_OK;
}

wgf_status wgf_text_graph_init(wgf_text_graph *graph, const wgf_query *query, slong length,
                               wgf_context *ctx)
{
    *graph = (wgf_text_graph){.length = length, .letters = query->source->alphabet->size};
    search found = {.query = query};
    wgf_status status = wgf_automaton_of_counts(&found.automaton, query, &(wgf_ids){0}, ctx);
    if (status != WGF_OK) {
        return status;
    }
    found.key_length = KEY_COUNTERS + wgf_condition_state_length(query);
    found.key = WGF_NEW(wgf_id, found.key_length);
    add_starts(&found, (query->counting & WGF_COUNT_CIRCULAR) != 0 && length > 0);
    graph->starts = found.keys.count;
    status = explore(graph, &found, ctx);
    wgf_free(found.key);
    wgf_interner_clear(&found.keys);
    wgf_automaton_free(found.automaton);
    return status;
}

void wgf_text_graph_clear(wgf_text_graph *graph)
{
    wgf_ids_clear(&graph->next);
    wgf_ids_clear(&graph->within);
    wgf_free(graph->accepting);
    graph->accepting = NULL;
}

slong wgf_text_graph_width(const wgf_text_graph *graph, slong remaining)
{
    return graph->within.items[FLINT_MIN(graph->length - remaining, graph->within.length - 1)];
}
