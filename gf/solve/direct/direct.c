/* Solving over the polynomials themselves, with no images. */
#include "gf/solve/direct/matrix.h"
#include "gf/solve/methods.h"

enum {
    MOST_UNKNOWNS = 400,
    VARIABLES_FOR_MINORS = 4 /* with fewer, elimination's products hardly outgrow its result */
};

static bool shift_cells(wgf_system_matrix *matrix)
{
    bool affordable = true;
    for (slong i = 0; i < matrix->size * (matrix->size + 1) && affordable; i++) {
        affordable = wgf_shift_marks(matrix->cells + i, 1, matrix->ring, &matrix->left);
    }
    return affordable;
}

static bool solve_reduced(wgf_formula *function, wgf_system_matrix *matrix, wgf_context *ctx)
{
    bool by_minors = matrix->ring->count >= VARIABLES_FOR_MINORS && wgf_has_few_minors(matrix);
    bool affordable = by_minors ? wgf_solve_by_minors(function, matrix, ctx)
                                : wgf_solve_by_bareiss(function, matrix, ctx);
    if (affordable) {
        wgf_formula_reduce(function);
    }
    return affordable;
}

/* Shifting keeps lowest terms, and the denominator's constant term, since no mark comes without z.
 */
static bool solve_shifted(wgf_formula *function, wgf_system_matrix *matrix, wgf_context *ctx)
{
    if (!shift_cells(matrix) || !solve_reduced(function, matrix, ctx)) {
        return false;
    }
    /* The gamble is won: what remains costs about as much as writing the answer. */
    matrix->left.work = (double)wgf_context_limit(ctx, WGF_LIMIT_WORK);
    return wgf_shift_marks(function->numerator, -1, matrix->ring, &matrix->left) &&
           wgf_shift_marks(function->denominator, -1, matrix->ring, &matrix->left);
}

wgf_formula *wgf_eliminate(const wgf_system *system, double budget, wgf_context *ctx)
{
    double size = (double)system->unknowns;
    if (size > MOST_UNKNOWNS || size * size * size > budget) {
        return NULL;
    }
    wgf_system_matrix matrix;
    double bytes = (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2;
    wgf_system_matrix_init(&matrix, system, (wgf_budget){budget, bytes});
    wgf_formula *function = wgf_formula_new(system->ring);
    bool solved = wgf_is_sparser_shifted(system) ? solve_shifted(function, &matrix, ctx)
                                                 : solve_reduced(function, &matrix, ctx);
    wgf_system_matrix_clear(&matrix);
    if (!solved) {
        wgf_formula_free(function);
        return NULL;
    }
    wgf_unscale(function, system);
    return function;
}
