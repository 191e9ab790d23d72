/* Conditions that compare counts, which are applied to the coefficients of the series. */
#include "gf/system/conditions.h"

bool wgf_query_compares(const wgf_query *query)
{
    bool compares = false;
    for (slong i = 0; i < query->condition_count; i++) {
        compares |= query->conditions[i].compares;
    }
    return compares;
}

/* 1 if two comparisons have the same sum, -1 if one has the negative of the other's, else 0. */
static slong relative_sign(const wgf_condition *one, const wgf_condition *other)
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
        is_first = relative_sign(&query->conditions[i], &query->conditions[condition]) == 0;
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

/* Zeroes the monomials that fail a comparison, whose sum is sign * (exponent - offset). Exponents
 * may pass a word, since lengths can be as large as one. */
static void apply_comparison(fmpz_mpoly_t coefficient, const wgf_ring *ring,
                             const wgf_condition *condition, slong variable, slong sign,
                             const fmpz_t offset)
{
    fmpz **exponents = wgf_exponents_new(ring);
    fmpz *sum = exponents[variable];
    for (slong index = 0; index < coefficient->length; index++) {
        fmpz_mpoly_get_term_exp_fmpz(exponents, coefficient, index, ring->ctx);
        fmpz_sub(sum, sum, offset);
        fmpz_mul_si(sum, sum, sign);
        if (!wgf_condition_holds_for(condition, sum)) {
            fmpz_zero(coefficient->coeffs + index);
        }
    }
    wgf_exponents_free(exponents, ring);
}

void wgf_apply_comparisons(fmpz_mpoly_t coefficient, const wgf_system *system, slong n,
                           const wgf_query *query)
{
    const wgf_condition *conditions = query->conditions;
    slong variable = wgf_ring_find(system->ring, WGF_COMPARISON_NAME); /* the last of that name */
    fmpz_t offset;
    fmpz_init_set_si(offset, system->drift);
    fmpz_mul_si(offset, offset, n);
    for (slong owner = query->condition_count - 1; owner >= 0; owner--) {
        if (!wgf_comparison_has_variable(query, owner)) {
            continue;
        }
        for (slong i = owner; i < query->condition_count; i++) {
            slong sign = relative_sign(&conditions[owner], &conditions[i]);
            if (sign != 0) {
                apply_comparison(coefficient, system->ring, &conditions[i], variable, sign, offset);
            }
        }
        variable--;
    }
    fmpz_clear(offset);
    fmpz_mpoly_combine_like_terms(coefficient, system->ring->ctx);
}
