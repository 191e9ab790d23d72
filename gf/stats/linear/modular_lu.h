/* A sparse integer matrix, and its factors modulo a prime. */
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
    const wgf_ordering *ordering;
    nmod_t prime;
    ulong *entries;   /* of L and U, with the inverses of the pivots */
    ulong *quotients; /* for Shoup's multiplication by the entries */
} wgf_modular_factors;

/* Factors a matrix whose principal minors are not 0, modulo the first prime past a fixed start
 * that divides no pivot. The factors borrow the ordering. */
void wgf_modular_factors_init(wgf_modular_factors *factors, const wgf_integer_matrix *matrix,
                              const wgf_ordering *ordering);

/* Frees the entries; accepts `{0}`. */
void wgf_modular_factors_clear(wgf_modular_factors *factors);

/* Multiplies residues, which are indexed by rank, by the inverse of the matrix. */
void wgf_modular_solve(ulong *residues, const wgf_modular_factors *factors, wgf_side side);

#endif
