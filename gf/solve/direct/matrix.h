/* A system as a matrix of polynomials, and the two ways to its determinants. */
#ifndef WGF_GF_SOLVE_DIRECT_MATRIX_H
#define WGF_GF_SOLVE_DIRECT_MATRIX_H

#include "gf/solve/direct/taylor_shift.h"
#include "lib/algebra/formula_internal.h"

typedef struct {
    const wgf_ring *ring;
    slong size;
    fmpz_mpoly_struct *cells; /* (I - M | constants), by rows */
    wgf_budget left;
} wgf_system_matrix;

/* An entry; column `size` holds the constants. */
static inline fmpz_mpoly_struct *wgf_system_matrix_at(const wgf_system_matrix *matrix, slong row,
                                                      slong column)
{
    return matrix->cells + row * (matrix->size + 1) + column;
}

/* The matrix of a system. */
void wgf_system_matrix_init(wgf_system_matrix *matrix, const wgf_system *system,
                            wgf_budget allowance);

/* Frees the matrix. */
void wgf_system_matrix_clear(wgf_system_matrix *matrix);

/* result = left * right, out of the matrix's allowance; false if that does not cover it. */
bool wgf_system_matrix_multiply(wgf_system_matrix *matrix, fmpz_mpoly_t result,
                                const fmpz_mpoly_t left, const fmpz_mpoly_t right);

/* Sets `solution` to y[0], not in lowest terms, and uses up the matrix. Returns false in place of
 * passing the allowance. */
bool wgf_solve_by_bareiss(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx);

/* Whether the matrix is small and sparse enough for wgf_solve_by_minors. */
bool wgf_has_few_minors(const wgf_system_matrix *matrix);

/* As wgf_solve_by_bareiss. */
bool wgf_solve_by_minors(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx);

#endif
