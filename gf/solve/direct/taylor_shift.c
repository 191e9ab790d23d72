#include "gf/solve/direct/taylor_shift.h"

#include "lib/algebra/formula_internal.h"

enum {
    WORK_TO_COMPARE = 1000000
};

/* Taylor's formula: each pass adds the next derivative, and is linear in the terms. */
static bool shift_mark(fmpz_mpoly_t polynomial, slong mark, slong step, const wgf_ring *ring,
                       wgf_budget *allowance)
{
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, ring->ctx);
    fmpz_mpoly_derivative(part, polynomial, mark, ring->ctx);
    bool affordable = true;
    for (ulong order = 1; part->length > 0 && affordable; order++) {
        fmpz_mpoly_scalar_mul_si(part, part, step, ring->ctx);
        fmpz_mpoly_scalar_divexact_ui(part, part, order, ring->ctx);
        fmpz_mpoly_add(polynomial, polynomial, part, ring->ctx);
        fmpz_mpoly_derivative(part, part, mark, ring->ctx);
        double bytes = wgf_polynomial_bytes(polynomial, ring);
        allowance->work -= bytes;
        affordable = allowance->work >= 0 && 4 * bytes <= allowance->bytes;
    }
    fmpz_mpoly_clear(part, ring->ctx);
    return affordable;
}

bool wgf_shift_marks(fmpz_mpoly_struct *polynomial, slong step, const wgf_ring *ring,
                     wgf_budget *allowance)
{
    int *occurs = WGF_NEW(int, ring->count);
    fmpz_mpoly_used_vars(occurs, polynomial, ring->ctx);
    bool affordable = true;
    for (slong v = 0; v < ring->count && affordable; v++) {
        if (occurs[v] && ring->variables[v].role == WGF_ROLE_MARK) {
            affordable = shift_mark(polynomial, v, step, ring, allowance);
        }
    }
    wgf_free(occurs);
    return affordable;
}

/* Coefficients that are dear to shift have high powers or many marks, and only grow by it. */
bool wgf_is_sparser_shifted(const wgf_system *system)
{
    const wgf_coefficients *table = &system->coefficients;
    wgf_budget allowance = {WORK_TO_COMPARE, WORK_TO_COMPARE};
    fmpz_mpoly_t shifted;
    fmpz_mpoly_init(shifted, system->ring->ctx);
    bool affordable = true;
    slong gain = 0;
    for (slong i = 0; i < table->count && affordable; i++) {
        fmpz_mpoly_set(shifted, table->values + i, system->ring->ctx);
        affordable = wgf_shift_marks(shifted, 1, system->ring, &allowance);
        gain += table->values[i].length - shifted->length;
    }
    fmpz_mpoly_clear(shifted, system->ring->ctx);
    return affordable && gain > 0;
}
