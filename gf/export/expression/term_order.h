/* The order in which people read a polynomial: by ascending degree, and x1 before x2. */
#ifndef WGF_GF_EXPORT_EXPRESSION_TERM_ORDER_H
#define WGF_GF_EXPORT_EXPRESSION_TERM_ORDER_H

#include "lib/algebra/ring.h"

#include <flint/fmpz_mpoly_factor.h>

/* Neighbouring terms that agree in the leading variables. */
typedef struct {
    ulong degree; /* in those variables */
    slong start;
    slong length;
} wgf_run;

/* The runs of a polynomial for its first `leading` variables, in the order of reading, for
 * wgf_free. With all variables leading, each term is a run. Takes linear time. */
wgf_run *wgf_reading_order(slong *count, const fmpz_mpoly_t polynomial, slong leading,
                           const wgf_ring *ring);

/* The terms of a run as a polynomial that borrows them, and is neither changed nor cleared. */
fmpz_mpoly_struct wgf_run_terms(const fmpz_mpoly_t polynomial, wgf_run run, const wgf_ring *ring);

/* Negates a non-zero polynomial if it would be read with a leading minus; says whether it did. */
bool wgf_lead_with_plus(fmpz_mpoly_t polynomial, const wgf_ring *ring);

/* Makes each factor lead with a plus, at the constant's expense, and sorts them: variables before
 * sums, then those in symbols, in marks and in z, each by degree. */
void wgf_arrange_factors(fmpz_mpoly_factor_t factors, const wgf_ring *ring);

#endif
