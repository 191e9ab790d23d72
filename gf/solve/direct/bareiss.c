/* Bareiss's fraction-free elimination, on a sparse matrix. A row with 0 in the pivot's column is
 * not updated; it remembers the last pivot that did update it, by which its next update divides
 * exactly. Every pivot has constant term 1, so none vanishes. */
#include "gf/solve/direct/matrix.h"

enum {
    WORK_A_QUOTIENT = 80 /* for each pair of terms of a quotient and its divisor */
};

typedef struct {
    wgf_system_matrix *matrix; /* 0 where eliminated */
    fmpz_mpoly_struct *pivots; /* 1, then those used so far */
    slong steps;
    slong *levels;               /* for each row, the index of the last pivot that updated it */
    fmpz_mpoly_struct *products; /* scratch space for two, and then one that stays 0 */
} elimination;

/* Markowitz's rule: the unknown with the least product of the terms in its row and column. */
static slong choose_pivot(wgf_system_matrix *matrix)
{
    slong best = 0;
    double least = 0;
    for (slong k = 1; k < matrix->size; k++) {
        if (wgf_entry(matrix, k, k)->length == 0) {
            continue;
        }
        double row = 0;
        double column = 0;
        for (slong other = 0; other < matrix->size; other++) {
            row += (double)wgf_entry(matrix, k, other)->length;
            column += (double)wgf_entry(matrix, other, k)->length;
        }
        if (best == 0 || row * column < least) {
            best = k;
            least = row * column;
        }
        matrix->budget.work -= 4 * (double)matrix->size;
    }
    return best;
}

/* entry = (entry * pivot - across * down) / divisor, with the latest pivot. */
static wgf_status update(elimination *self, fmpz_mpoly_t entry, const fmpz_mpoly_t across,
                         const fmpz_mpoly_t down, const fmpz_mpoly_t divisor, wgf_context *ctx)
{
    wgf_system_matrix *matrix = self->matrix;
    const wgf_ring *ring = matrix->ring;
    bool crosses = across->length > 0;
    if (entry->length == 0 && !crosses) {
        return WGF_OK;
    }
    wgf_status status =
        wgf_budget_multiply(self->products, entry, self->pivots + self->steps, matrix, ctx);
    if (status == WGF_OK && crosses) {
        status = wgf_budget_multiply(self->products + 1, across, down, matrix, ctx);
        fmpz_mpoly_sub(self->products, self->products, self->products + 1, ring->ctx);
    }
    if (status == WGF_OK) {
        matrix->budget.bytes += wgf_polynomial_bytes(entry, ring);
        /* FLINT's threaded division spends most of its time spinning on a lock. */
        fmpz_mpoly_divides_monagan_pearce(entry, self->products, divisor, ring->ctx);
        matrix->budget.work -= WORK_A_QUOTIENT * (double)entry->length * (double)divisor->length;
        matrix->budget.bytes -= wgf_polynomial_bytes(entry, ring);
    }
    return status;
}

static wgf_status eliminate_unknown(elimination *self, slong k, wgf_context *ctx)
{
    wgf_system_matrix *matrix = self->matrix;
    const fmpz_mpoly_ctx_struct *ring = matrix->ring->ctx;
    wgf_status status = wgf_progress(ctx, "eliminating", (double)self->steps, (double)matrix->size);
    const fmpz_mpoly_struct *zero = self->products + 2;
    /* The pivot's row first catches up with the pivots that passed it by. */
    for (slong j = 0; j <= matrix->size && status == WGF_OK && self->levels[k] < self->steps; j++) {
        status =
            update(self, wgf_entry(matrix, k, j), zero, zero, self->pivots + self->levels[k], ctx);
    }
    fmpz_mpoly_swap(self->pivots + ++self->steps, wgf_entry(matrix, k, k), ring);
    for (slong i = 0; i < matrix->size && status == WGF_OK; i++) {
        fmpz_mpoly_struct *down = wgf_entry(matrix, i, k);
        if (down->length == 0) {
            continue;
        }
        for (slong j = 0; j <= matrix->size && status == WGF_OK; j++) {
            if (j != k) {
                status = update(self, wgf_entry(matrix, i, j), wgf_entry(matrix, k, j), down,
                                self->pivots + self->levels[i], ctx);
            }
        }
        fmpz_mpoly_zero(down, ring);
        self->levels[i] = self->steps;
    }
    for (slong j = 0; j <= matrix->size; j++) {
        fmpz_mpoly_realloc(wgf_entry(matrix, k, j), 0, ring);
    }
    return status;
}

wgf_status wgf_solve_by_bareiss(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx)
{
    const wgf_ring *ring = matrix->ring;
    elimination self = {.matrix = matrix,
                        .pivots = wgf_polynomials_new(matrix->size, ring),
                        .levels = WGF_NEW(slong, matrix->size),
                        .products = wgf_polynomials_new(3, ring)};
    fmpz_mpoly_one(self.pivots, ring->ctx);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && self.steps < matrix->size - 1) {
        status = eliminate_unknown(&self, choose_pivot(matrix), ctx);
    }
    fmpz_mpoly_swap(solution->numerator, wgf_entry(matrix, 0, matrix->size), ring->ctx);
    fmpz_mpoly_swap(solution->denominator, wgf_entry(matrix, 0, 0), ring->ctx);
    wgf_polynomials_free(self.pivots, matrix->size, ring);
    wgf_polynomials_free(self.products, 3, ring);
    wgf_free(self.levels);
    return status;
}
