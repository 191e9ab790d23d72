/* The dominant poles of a rational series with integer coefficients, none negative. They are the
 * positive pole times roots of unity, and none has a higher order than the positive one. Only
 * those of that order count here. */
#ifndef WGF_GF_ASYMPTOTICS_POLES_H
#define WGF_GF_ASYMPTOTICS_POLES_H

#include "gf/asymptotics/root.h"
#include "lib/base/interner.h"

typedef struct {
    fmpz_poly_t numerator;
    fmpz_poly_t denominator; /* prime to it, not constant, and 1 at z = 0 */
    wgf_root root;           /* the reciprocal of the positive pole */
    slong period;
    wgf_ids turns; /* a pole lies at each of these multiples of the angle 2 pi / period */
} wgf_poles;

/* Finds the positive pole of a quotient as above, whose reciprocal is at most `bound`. */
void wgf_poles_init(wgf_poles *poles, const fmpz_poly_t numerator, const fmpz_poly_t denominator,
                    const arb_t bound);

/* Frees the poles. */
void wgf_poles_clear(wgf_poles *poles);

/* Finds the other poles and the period. The order of each root of unity must divide one of
 * `periods`. */
wgf_status wgf_poles_find_turns(wgf_poles *poles, const wgf_ids *periods, wgf_context *ctx);

/* Then sets the `period` constants, each exactly 0 or with `bits` of relative accuracy. */
wgf_status wgf_poles_constants(arb_ptr constants, wgf_poles *poles, slong bits, wgf_context *ctx);

/* Sets `result` to the polynomial whose roots are the reciprocals of the roots of `polynomial`. */
void wgf_reciprocal(fmpz_poly_t result, const fmpz_poly_t polynomial);

#endif
