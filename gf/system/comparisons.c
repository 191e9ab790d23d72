/* Clauses that compare counts, which are applied to the coefficients of the series. */
#include "gf/system/comparisons.h"

#include "lib/algebra/mpoly.h"

static bool any_compares(const wgf_condition *conditions, slong count)
{
    bool compares = false;
    for (slong i = 0; i < count; i++) {
        compares |= conditions[i].compares;
    }
    return compares;
}

bool wgf_query_compares(const wgf_query *query)
{
    return any_compares(query->conditions, query->condition_count);
}

/* 1 if two conditions have the same sum, -1 if one has the negative of the other's, else 0. */
static slong relative_sign(const wgf_condition *one, const wgf_condition *other)
{
    bool same = true;
    bool opposite = true;
    for (slong count = 0; count < one->counts && (same || opposite); count++) {
        same = same && one->factors[count] == other->factors[count];
        opposite = opposite && one->factors[count] == -other->factors[count];
    }
    return (slong)same - (slong)opposite;
}

static void defer(wgf_split_conditions *split, const wgf_condition *condition)
{
    slong variable = 0;
    slong sign = 0;
    while (variable < split->variables &&
           (sign = relative_sign(split->sums[variable], condition)) == 0) {
        variable++;
    }
    if (variable == split->variables) {
        split->sums[split->variables++] = condition;
        sign = 1;
    }
    split->variable_of[split->deferred_count] = variable;
    split->signs[split->deferred_count] = sign;
    split->deferred[split->deferred_count++] = *condition;
}

void wgf_split_conditions_init(wgf_split_conditions *split, const wgf_query *query)
{
    slong count = query->condition_count;
    *split = (wgf_split_conditions){.bounded = WGF_NEW(wgf_condition, count),
                                    .deferred = WGF_NEW(wgf_condition, count),
                                    .variable_of = WGF_NEW(slong, count),
                                    .signs = WGF_NEW(slong, count),
                                    .sums = WGF_NEW(const wgf_condition *, count)};
    for (slong first = 0, end = 0; first < count; first = end) {
        end = wgf_clause_end(query->conditions, count, first);
        bool compares = any_compares(query->conditions + first, end - first);
        for (slong i = first; i < end; i++) {
            if (compares) {
                defer(split, &query->conditions[i]);
            } else {
                split->bounded[split->bounded_count++] = query->conditions[i];
            }
        }
    }
}

void wgf_split_conditions_clear(wgf_split_conditions *split)
{
    wgf_free(split->bounded);
    wgf_free(split->deferred);
    wgf_free(split->variable_of);
    wgf_free(split->signs);
    wgf_free(split->sums);
}

/* Exponents may pass a word, since lengths can be as large as one. */
void wgf_apply_comparisons(fmpz_mpoly_t coefficient, const wgf_system *system, slong n,
                           const wgf_split_conditions *split)
{
    const wgf_ring *ring = system->ring;
    slong last = wgf_ring_find(ring, WGF_COMPARISON_NAME); /* the last of that name */
    fmpz **exponents = wgf_exponents_new(ring);
    fmpz **of_sums = exponents + last + 1 - split->variables;
    slong *counters = WGF_NEW(slong, split->deferred_count);
    fmpz_t offset;
    fmpz_t sum;
    fmpz_init_set_si(offset, system->drift);
    fmpz_mul_si(offset, offset, n);
    fmpz_init(sum);
    for (slong index = 0; index < coefficient->length; index++) {
        fmpz_mpoly_get_term_exp_fmpz(exponents, coefficient, index, ring->ctx);
        for (slong i = 0; i < split->deferred_count; i++) {
            fmpz_sub(sum, of_sums[split->variable_of[i]], offset);
            fmpz_mul_si(sum, sum, split->signs[i]);
            counters[i] = wgf_counter_of_sum(&split->deferred[i], sum);
        }
        if (!wgf_conditions_hold(split->deferred, split->deferred_count, counters)) {
            fmpz_zero(coefficient->coeffs + index);
        }
    }
    fmpz_mpoly_combine_like_terms(coefficient, ring->ctx);
    fmpz_clear(offset);
    fmpz_clear(sum);
    wgf_free(counters);
    wgf_exponents_free(exponents, ring);
}
