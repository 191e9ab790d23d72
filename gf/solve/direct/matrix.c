#include "gf/solve/direct/matrix.h"

enum {
    WORK_A_LEVEL = 6, /* of the heap that a product of two terms goes through */
    WORK_A_CALL = 1000
};

/* Terms in one entry have different delays, so their monomials need sorting but no collecting. */
void wgf_system_matrix_init(wgf_system_matrix *matrix, const wgf_system *system, wgf_budget budget)
{
    const wgf_ring *ring = system->ring;
    slong size = system->unknowns;
    *matrix = (wgf_system_matrix){ring, size, wgf_polynomials_new(size * (size + 1), ring), budget};
    for (slong row = 0; row < size; row++) {
        fmpz_mpoly_set_si(wgf_entry(matrix, row, row), -1, ring->ctx);
        for (slong i = system->first[row]; i < system->first[row + 1]; i++) {
            wgf_term term = system->terms[i];
            wgf_push_times_z(wgf_entry(matrix, row, wgf_term_column(system, term)),
                             wgf_term_value(system, term), term.delay, ring);
        }
        for (slong column = 0; column <= size; column++) {
            fmpz_mpoly_struct *entry = wgf_entry(matrix, row, column);
            fmpz_mpoly_sort_terms(entry, ring->ctx);
            fmpz_mpoly_scalar_mul_si(entry, entry, column < size ? -1 : 1, ring->ctx);
        }
    }
}

void wgf_system_matrix_clear(wgf_system_matrix *matrix)
{
    wgf_polynomials_free(matrix->entries, matrix->size * (matrix->size + 1), matrix->ring);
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
