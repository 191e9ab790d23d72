/* Bareiss's elimination on a sparse matrix. A row that a pivot does not touch is left as it is,
 * and remembers the last pivot that did, by which its next update divides exactly. Pivots start
 * with 1, so none vanishes. */
#include "gf/solve/methods.h"

#include "lib/report.h"

enum {
    MOST_UNKNOWNS = 400,
    WORK_A_PRODUCT = 120, /* of two small terms, with its share of the heap and the division */
    WORK_A_CALL = 1000
};

typedef struct {
    const wgf_ring *ring;
    slong size;
    fmpz_mpoly_struct *cells;  /* (I - M | constants), by rows; 0 where eliminated */
    fmpz_mpoly_struct *pivots; /* 1, then those used so far */
    slong steps;
    slong *levels; /* of each row: an index into `pivots` */
    fmpz_mpoly_t products[2];
    double budget;
    double memory;
} matrix;

static fmpz_mpoly_struct *cell(const matrix *self, slong row, slong column)
{
    return self->cells + row * (self->size + 1) + column;
}

/* The terms of a row that lie in one column are in order of delay, and so never meet. */
static void fill_row(matrix *self, const wgf_system *system, slong row)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    ulong *exponents = WGF_NEW(ulong, self->ring->count);
    fmpz_mpoly_one(cell(self, row, row), ctx);
    for (slong i = system->first[row]; i < system->first[row + 1]; i++) {
        wgf_term term = system->terms[i];
        const fmpz_mpoly_struct *value = system->coefficients.values + term.coefficient;
        fmpz_mpoly_struct *sum = cell(self, row, wgf_term_column(system, term));
        for (slong k = 0; k < value->length; k++) {
            fmpz_mpoly_get_term_exp_ui(exponents, value, k, ctx);
            exponents[0] = (ulong)term.delay;
            fmpz_mpoly_push_term_fmpz_ui(sum, value->coeffs + k, exponents, ctx);
            if (term.source != WGF_NONE) {
                fmpz_neg(sum->coeffs + sum->length - 1, sum->coeffs + sum->length - 1);
            }
        }
    }
    for (slong column = 0; column <= self->size; column++) {
        fmpz_mpoly_sort_terms(cell(self, row, column), ctx);
    }
    wgf_free(exponents);
}

static slong polynomial_count(const matrix *self)
{
    return (self->size + 1) * (self->size + 1);
}

static void matrix_init(matrix *self, const wgf_system *system)
{
    self->ring = system->ring;
    self->size = system->unknowns;
    self->cells = WGF_NEW(fmpz_mpoly_struct, polynomial_count(self));
    self->pivots = cell(self, self->size, 0);
    self->levels = WGF_NEW(slong, self->size);
    for (slong i = 0; i < polynomial_count(self); i++) {
        fmpz_mpoly_init(self->cells + i, self->ring->ctx);
    }
    fmpz_mpoly_init(self->products[0], self->ring->ctx);
    fmpz_mpoly_init(self->products[1], self->ring->ctx);
    fmpz_mpoly_one(self->pivots, self->ring->ctx);
    for (slong row = 0; row < self->size; row++) {
        fill_row(self, system, row);
    }
}

static void matrix_clear(matrix *self)
{
    for (slong i = 0; i < polynomial_count(self); i++) {
        fmpz_mpoly_clear(self->cells + i, self->ring->ctx);
    }
    fmpz_mpoly_clear(self->products[0], self->ring->ctx);
    fmpz_mpoly_clear(self->products[1], self->ring->ctx);
    wgf_free(self->cells);
    wgf_free(self->levels);
}

/* Markowitz's rule, counting terms: the unknown whose row and column make the least work. */
static slong choose_pivot(matrix *self)
{
    slong best = 0;
    double least = 0;
    for (slong k = 1; k < self->size; k++) {
        if (cell(self, k, k)->length == 0) {
            continue;
        }
        double row = 0;
        double column = 0;
        for (slong other = 0; other < self->size; other++) {
            row += (double)cell(self, k, other)->length;
            column += (double)cell(self, other, k)->length;
        }
        if (best == 0 || row * column < least) {
            best = k;
            least = row * column;
        }
        self->budget -= 4 * (double)self->size;
    }
    return best;
}

static bool multiply(matrix *self, fmpz_mpoly_t result, const fmpz_mpoly_t left,
                     const fmpz_mpoly_t right)
{
    double left_bytes = wgf_polynomial_bytes(left, self->ring);
    double right_bytes = wgf_polynomial_bytes(right, self->ring);
    double most_bytes = left_bytes * (double)right->length + right_bytes * (double)left->length;
    double limbs = wgf_polynomial_limbs(left) * wgf_polynomial_limbs(right);
    self->budget -= (double)left->length * (double)right->length * (WORK_A_PRODUCT + limbs) +
                    most_bytes / 2 + WORK_A_CALL;
    if (self->budget < 0 || most_bytes > self->memory) {
        return false;
    }
    fmpz_mpoly_mul(result, left, right, self->ring->ctx);
    return true;
}

/* entry = (entry * pivot - across * down) / divisor, where `across` may be NULL for 0. */
static bool update(matrix *self, fmpz_mpoly_t entry, const fmpz_mpoly_t pivot,
                   const fmpz_mpoly_t across, const fmpz_mpoly_t down, const fmpz_mpoly_t divisor)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    bool crosses = across != NULL && across->length > 0;
    if (entry->length == 0 && !crosses) {
        return true;
    }
    if (!multiply(self, self->products[0], entry, pivot) ||
        (crosses && !multiply(self, self->products[1], across, down))) {
        return false;
    }
    if (crosses) {
        fmpz_mpoly_sub(self->products[0], self->products[0], self->products[1], ctx);
    }
    self->memory += wgf_polynomial_bytes(entry, self->ring);
    /* FLINT's threaded division spends most of its time spinning on a lock. */
    fmpz_mpoly_divides_monagan_pearce(entry, self->products[0], divisor, ctx);
    self->memory -= wgf_polynomial_bytes(entry, self->ring);
    return true;
}

static bool eliminate_unknown(matrix *self, slong k)
{
    bool affordable = true;
    for (slong j = 0; j <= self->size && affordable && self->levels[k] < self->steps; j++) {
        affordable = update(self, cell(self, k, j), self->pivots + self->steps, NULL, NULL,
                            self->pivots + self->levels[k]);
    }
    fmpz_mpoly_struct *pivot = self->pivots + ++self->steps;
    fmpz_mpoly_swap(pivot, cell(self, k, k), self->ring->ctx);
    for (slong i = 0; i < self->size && affordable; i++) {
        if (cell(self, i, k)->length == 0) {
            continue;
        }
        for (slong j = 0; j <= self->size && affordable; j++) {
            affordable = j == k || update(self, cell(self, i, j), pivot, cell(self, k, j),
                                          cell(self, i, k), self->pivots + self->levels[i]);
        }
        fmpz_mpoly_zero(cell(self, i, k), self->ring->ctx);
        self->levels[i] = self->steps;
    }
    for (slong j = 0; j <= self->size; j++) {
        fmpz_mpoly_clear(cell(self, k, j), self->ring->ctx);
        fmpz_mpoly_init(cell(self, k, j), self->ring->ctx);
    }
    return affordable;
}

wgf_formula *wgf_eliminate(const wgf_system *system, double budget, wgf_context *ctx)
{
    double size = (double)system->unknowns;
    if (size > MOST_UNKNOWNS || size * size * size > budget) {
        return NULL;
    }
    matrix self = {.budget = budget,
                   .memory = (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2};
    matrix_init(&self, system);
    bool affordable = true;
    while (affordable && self.steps < self.size - 1) {
        wgf_progress(ctx, "eliminating", (double)self.steps, size);
        affordable = eliminate_unknown(&self, choose_pivot(&self));
    }
    wgf_formula *function = NULL;
    if (affordable) {
        function = wgf_formula_new(system->ring);
        fmpz_mpoly_swap(function->numerator, cell(&self, 0, self.size), system->ring->ctx);
        fmpz_mpoly_swap(function->denominator, cell(&self, 0, 0), system->ring->ctx);
        wgf_formula_reduce(function);
        wgf_unscale(function, system);
    }
    matrix_clear(&self);
    return function;
}
