/* Exact transition matrices of weighted automata: sparse, square, and over one denominator. */
#ifndef WGF_GF_STATS_LINEAR_SPARSE_H
#define WGF_GF_STATS_LINEAR_SPARSE_H

#include "automata/product/weighted_automaton.h"
#include "gf/stats/linear/vector.h"

typedef struct {
    const wgf_ring *ring;
    const fmpz_mpoly_struct *scale; /* the denominator */
    slong size;
    slong *first; /* row s has entries first[s] to first[s + 1] - 1, in distinct columns */
    wgf_id *columns;
    fmpz_mpoly_struct *values;
} wgf_sparse;

/* Whether a vector v is a column, so that a matrix A takes it to A v, or a row, taken to v A. */
typedef enum {
    WGF_COLUMN_VECTOR,
    WGF_ROW_VECTOR
} wgf_orientation;

/* Sets `probabilities` to a source read as probabilities, and `weights` to its weights over one
 * denominator. It is WGF_PAST_LIMIT if that is too long for any matrix to fit. Both start as 0, and
 * are to be freed whatever the status. */
wgf_status wgf_exact_probabilities(wgf_source **probabilities, wgf_scaled_weights *weights,
                                   const wgf_source *source, wgf_context *ctx);

/* The matrix in which an edge counts as its weight times factors[its marks], or just its weight
 * if `factors` is NULL. The rows of `absorbing` states, if that is not NULL, are 0. The matrix
 * borrows `weights`, and is to be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_sparse_init(wgf_sparse *matrix,
                                          const wgf_weighted_automaton *automaton,
                                          const wgf_scaled_weights *weights, const fmpz *factors,
                                          const bool *absorbing, wgf_context *ctx);

/* Frees the entries; accepts `{0}`. */
void wgf_sparse_clear(wgf_sparse *matrix);

/* WGF_OK if there is room for such a matrix and `vectors` vectors of small entries. */
wgf_status wgf_sparse_check_room(const wgf_weighted_automaton *automaton,
                                 const wgf_scaled_weights *weights, double vectors,
                                 wgf_context *ctx);

/* Adds to `sum` the product of the matrix and `entries`, all without denominators. */
WGF_MUST_CHECK wgf_status wgf_sparse_accumulate(fmpz_mpoly_struct *sum, const wgf_sparse *matrix,
                                                const fmpz_mpoly_struct *entries,
                                                wgf_orientation orientation, wgf_context *ctx);

/* Adds to `sum` the product of the matrix and `vector`. */
WGF_MUST_CHECK wgf_status wgf_sparse_addmul(wgf_vector *sum, const wgf_sparse *matrix,
                                            const wgf_vector *vector, wgf_orientation orientation,
                                            wgf_context *ctx);

#endif
