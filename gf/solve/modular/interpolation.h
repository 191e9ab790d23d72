/* Evaluation and interpolation modulo one prime, on a dense grid with degree + 1 consecutive values
 * on each axis. Its points, and the monomials that they determine, are numbered with the last axis
 * running fastest. The entries of a function are, for each monomial in turn, its coefficients in D
 * and N in the order of an image. */
#ifndef WGF_GF_SOLVE_MODULAR_INTERPOLATION_H
#define WGF_GF_SOLVE_MODULAR_INTERPOLATION_H

#include "gf/solve/modular/evaluator.h"

typedef struct {
    slong order; /* in z */
    slong axes;
    slong *sizes; /* of each axis */
    slong points;
} wgf_interpolation_grid;

/* The number of entries of a function on this grid. */
static inline slong wgf_grid_entries(const wgf_interpolation_grid *grid)
{
    return grid->points * wgf_image_length(grid->order);
}

/* The function modulo one prime. */
typedef struct {
    ulong prime;
    slong number;       /* of the primes before it, to report progress */
    uint64_t seed;      /* picks the grid's corner */
    uint32_t *residues; /* of the entries, for wgf_free; NULL if an image was unlucky */
} wgf_modular_function;

/* Sets the residues of `count` functions, on all threads, with an evaluator for each thread. The
 * residues are to be freed whatever the status. */
wgf_status wgf_grid_interpolate(wgf_modular_function *functions, slong count,
                                const wgf_interpolation_grid *grid, wgf_evaluator *evaluators,
                                wgf_context *ctx);

/* An estimate of the operations on machine words for one prime. */
double wgf_grid_work(const wgf_interpolation_grid *grid, const wgf_compiled_system *compiled);

#endif
