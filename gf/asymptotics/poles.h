/* The dominant poles of a rational series with integer coefficients, none negative. They are the
 * positive pole times roots of unity, and none has a higher order than the positive one. Only
 * those of that order count here. */
#ifndef WGF_GF_ASYMPTOTICS_POLES_H
#define WGF_GF_ASYMPTOTICS_POLES_H

#include "gf/asymptotics/blocks.h"
#include "gf/asymptotics/root.h"

/* A query's F in z alone, as F(scale * z), where the scale clears the weights of denominators. Its
 * series has integer coefficients, so by Fatou's lemma the denominator can start with 1. */
typedef struct {
    fmpz_t scale;
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    slong bits; /* the relative accuracy that results are to have */
} wgf_univariate_gf;

/* About what it takes to find F, in steps of work. */
double wgf_univariate_gf_cost(const wgf_blocks *blocks);

/* Finds F for a query whose weights are numbers, and whose conditions compare no counts. It is to
 * be cleared whatever the status. */
wgf_status wgf_univariate_gf_init(wgf_univariate_gf *function, const wgf_query *query, slong digits,
                                  wgf_context *ctx);

/* Frees the polynomials. */
void wgf_univariate_gf_clear(wgf_univariate_gf *function);

typedef struct {
    const wgf_univariate_gf *function;
    wgf_root root; /* the reciprocal of the positive pole */
    slong period;
    wgf_ids angles; /* a pole lies at each of these multiples of the angle 2 pi / period */
} wgf_poles;

/* Finds the positive pole of a function that has poles, and borrows the function. `growth` holds
 * the growth rate, on entry however loosely and on return to the function's accuracy. The poles are
 * to be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_poles_init(wgf_poles *poles, arb_t growth,
                                         const wgf_univariate_gf *function, wgf_context *ctx);

/* Frees the poles. */
void wgf_poles_clear(wgf_poles *poles);

/* Finds the other poles and the period, and checks that so many constants are within the limits.
 * The order of each root of unity must divide one of `periods`. */
wgf_status wgf_poles_find_period(wgf_poles *poles, const wgf_ids *periods, wgf_context *ctx);

/* Then sets the `period` constants, each exactly 0 or with the function's accuracy. */
wgf_status wgf_poles_constants(arb_ptr constants, wgf_poles *poles, wgf_context *ctx);

#endif
