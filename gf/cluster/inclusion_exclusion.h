/* The cluster route: Theorem 5.18 of Bassino, Clément and Nicodème, "Counting occurrences for a
 * finite set of words", gathered along suffix links so that it is as sparse as the trie.
 *
 * F = 1 + (A + xi) F, where A is the weight of one letter and xi that of one cluster. Let Y[h] be
 * the rest of a cluster whose next word is known to begin with h, followed by any text, and let
 * K[h] be the sum of Y over h and its suffixes in the trie, where the empty suffix gives F. With
 * X(c) the product of the marks x = 1 + t of the words that are suffixes of c,
 *
 *     Y[h] = sum over children c = h a of  weight(a) z (X(c) Y[c] + (X(c) - X(link c)) K[link c]).
 *
 * The first part reads on, and the words that end here are factors, each chosen or not. The second
 * ends the word at c, for t(c) X(link c), and goes on to any of its right extensions. */
#ifndef WGF_GF_CLUSTER_INCLUSION_EXCLUSION_H
#define WGF_GF_CLUSTER_INCLUSION_EXCLUSION_H

#include "gf/system/system.h"
#include "lib/model/query.h"

/* The system of a query that wgf_clusters_cover accepts, with a mark for each count that is not
 * forbidden. Other conditions are not applied. */
wgf_status wgf_cluster_system(wgf_system **system, const wgf_query *query, wgf_context *ctx);

#endif
