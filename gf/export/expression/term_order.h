/* The order in which people read a polynomial: by ascending degree, and x1 before x2. */
#ifndef WGF_GF_EXPORT_EXPRESSION_TERM_ORDER_H
#define WGF_GF_EXPORT_EXPRESSION_TERM_ORDER_H

#include <flint/fmpz_mpoly_factor.h>

#include "lib/algebra/ring.h"

/* The terms that have the same monomial in the leading variables. They are consecutive in FLINT's
 * lexicographic order. */
typedef struct {
    ulong degree; /* of that monomial */
    slong start;
    slong length;
} wgf_term_group;

/* The groups of a polynomial for its first `leading` variables, in the order of reading, for
 * wgf_free. With all variables leading, each term is a group. Takes linear time. If writing stops
 * (see wgf_writing_stops), the groups cover only the first terms. */
wgf_term_group *wgf_term_groups(slong *count, const fmpz_mpoly_t polynomial, slong leading,
                                const wgf_ring *ring, wgf_context *ctx);

/* The terms of a group as a polynomial that borrows them, and is neither changed nor cleared. */
fmpz_mpoly_struct wgf_group_terms(const fmpz_mpoly_t polynomial, wgf_term_group group,
                                  const wgf_ring *ring);

/* Negates a non-zero polynomial if it would be read with a leading minus; says whether it did. */
bool wgf_lead_with_plus(fmpz_mpoly_t polynomial, const wgf_ring *ring);

/* Makes each factor lead with a plus, moving signs to the constant, and sorts them: variables
 * before sums, then those in symbols, in marks and in z, each by degree. */
void wgf_arrange_factors(fmpz_mpoly_factor_t factors, const wgf_ring *ring);

#endif
