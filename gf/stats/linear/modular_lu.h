/* The LU factorisation of a sparse integer matrix modulo a prime. */
#ifndef WGF_GF_STATS_LINEAR_MODULAR_LU_H
#define WGF_GF_STATS_LINEAR_MODULAR_LU_H

#include "gf/stats/linear/ordering.h"

#include <flint/nmod.h>

/* Laid out as a wgf_sparse, but a column may come twice in a row. */
typedef struct {
    slong size;
    slong *first;
    wgf_id *columns;
    fmpz *values;
} wgf_integer_matrix;

typedef struct {
    wgf_ordering ordering;
    nmod_t prime;
    ulong *entries;   /* of L and U, laid out by the ordering, with the pivots inverted */
    ulong *quotients; /* for Shoup's multiplication by the entries */
} wgf_modular_lu;

/* Factors a matrix whose principal minors are not 0, modulo the first prime past a fixed start
 * that divides no pivot. Off the diagonal, its entries must lie where those of `shape` do. The
 * factors are to be cleared whatever the status. */
wgf_status wgf_modular_lu_init(wgf_modular_lu *factors, const wgf_integer_matrix *matrix,
                               const wgf_sparse *shape, wgf_context *ctx);

/* Frees the factors; accepts `{0}`. */
void wgf_modular_lu_clear(wgf_modular_lu *factors);

/* Multiplies residues, indexed by position in the ordering, by the inverse of the matrix. */
void wgf_modular_lu_solve(ulong *residues, const wgf_modular_lu *factors,
                          wgf_orientation orientation);

#endif
