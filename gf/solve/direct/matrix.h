/* A system y = M y + b as the matrix (I - M | b) of polynomials, and two ways to y[0] from it.
 *
 * All work is paid from a budget. Where that runs out, these functions return WGF_PAST_LIMIT and
 * set no message. */
#ifndef WGF_GF_SOLVE_DIRECT_MATRIX_H
#define WGF_GF_SOLVE_DIRECT_MATRIX_H

#include "gf/solve/solve.h"

/* What a computation may still use. */
typedef struct {
    double work;
    double bytes;
} wgf_budget;

typedef struct {
    const wgf_ring *ring;
    slong size;
    fmpz_mpoly_struct *entries; /* by rows */
    wgf_budget budget;
} wgf_system_matrix;

/* Takes `work` from the budget, which must also have `bytes` to spare, and polls. */
wgf_status wgf_budget_spend(wgf_budget *budget, double work, double bytes, wgf_context *ctx);

/* The matrix of a system. */
void wgf_system_matrix_init(wgf_system_matrix *matrix, const wgf_system *system, wgf_budget budget);

/* Frees the matrix. */
void wgf_system_matrix_clear(wgf_system_matrix *matrix);

/* An entry; column `size` holds b. */
static inline fmpz_mpoly_struct *wgf_entry(const wgf_system_matrix *matrix, slong row, slong column)
{
    return matrix->entries + row * (matrix->size + 1) + column;
}

/* result = left * right, paid from the matrix's budget. */
wgf_status wgf_budget_multiply(fmpz_mpoly_t result, const fmpz_mpoly_t left,
                               const fmpz_mpoly_t right, wgf_system_matrix *matrix,
                               wgf_context *ctx);

/* Sets `solution` to y[0], not in lowest terms, and uses up the matrix. */
wgf_status wgf_solve_by_bareiss(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx);

/* As wgf_solve_by_bareiss, to which it leaves a matrix that would have too many minors. */
wgf_status wgf_solve_by_minors(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx);

#endif
