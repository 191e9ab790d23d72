/* Dense interpolation. A grid has degree + 1 consecutive values on each axis; its points, and the
 * monomials that they determine, are numbered with the last axis running fastest. */
#ifndef WGF_GF_SOLVE_MODULAR_INTERPOLATION_H
#define WGF_GF_SOLVE_MODULAR_INTERPOLATION_H

#include "gf/solve/modular/evaluator.h"

typedef struct {
    slong order;
    slong axes;
    slong *sizes;
    slong points;
} wgf_interpolation_grid;

/* The number of integers that a function on this grid has: those of an image, at each point. */
static inline slong wgf_grid_entries(const wgf_interpolation_grid *grid)
{
    return grid->points * wgf_image_length(grid->order);
}

/* The function modulo one prime. */
typedef struct {
    ulong prime;
    slong number;       /* of the layers before it, to report progress */
    uint64_t seed;      /* picks the grid's corner */
    uint32_t *residues; /* of the entries, for wgf_free; NULL if an image was unlucky */
} wgf_modular_function;

/* Sets the residues of `count` layers, on all threads, with an evaluator for each. */
void wgf_grid_interpolate(wgf_modular_function *layers, slong count,
                          const wgf_interpolation_grid *grid, wgf_evaluator *evaluators,
                          wgf_context *ctx);

/* An estimate of the operations on machine words for one layer. */
double wgf_grid_work(const wgf_interpolation_grid *grid, const wgf_compiled_system *compiled);

#endif
