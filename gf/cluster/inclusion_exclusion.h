/* The cluster route: Theorem 5.18 and equation (22) of Bassino, Clément and Nicodème, "Counting
 * occurrences for a finite set of words",
 *
 *     F(z, x) = 1 / (1 - A(z) - xi(z, x - 1)),  or  F = 1 + (A + xi) F,
 *
 * where A is the weight of one letter and xi that of one cluster. The sums over right extensions in
 * xi, equations (19) and (25), are gathered along suffix links, so the system is as sparse as the
 * trie of the words.
 *
 * For a node h of the trie, let Y[h] be the rest of a cluster whose next word is known to begin
 * with h, followed by any text. Let K[h] be the sum of Y over h and its suffixes in the trie, where
 * the empty suffix gives F. With X(c) the product of the marks x = 1 + t of the words that are
 * suffixes of c, equation (26) becomes
 *
 *     Y[h] = sum over children c = h a of  weight(a) z (X(c) Y[c] + (X(c) - X(link c)) K[link c]).
 *
 * The first part reads on, and the words that end here are factors, each distinguished or not. The
 * second ends the word at c, with weight t(c) X(link c), and goes on to any right extension.
 *
 * Inclusion and exclusion hold text by text, whatever the weights. So under a source with memory
 * the same equations hold with a matrix for weight(a), whose entry (s, t) is the weight of the arc
 * from history s to t. Y[h] and K[h] then have an entry for each history, and F is that of 0. */
#ifndef WGF_GF_CLUSTER_INCLUSION_EXCLUSION_H
#define WGF_GF_CLUSTER_INCLUSION_EXCLUSION_H

#include "gf/system/system.h"
#include "lib/model/query.h"

/* WGF_OK if the cluster method covers the query, else WGF_BAD_INPUT with the reason. */
wgf_status wgf_clusters_cover(const wgf_query *query, wgf_context *ctx);

/* The system of a query, with a mark for each count that is not forbidden. Other conditions are not
 * applied. It fails as wgf_clusters_cover does. */
wgf_status wgf_cluster_system(wgf_system **system, const wgf_query *query, wgf_context *ctx);

#endif
