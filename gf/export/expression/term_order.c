#include "gf/export/expression/term_order.h"

#include <string.h>

#include <flint/mpoly.h>

#include "gf/export/expression/dialect.h"
#include "lib/base/memory.h"

enum {
    RADIX_BITS = 8,
    RADIX = 1 << RADIX_BITS,
    TERMS_BETWEEN_POLLS = 1 << 14
};

static ulong sum_of(const ulong *exponents, slong count)
{
    ulong sum = 0;
    for (slong v = 0; v < count; v++) {
        sum += exponents[v];
    }
    return sum;
}

/* A radix sort, which is stable and so keeps FLINT's order among groups of one degree. */
static wgf_term_group *sort_by_degree(wgf_term_group *groups, slong count)
{
    ulong varying = 0;
    for (slong i = 1; i < count; i++) {
        varying |= groups[i].degree ^ groups[0].degree;
    }
    for (int shift = 0; shift < FLINT_BITS && varying >> shift != 0; shift += RADIX_BITS) {
        slong starts[RADIX + 1] = {0};
        for (slong i = 0; i < count; i++) {
            starts[(groups[i].degree >> shift) % RADIX + 1]++;
        }
        for (int digit = 0; digit < RADIX; digit++) {
            starts[digit + 1] += starts[digit];
        }
        wgf_term_group *sorted = WGF_NEW(wgf_term_group, count);
        for (slong i = 0; i < count; i++) {
            sorted[starts[(groups[i].degree >> shift) % RADIX]++] = groups[i];
        }
        wgf_free(groups);
        groups = sorted;
    }
    return groups;
}

wgf_term_group *wgf_term_groups(slong *count, const fmpz_mpoly_t polynomial, slong leading,
                                const wgf_ring *ring, wgf_context *ctx)
{
    slong width = ring->count + 1;
    ulong *rows = WGF_NEW(ulong, 2 * width); /* the exponents of this term and the last */
    wgf_term_group *groups = NULL;
    slong capacity = 0;
    *count = 0;
    for (slong term = 0; term < polynomial->length; term++) {
        ulong *exponents = rows + term % 2 * width;
        fmpz_mpoly_get_term_exp_ui(exponents, polynomial, term, ring->ctx);
        if (term == 0 || memcmp(rows, rows + width, (size_t)leading * sizeof(ulong)) != 0) {
            WGF_RESERVE(wgf_term_group, groups, capacity, *count + 1);
            groups[(*count)++] = (wgf_term_group){sum_of(exponents, leading), term, 0};
        }
        groups[*count - 1].length++;
        if ((term + 1) % TERMS_BETWEEN_POLLS == 0 && wgf_writing_stops(ctx)) {
            break;
        }
    }
    wgf_free(rows);
    return sort_by_degree(groups, *count);
}

fmpz_mpoly_struct wgf_group_terms(const fmpz_mpoly_t polynomial, wgf_term_group group,
                                  const wgf_ring *ring)
{
    fmpz_mpoly_struct terms = *polynomial;
    terms.coeffs += group.start;
    terms.exps += group.start * mpoly_words_per_exp(polynomial->bits, ring->ctx->minfo);
    terms.length = group.length;
    terms.alloc = group.length;
    return terms;
}

bool wgf_lead_with_plus(fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    ulong *exponents = WGF_NEW(ulong, ring->count + 1);
    ulong least = UWORD_MAX;
    ulong least_power = UWORD_MAX; /* of z, by which terms are ordered first */
    slong first = 0;
    for (slong term = polynomial->length - 1; term >= 0 && least > 0; term--) {
        fmpz_mpoly_get_term_exp_ui(exponents, polynomial, term, ring->ctx);
        ulong power = ring->variables[0].role == WGF_ROLE_LENGTH ? exponents[0] : 0;
        if (power > least_power) {
            break;
        }
        least_power = power;
        ulong degree = sum_of(exponents, ring->count);
        if (degree <= least) {
            least = degree;
            first = term;
        }
    }
    wgf_free(exponents);
    bool negative = fmpz_sgn(polynomial->coeffs + first) < 0;
    if (negative) {
        fmpz_mpoly_neg(polynomial, polynomial, ring->ctx);
    }
    return negative;
}

/* Where a factor's first variable comes when a monomial is read: symbols, marks, and z last. */
static slong place_of(const fmpz_mpoly_t factor, const wgf_ring *ring)
{
    slong v = 0;
    while (fmpz_mpoly_get_term_var_exp_ui(factor, 0, v, ring->ctx) == 0) {
        v++;
    }
    return v - ring->count * (slong)ring->variables[v].role;
}

static bool comes_before(const fmpz_mpoly_t left, const fmpz_mpoly_t right, const wgf_ring *ring)
{
    slong differences[] = {
        (left->length > 1) - (right->length > 1),
        place_of(left, ring) - place_of(right, ring),
        fmpz_mpoly_total_degree_si(left, ring->ctx) - fmpz_mpoly_total_degree_si(right, ring->ctx),
    };
    for (slong i = 0; i < WGF_LENGTH(differences); i++) {
        if (differences[i] != 0) {
            return differences[i] < 0;
        }
    }
    return fmpz_mpoly_cmp(left, right, ring->ctx) < 0;
}

void wgf_arrange_factors(fmpz_mpoly_factor_t factors, const wgf_ring *ring)
{
    fmpz_mpoly_struct *bases = factors->poly;
    for (slong i = 0; i < factors->num; i++) {
        if (wgf_lead_with_plus(bases + i, ring) && fmpz_is_odd(factors->exp + i)) {
            fmpz_neg(factors->constant, factors->constant);
        }
        for (slong j = i; j > 0 && comes_before(bases + j, bases + j - 1, ring); j--) {
            fmpz_mpoly_swap(bases + j, bases + j - 1, ring->ctx);
            fmpz_swap(factors->exp + j, factors->exp + j - 1);
        }
    }
}
