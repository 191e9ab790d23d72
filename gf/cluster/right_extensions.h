/* Right extensions from suffix links: Definition 5.8 and equations (23) to (26) of Bassino, Clément
 * and Nicodème, "Counting occurrences for a finite set of words".
 *
 * An overlap is a state h of the Aho-Corasick automaton that is a proper suffix of some word;
 * overlap 0 is the empty word. If h is a proper prefix of word j, then Phi_j(h) of equation (26) is
 * the weight of the rest of j. By equation (25), U_j = Phi_j(0), and E_ij is the sum of Phi_j(h)
 * over the overlaps h other than 0 that end word i. */
#ifndef WGF_GF_CLUSTER_RIGHT_EXTENSIONS_H
#define WGF_GF_CLUSTER_RIGHT_EXTENSIONS_H

#include "gf/system/coefficients.h"
#include "gf/variables.h"
#include "lib/graph/graph.h"

/* What messages call this work, and their remedy. */
#define WGF_WRITING_CLUSTERS "writing out the cluster system"
#define WGF_WRITING_CLUSTERS_REMEDY                                                                \
    "gf needs no such matrix, and " WGF_OPTION("total") " or " WGF_OPTION(                         \
        "avoid") " needs fewer variables"

/* Phi_j(h) = coefficient * (z / scale)^letters. */
typedef struct {
    wgf_id letters;
    wgf_id coefficient;
    wgf_id suffix; /* numbers those letters: the index of the Phi before any splitting */
} wgf_phi;

/* `{0}` is the empty set. The graph's states are the overlaps and then the words. An overlap has an
 * arc to each word that it begins, labelled by the index of that Phi. A word has an arc to each
 * overlap other than 0 that ends it, longest first. A word is a row of U and E, or several after
 * wgf_extensions_split. */
typedef struct {
    wgf_variables variables;
    wgf_interner words;
    wgf_ids rows; /* pairs of a word and the history in which it ends */
    slong starts; /* the first overlaps, which are the empty word in each history */
    slong overlaps;
    wgf_graph graph;
    wgf_phi *phis; /* by word, and then shortest first */
    slong phi_count;
    wgf_coefficients coefficients;
    wgf_scaled_weights weights;
    slong size;   /* the rows of the largest matrix */
    double bytes; /* that the written system is expected to take */
} wgf_extensions;

/* Fills an empty set for a query that the cluster method covers and that has only free and
 * forbidden counts. Unless the letters are independent, their weights are left to
 * wgf_extensions_split. The set is to be cleared whatever the status. */
wgf_status wgf_extensions_init(wgf_extensions *extensions, const wgf_query *query,
                               wgf_context *ctx);

/* WGF_OK if the written system, with a square matrix of `size` rows, is within the limits. */
wgf_status wgf_extensions_check(wgf_extensions *extensions, slong size, wgf_context *ctx);

/* The same after adding a Phi of this weight and length, whose overlap ends so many rows. */
wgf_status wgf_extensions_make_room(wgf_extensions *extensions, const fmpz_mpoly_t weight,
                                    slong letters, slong rows, wgf_context *ctx);

/* Frees the set. */
void wgf_extensions_clear(wgf_extensions *extensions);

#endif
