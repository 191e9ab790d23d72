/* The generating function F of a query in z alone, in the form that its poles are read from. */
#ifndef WGF_GF_ASYMPTOTICS_UNIVARIATE_H
#define WGF_GF_ASYMPTOTICS_UNIVARIATE_H

#include "gf/asymptotics/blocks.h"
#include "gf/asymptotics/poles.h"

/* F(scale * z), where the scale clears the weights of denominators. Its series has integer
 * coefficients, so by Fatou's lemma the denominator can start with 1. */
typedef struct {
    fmpz_t scale;
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
    slong bits; /* the relative accuracy that results are to have */
} wgf_length_function;

/* WGF_OK if F is rational with numbers for coefficients, none negative, and `digits` is in range.
 */
wgf_status wgf_check_growth_question(const wgf_query *query, slong digits, wgf_context *ctx);

/* About what it takes to find F, in steps of work. */
double wgf_length_function_cost(const wgf_cycles *cycles);

/* Finds F for a question that passed the check. It is to be cleared whatever the status. */
wgf_status wgf_length_function_init(wgf_length_function *function, const wgf_query *query,
                                    slong digits, wgf_context *ctx);

/* Frees the polynomials. */
void wgf_length_function_clear(wgf_length_function *function);

/* WGF_OK if evaluating the function at so many points is within the limits. */
wgf_status wgf_length_function_check_points(const wgf_length_function *function, double points,
                                            wgf_context *ctx);

/* Starts the poles of a function that has some. `growth` holds the growth rate, on entry however
 * loosely and on return to the function's accuracy. */
void wgf_length_function_poles(wgf_poles *poles, arb_t growth, const wgf_length_function *function);

#endif
