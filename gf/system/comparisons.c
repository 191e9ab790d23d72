/* Conditions that compare counts, which are applied to terms and not to the system. */
#include "gf/system/conditions.h"

#include <flint/fmpz_vec.h>

bool wgf_query_compares(const wgf_query *query)
{
    bool compares = false;
    for (slong i = 0; i < query->condition_count; i++) {
        compares |= query->conditions[i].compares;
    }
    return compares;
}

/* 1 if two comparisons have the same sum, -1 if one has the negative of the other's, else 0. */
static slong likeness(const wgf_condition *one, const wgf_condition *other)
{
    bool same = one->compares && other->compares;
    bool opposite = same;
    for (slong count = 0; count < one->counts && (same || opposite); count++) {
        same = same && one->factors[count] == other->factors[count];
        opposite = opposite && one->factors[count] == -other->factors[count];
    }
    return (slong)same - (slong)opposite;
}

bool wgf_comparison_has_variable(const wgf_query *query, slong condition)
{
    bool is_first = query->conditions[condition].compares;
    for (slong i = 0; i < condition && is_first; i++) {
        is_first = likeness(&query->conditions[i], &query->conditions[condition]) == 0;
    }
    return is_first;
}

bool wgf_condition_holds_for(const wgf_condition *condition, const fmpz_t sum)
{
    if (condition->modulus != 0) {
        return wgf_condition_holds(condition, (slong)fmpz_fdiv_ui(sum, (ulong)condition->modulus));
    }
    int side = fmpz_cmp_si(sum, condition->bound);
    return wgf_condition_holds(condition, condition->bound + (side > 0) - (side < 0));
}

/* A comparison as a test on a term: its sum is `sign` times a variable's exponent less `offset`. */
typedef struct {
    const wgf_condition *condition;
    slong variable;
    slong sign;
    const fmpz *offset;
} test;

/* Zeroes the coefficients that fail. Exponents may pass a word, as lengths go up to one. */
static void apply_test(fmpz_mpoly_t term, const wgf_ring *ring, test asked)
{
    fmpz *values = _fmpz_vec_init(ring->count);
    fmpz **exponents = WGF_NEW(fmpz *, ring->count);
    for (slong v = 0; v < ring->count; v++) {
        exponents[v] = values + v;
    }
    fmpz *sum = values + asked.variable;
    for (slong index = 0; index < term->length; index++) {
        fmpz_mpoly_get_term_exp_fmpz(exponents, term, index, ring->ctx);
        fmpz_sub(sum, sum, asked.offset);
        fmpz_mul_si(sum, sum, asked.sign);
        if (!wgf_condition_holds_for(asked.condition, sum)) {
            fmpz_zero(term->coeffs + index);
        }
    }
    _fmpz_vec_clear(values, ring->count);
    wgf_free((void *)exponents);
}

void wgf_apply_comparisons(fmpz_mpoly_t term, const wgf_ring *ring, slong n, const slong *drifts,
                           const wgf_query *query)
{
    slong variable = wgf_ring_find(ring, WGF_COMPARISON_NAME); /* the last of that name */
    fmpz_t offset;
    fmpz_init(offset);
    for (slong owner = query->condition_count - 1; owner >= 0; owner--) {
        if (!wgf_comparison_has_variable(query, owner)) {
            continue;
        }
        fmpz_set_si(offset, drifts[owner]);
        fmpz_mul_si(offset, offset, n);
        for (slong i = owner; i < query->condition_count; i++) {
            slong sign = likeness(&query->conditions[owner], &query->conditions[i]);
            if (sign != 0) {
                apply_test(term, ring, (test){&query->conditions[i], variable, sign, offset});
            }
        }
        variable--;
    }
    fmpz_clear(offset);
    fmpz_mpoly_combine_like_terms(term, ring->ctx);
}
