/* Bareiss's elimination on a sparse matrix. A row that a pivot does not touch is left as it is,
 * and remembers the last pivot that did, by which its next update divides exactly. Pivots start
 * with 1, so none vanishes. */
#include "gf/solve/direct/matrix.h"

#include "lib/base/report.h"

enum {
    WORK_A_QUOTIENT = 80 /* for each pair of terms of a quotient and its divisor */
};

typedef struct {
    wgf_system_matrix *matrix; /* 0 where eliminated */
    fmpz_mpoly_struct *pivots; /* 1, then those used so far */
    slong steps;
    slong *levels; /* of each row: an index into `pivots` */
    fmpz_mpoly_t products[2];
    fmpz_mpoly_t zero;
} elimination;

static fmpz_mpoly_struct *cell(const elimination *self, slong row, slong column)
{
    return wgf_system_matrix_at(self->matrix, row, column);
}

/* Markowitz's rule, counting terms: the unknown whose row and column make the least work. */
static slong choose_pivot(elimination *self)
{
    slong best = 0;
    double least = 0;
    for (slong k = 1; k < self->matrix->size; k++) {
        if (cell(self, k, k)->length == 0) {
            continue;
        }
        double row = 0;
        double column = 0;
        for (slong other = 0; other < self->matrix->size; other++) {
            row += (double)cell(self, k, other)->length;
            column += (double)cell(self, other, k)->length;
        }
        if (best == 0 || row * column < least) {
            best = k;
            least = row * column;
        }
        self->matrix->left.work -= 4 * (double)self->matrix->size;
    }
    return best;
}

/* entry = (entry * pivot - across * down) / divisor. */
static bool update(elimination *self, fmpz_mpoly_t entry, const fmpz_mpoly_t pivot,
                   const fmpz_mpoly_t across, const fmpz_mpoly_t down, const fmpz_mpoly_t divisor)
{
    const fmpz_mpoly_ctx_struct *ctx = self->matrix->ring->ctx;
    bool crosses = across->length > 0;
    if (entry->length == 0 && !crosses) {
        return true;
    }
    if (!wgf_system_matrix_multiply(self->matrix, self->products[0], entry, pivot) ||
        (crosses && !wgf_system_matrix_multiply(self->matrix, self->products[1], across, down))) {
        return false;
    }
    if (crosses) {
        fmpz_mpoly_sub(self->products[0], self->products[0], self->products[1], ctx);
    }
    self->matrix->left.bytes += wgf_polynomial_bytes(entry, self->matrix->ring);
    /* FLINT's threaded division spends most of its time spinning on a lock. */
    fmpz_mpoly_divides_monagan_pearce(entry, self->products[0], divisor, ctx);
    self->matrix->left.work -= WORK_A_QUOTIENT * (double)entry->length * (double)divisor->length;
    self->matrix->left.bytes -= wgf_polynomial_bytes(entry, self->matrix->ring);
    return true;
}

static bool eliminate_unknown(elimination *self, slong k)
{
    bool affordable = true;
    for (slong j = 0; j <= self->matrix->size && affordable && self->levels[k] < self->steps; j++) {
        affordable = update(self, cell(self, k, j), self->pivots + self->steps, self->zero,
                            self->zero, self->pivots + self->levels[k]);
    }
    fmpz_mpoly_struct *pivot = self->pivots + ++self->steps;
    fmpz_mpoly_swap(pivot, cell(self, k, k), self->matrix->ring->ctx);
    for (slong i = 0; i < self->matrix->size && affordable; i++) {
        if (cell(self, i, k)->length == 0) {
            continue;
        }
        for (slong j = 0; j <= self->matrix->size && affordable; j++) {
            affordable = j == k || update(self, cell(self, i, j), pivot, cell(self, k, j),
                                          cell(self, i, k), self->pivots + self->levels[i]);
        }
        fmpz_mpoly_zero(cell(self, i, k), self->matrix->ring->ctx);
        self->levels[i] = self->steps;
    }
    for (slong j = 0; j <= self->matrix->size; j++) {
        fmpz_mpoly_clear(cell(self, k, j), self->matrix->ring->ctx);
        fmpz_mpoly_init(cell(self, k, j), self->matrix->ring->ctx);
    }
    return affordable;
}

bool wgf_solve_by_bareiss(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *polynomials = matrix->ring->ctx;
    elimination self = {.matrix = matrix,
                        .pivots = WGF_NEW(fmpz_mpoly_struct, matrix->size),
                        .levels = WGF_NEW(slong, matrix->size)};
    for (slong i = 0; i < matrix->size; i++) {
        fmpz_mpoly_init(self.pivots + i, polynomials);
    }
    fmpz_mpoly_init(self.products[0], polynomials);
    fmpz_mpoly_init(self.products[1], polynomials);
    fmpz_mpoly_init(self.zero, polynomials);
    fmpz_mpoly_one(self.pivots, polynomials);
    bool affordable = true;
    while (affordable && self.steps < matrix->size - 1) {
        wgf_progress(ctx, "eliminating", (double)self.steps, (double)matrix->size);
        affordable = eliminate_unknown(&self, choose_pivot(&self));
    }
    fmpz_mpoly_swap(solution->numerator, cell(&self, 0, matrix->size), polynomials);
    fmpz_mpoly_swap(solution->denominator, cell(&self, 0, 0), polynomials);
    for (slong i = 0; i < matrix->size; i++) {
        fmpz_mpoly_clear(self.pivots + i, polynomials);
    }
    fmpz_mpoly_clear(self.products[0], polynomials);
    fmpz_mpoly_clear(self.products[1], polynomials);
    fmpz_mpoly_clear(self.zero, polynomials);
    wgf_free(self.pivots);
    wgf_free(self.levels);
    return affordable;
}
