/* The vector U, the matrix E and the cluster generating function xi, written out: equations (19)
 * and (25) of Bassino, Clément and Nicodème, "Counting occurrences for a finite set of words". The
 * variables are z, a t = x - 1 for each free count, and the source's symbols. */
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

/* The number of distinct words, which are ordered by pattern and then lexicographically. */
WGF_API slong wgf_clusters_words(const wgf_clusters *clusters);

/* A word in UTF-8, which lives as long as the system. */
WGF_API const char *wgf_clusters_word(const wgf_clusters *clusters, slong word);

/* The number of right extensions from one word to another (Definition 5.8). */
WGF_API slong wgf_clusters_extensions(const wgf_clusters *clusters, slong from, slong to);

/* One of them, shortest first, in UTF-8; it lives as long as the system. */
WGF_API const char *wgf_clusters_extension(const wgf_clusters *clusters, slong from, slong to,
                                           slong index);

/* The list U of the clusters that are one word with its factors (equation 25). */
WGF_API const wgf_array *wgf_clusters_vector_u(const wgf_clusters *clusters);

/* The matrix E of the right extensions (equation 25). */
WGF_API const wgf_array *wgf_clusters_matrix_e(const wgf_clusters *clusters);

/* The generating function of all clusters, xi = U (I - E)^-1 1 (equation 19). */
WGF_API wgf_status wgf_clusters_xi(wgf_formula **xi, const wgf_clusters *clusters,
                                   wgf_context *ctx);

#endif
