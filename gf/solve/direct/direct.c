/* The direct solver, which works in x or in t = x - 1, whichever makes the equations shorter.
 * Clusters are sums of products of the t, and a product of k of them has 2^k terms in the x: with
 * 16 marks, t halves the time. */
#include "gf/solve/direct/matrix.h"
#include "gf/solve/methods.h"
#include "lib/algebra/detached.h"

enum {
    MOST_UNKNOWNS = 400,
    VARIABLES_FOR_MINORS = 4, /* with fewer, elimination's products hardly outgrow its result */
    WORK_TO_COMPARE = 1000000,
    SHARE_OF_MODULAR = 6,
    SHARE_OF_LIMIT = 400 /* a question that neither solver can answer is refused in seconds */
};

/* Puts x + step in place of each mark x, by Taylor's formula: each pass adds the next derivative,
 * in time linear in the terms. A failure leaves the polynomial spoilt. */
static wgf_status taylor_shift(fmpz_mpoly_t polynomial, slong step, const wgf_ring *ring,
                               wgf_budget *budget, wgf_context *ctx)
{
    int *occurs = WGF_NEW(int, ring->count);
    fmpz_mpoly_used_vars(occurs, polynomial, ring->ctx);
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, ring->ctx);
    wgf_status status = WGF_OK;
    for (slong v = 0; v < ring->count && status == WGF_OK; v++) {
        if (occurs[v] && ring->variables[v].role == WGF_ROLE_MARK) {
            fmpz_mpoly_derivative(part, polynomial, v, ring->ctx);
        }
        for (ulong order = 1; part->length > 0 && status == WGF_OK; order++) {
            fmpz_mpoly_scalar_mul_si(part, part, step, ring->ctx);
            fmpz_mpoly_scalar_divexact_ui(part, part, order, ring->ctx);
            fmpz_mpoly_add(polynomial, polynomial, part, ring->ctx);
            fmpz_mpoly_derivative(part, part, v, ring->ctx);
            double bytes = wgf_polynomial_bytes(polynomial, ring);
            status = wgf_budget_spend(budget, bytes, 4 * bytes, ctx);
        }
    }
    fmpz_mpoly_clear(part, ring->ctx);
    wgf_free(occurs);
    return status;
}

/* Coefficients that are dear to shift have high powers or many marks, and only grow by it. */
static wgf_status compare_x_with_t(bool *shorter_in_t, const wgf_system *system, wgf_context *ctx)
{
    const wgf_coefficients *table = &system->coefficients;
    wgf_budget budget = {WORK_TO_COMPARE, WORK_TO_COMPARE};
    fmpz_mpoly_t shifted;
    fmpz_mpoly_init(shifted, system->ring->ctx);
    wgf_status status = WGF_OK;
    slong gain = 0;
    for (slong i = 0; i < table->count && status == WGF_OK; i++) {
        fmpz_mpoly_set(shifted, table->values + i, system->ring->ctx);
        status = taylor_shift(shifted, 1, system->ring, &budget, ctx);
        gain += table->values[i].length - shifted->length;
    }
    fmpz_mpoly_clear(shifted, system->ring->ctx);
    *shorter_in_t = status == WGF_OK && gain > 0;
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

static wgf_status solve_in_x(wgf_formula *function, wgf_system_matrix *matrix, wgf_context *ctx)
{
    bool by_minors = matrix->ring->count >= VARIABLES_FOR_MINORS;
    wgf_status status =
        (by_minors ? wgf_solve_by_minors : wgf_solve_by_bareiss)(function, matrix, ctx);
    return status == WGF_OK ? wgf_formula_reduce_detached(function, ctx) : status;
}

/* A shift keeps lowest terms. It also keeps D(0), since no mark comes without z. */
static wgf_status solve_in_t(wgf_formula *function, wgf_system_matrix *matrix, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < matrix->size * (matrix->size + 1) && status == WGF_OK; i++) {
        status = taylor_shift(matrix->entries + i, 1, matrix->ring, &matrix->budget, ctx);
    }
    status = status == WGF_OK ? solve_in_x(function, matrix, ctx) : status;
    /* What remains costs about as much as writing the answer, which any solver must. */
    matrix->budget.work = (double)wgf_context_limit(ctx, WGF_LIMIT_WORK);
    fmpz_mpoly_struct *parts[] = {function->numerator, function->denominator};
    for (int i = 0; i < 2 && status == WGF_OK; i++) {
        status = taylor_shift(parts[i], -1, matrix->ring, &matrix->budget, ctx);
    }
    return status;
}

wgf_status wgf_solve_direct(wgf_formula **function, const wgf_system *system, double work,
                            wgf_context *ctx)
{
    double size = (double)system->unknowns;
    if (size > MOST_UNKNOWNS || size * size * size > work) {
        return WGF_OK;
    }
    wgf_system_matrix matrix;
    double bytes = (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2;
    wgf_system_matrix_init(&matrix, system, (wgf_budget){work, bytes});
    wgf_formula *found = wgf_formula_new(system->ring);
    bool in_t = false;
    wgf_status status = compare_x_with_t(&in_t, system, ctx);
    status = status == WGF_OK ? (in_t ? solve_in_t : solve_in_x)(found, &matrix, ctx) : status;
    wgf_system_matrix_clear(&matrix);
    status = status == WGF_OK ? wgf_unscale(found, system->scale, ctx) : status;
    if (status != WGF_OK) {
        wgf_formula_free(found);
        return status == WGF_PAST_LIMIT ? WGF_OK : status;
    }
    *function = found;
    return WGF_OK;
}

wgf_status wgf_attempt_direct(wgf_formula **function, double *tried, const wgf_system *system,
                              double modular_work, wgf_context *ctx)
{
    double most = (double)wgf_context_limit(ctx, WGF_LIMIT_WORK) / SHARE_OF_LIMIT;
    double work = FLINT_MIN(modular_work / SHARE_OF_MODULAR, most);
    if (work <= 2 * *tried) {
        return WGF_OK;
    }
    *tried = work;
    return wgf_solve_direct(function, system, work, ctx);
}
