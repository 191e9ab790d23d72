/* The vector U, the matrix E and the cluster generating function xi, written out: equations (19)
 * and (25) of Bassino, Clément and Nicodème, "Counting occurrences for a finite set of words". The
 * variables are z, a t = x - 1 for each free count, and the source's symbols.
 *
 * Under a source with several states, of which 0 starts, a word is listed once for each state in
 * which it can end. Then xi is a matrix over the states, as is the weight A of one letter, and the
 * texts have the generating function (1, 0, ...) (I - A z - xi)^-1 1. */
#ifndef WGF_GF_CLUSTER_CLUSTERS_H
#define WGF_GF_CLUSTER_CLUSTERS_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

typedef struct wgf_clusters wgf_clusters;

/* The system of a query that the cluster method covers and whose only conditions forbid. It
 * borrows the query. */
WGF_API wgf_status wgf_clusters_new(wgf_clusters **clusters, const wgf_query *query,
                                    wgf_context *ctx);

/* Frees the system. */
WGF_API void wgf_clusters_free(wgf_clusters *clusters);

/* The number of words, which are ordered by pattern, then lexicographically, and then by the
 * state in which they end. */
WGF_API slong wgf_clusters_words(const wgf_clusters *clusters);

/* A word in UTF-8, which lives as long as the system. */
WGF_API const char *wgf_clusters_word(const wgf_clusters *clusters, slong word);

/* The state of the source in which a word ends. */
WGF_API slong wgf_clusters_end_state(const wgf_clusters *clusters, slong word);

/* The name of a state, which in a chain is its context, or "". It lives as long as the source. */
WGF_API const char *wgf_clusters_state_name(const wgf_clusters *clusters, slong state);

/* The number of right extensions from one word to another (Definition 5.8). */
WGF_API slong wgf_clusters_extensions(const wgf_clusters *clusters, slong from, slong to);

/* One of them, shortest first, in UTF-8; it lives as long as the system. */
WGF_API const char *wgf_clusters_extension(const wgf_clusters *clusters, slong from, slong to,
                                           slong index);

/* The matrix A of the weight of all letters, with a row and a column for each state. */
WGF_API const wgf_array *wgf_clusters_matrix_a(const wgf_clusters *clusters);

/* The list U of the clusters that are one word with its factors (equation 25). It has a column for
 * each state in which the word may start. */
WGF_API const wgf_array *wgf_clusters_vector_u(const wgf_clusters *clusters);

/* The matrix E of the right extensions (equation 25). */
WGF_API const wgf_array *wgf_clusters_matrix_e(const wgf_clusters *clusters);

/* The generating function of all clusters, xi = U (I - E)^-1 1 (equation 19). A source with
 * several states is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_clusters_xi(wgf_formula **xi, const wgf_clusters *clusters,
                                   wgf_context *ctx);

/* The same for any source: entry (s, t) is for the clusters that lead from state s to state t. */
WGF_API wgf_status wgf_clusters_matrix_xi(wgf_array **xi, const wgf_clusters *clusters,
                                          wgf_context *ctx);

#endif
