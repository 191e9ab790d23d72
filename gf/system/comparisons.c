/* Conditions that compare counts, which are applied to terms and not to the system. */
#include "gf/system/restrict.h"

#include <flint/fmpz_vec.h>

bool wgf_query_compares(const wgf_query *query)
{
    bool compares = false;
    for (slong i = 0; i < query->condition_count; i++) {
        compares |= query->conditions[i].compares;
    }
    return compares;
}

static bool meets_comparisons(const fmpz_mpoly_t term, slong index, const wgf_ring *ring, slong n,
                              const slong *drifts, const wgf_query *query)
{
    slong variable = wgf_ring_find(ring, WGF_COMPARISON_NAME); /* the last of that name */
    fmpz **exponents = WGF_NEW(fmpz *, ring->count);
    fmpz *values = _fmpz_vec_init(ring->count + 1);
    for (slong v = 0; v < ring->count; v++) {
        exponents[v] = values + v;
    }
    fmpz_mpoly_get_term_exp_fmpz(exponents, term, index, ring->ctx);
    fmpz *drift = values + ring->count;
    bool meets = true;
    for (slong i = query->condition_count - 1; i >= 0 && meets; i--) {
        const wgf_condition *condition = &query->conditions[i];
        if (condition->compares) {
            fmpz *counter = values + variable--;
            fmpz_set_si(drift, drifts[i]);
            fmpz_submul_ui(counter, drift, (ulong)n);
            int side = fmpz_cmp_si(counter, condition->bound);
            meets = wgf_condition_holds(condition, condition->bound + (side > 0) - (side < 0));
        }
    }
    _fmpz_vec_clear(values, ring->count + 1);
    wgf_free(exponents);
    return meets;
}

void wgf_apply_comparisons(fmpz_mpoly_t term, const wgf_ring *ring, slong n, const slong *drifts,
                           const wgf_query *query)
{
    for (slong index = 0; index < term->length; index++) {
        if (!meets_comparisons(term, index, ring, n, drifts, query)) {
            fmpz_zero(term->coeffs + index);
        }
    }
    fmpz_mpoly_combine_like_terms(term, ring->ctx);
}
