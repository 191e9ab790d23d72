/* The generating function F of a query in z alone, in the form that its poles are read from. */
#ifndef WGF_GF_ASYMPTOTICS_UNIVARIATE_H
#define WGF_GF_ASYMPTOTICS_UNIVARIATE_H

#include "gf/asymptotics/blocks.h"

/* F(scale * z), where the scale clears the weights of denominators. Its series has integer
 * coefficients, so by Fatou's lemma the denominator can start with 1. */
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

/* WGF_OK if evaluating the function at so many points is within the limits. */
wgf_status wgf_univariate_gf_check_points(const wgf_univariate_gf *function, double points,
                                          wgf_context *ctx);

#endif
