/* Right extensions from suffix links, after section 5.4 of Bassino, Clément and Nicodème.
 *
 * An overlap is a state h of the Aho-Corasick automaton that is a proper suffix of some word. A
 * step leads from an overlap, or from the empty word, to the end of a word that has it as a proper
 * prefix, and weighs Phi of equation 26. U and E are sums of steps. */
#ifndef WGF_GF_CLUSTER_RIGHT_EXTENSIONS_H
#define WGF_GF_CLUSTER_RIGHT_EXTENSIONS_H

#include "gf/system/coefficients.h"
#include "lib/model/query_internal.h"

/* Lists side by side: list i is items[first[i]] to items[first[i + 1] - 1]. */
typedef struct {
    slong *first;
    wgf_id *items;
} wgf_buckets;

/* Sorts pairs (list, item) into `count` lists, keeping their order. */
wgf_buckets wgf_buckets_of(const wgf_ids *pairs, slong count);

/* Frees the lists. */
void wgf_buckets_clear(wgf_buckets *buckets);

typedef struct {
    wgf_id overlap; /* 0 for the empty word */
    wgf_id word;
    wgf_id letters;     /* those that it adds, which is its power of z */
    wgf_id coefficient; /* its weight without z, times scale^letters */
} wgf_step;

/* `{0}` is the empty set. */
typedef struct {
    wgf_ring *ring;
    wgf_interner words;
    slong overlaps;
    wgf_buckets ending; /* for each overlap but 0, the words that end with it */
    slong step_count;
    slong step_capacity;
    wgf_step *steps; /* by word, and then shortest first */
    wgf_coefficients coefficients;
    wgf_scaled_weights weights;
} wgf_extensions;

/* Fills an empty set for a query that the cluster method covers and that has only free and
 * forbidden counts. The set is to be cleared whatever the status. */
wgf_status wgf_extensions_init(wgf_extensions *extensions, const wgf_query *query,
                               wgf_context *ctx);

/* Frees the set. */
void wgf_extensions_clear(wgf_extensions *extensions);

#endif
