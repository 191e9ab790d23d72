#include "gf/solve/direct/matrix.h"

#include "lib/base/report.h"

enum {
    WORK_A_LEVEL = 6, /* of the heap that a product of two terms goes through */
    WORK_A_CALL = 1000
};

/* Terms in one column have different delays, so their monomials need sorting but no collecting. */
static void fill_row(wgf_system_matrix *self, const wgf_system *system, slong row)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    ulong *exponents = WGF_NEW(ulong, self->ring->count);
    fmpz_mpoly_one(wgf_entry(self, row, row), ctx);
    for (slong i = system->first[row]; i < system->first[row + 1]; i++) {
        wgf_term term = system->terms[i];
        const fmpz_mpoly_struct *value = wgf_term_value(system, term);
        fmpz_mpoly_struct *sum = wgf_entry(self, row, wgf_term_column(system, term));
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
        fmpz_mpoly_sort_terms(wgf_entry(self, row, column), ctx);
    }
    wgf_free(exponents);
}

void wgf_system_matrix_init(wgf_system_matrix *matrix, const wgf_system *system, wgf_budget budget)
{
    slong size = system->unknowns;
    *matrix = (wgf_system_matrix){system->ring, size, WGF_NEW(fmpz_mpoly_struct, size * (size + 1)),
                                  budget};
    for (slong i = 0; i < size * (size + 1); i++) {
        fmpz_mpoly_init(matrix->entries + i, matrix->ring->ctx);
    }
    for (slong row = 0; row < size; row++) {
        fill_row(matrix, system, row);
    }
}

void wgf_system_matrix_clear(wgf_system_matrix *matrix)
{
    for (slong i = 0; i < matrix->size * (matrix->size + 1); i++) {
        fmpz_mpoly_clear(matrix->entries + i, matrix->ring->ctx);
    }
    wgf_free(matrix->entries);
}

wgf_status wgf_budget_spend(wgf_budget *budget, double work, double bytes, wgf_context *ctx)
{
    budget->work -= work;
    return budget->work < 0 || bytes > budget->bytes ? WGF_PAST_LIMIT : wgf_poll(ctx);
}

wgf_status wgf_budget_multiply(fmpz_mpoly_t result, const fmpz_mpoly_t left,
                               const fmpz_mpoly_t right, wgf_system_matrix *matrix,
                               wgf_context *ctx)
{
    double left_bytes = wgf_polynomial_bytes(left, matrix->ring);
    double right_bytes = wgf_polynomial_bytes(right, matrix->ring);
    double most_bytes = left_bytes * (double)right->length + right_bytes * (double)left->length;
    double limbs = wgf_polynomial_limbs(left) * wgf_polynomial_limbs(right);
    double levels = (double)FLINT_BIT_COUNT((ulong)FLINT_MIN(left->length, right->length));
    double pairs = (double)left->length * (double)right->length;
    double work = pairs * (WORK_A_LEVEL * levels + limbs) + most_bytes / 8 + WORK_A_CALL;
    wgf_status status = wgf_budget_spend(&matrix->budget, work, most_bytes, ctx);
    if (status == WGF_OK) {
        fmpz_mpoly_mul(result, left, right, matrix->ring->ctx);
    }
    return status;
}
