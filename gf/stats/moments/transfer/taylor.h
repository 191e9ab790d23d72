/* The transfer matrix T(x) of a weighted automaton, expanded in t = x - 1 and cut after a few
 * orders. Since x^X is the sum of C(X, k) t^k, entry 0 of T^n a is the series of the
 * binomial moments E[C(X, k)] at length n, where a(x) is the final vector. Section 6 of Bassino,
 * Clément and Nicodème takes the same derivatives of F(z, x) at x = 1. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_TAYLOR_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_TAYLOR_H

#include "gf/stats/linear/sparse.h"

/* Which cumulants are wanted: one count's of orders 1 to `order`, from the monomials t^k, or the
 * covariance of two counts, from 1, t1, t2 and t1 t2. Monomials are numbered in that order, so
 * that the number of a product is the sum of the numbers. */
typedef struct {
    wgf_id count;
    wgf_id other; /* or WGF_NONE */
    slong order;  /* 2 for a covariance */
} wgf_cumulant_spec;

typedef struct {
    const wgf_weighted_automaton *automaton;
    const wgf_scaled_weights *weights;
    wgf_cumulant_spec spec;
    slong monomials;
    wgf_sparse *matrices; /* the coefficient of each monomial in T; the first is T(1) */
} wgf_taylor;

/* Fills `taylor`, which borrows automaton and weights, and is to be cleared whatever the status. */
wgf_status wgf_taylor_init(wgf_taylor *taylor, const wgf_weighted_automaton *automaton,
                           const wgf_scaled_weights *weights, wgf_cumulant_spec spec,
                           wgf_context *ctx);

/* Frees the matrices; accepts `{0}`. */
void wgf_taylor_clear(wgf_taylor *taylor);

/* The coefficient of a monomial in a state's entry of the final vector, which is x to the power of
 * its final marks if it accepts, and else 0. */
void wgf_taylor_final(fmpz_t value, const wgf_taylor *taylor, slong state, slong monomial);

/* Sets a polynomial for each state to that coefficient. */
WGF_MUST_CHECK wgf_status wgf_taylor_finals(fmpz_mpoly_struct *entries, const wgf_taylor *taylor,
                                            slong monomial, wgf_context *ctx);

/* The degree of a monomial. */
static inline slong wgf_taylor_degree(const wgf_taylor *taylor, slong monomial)
{
    return taylor->spec.other == WGF_NONE ? monomial : monomial % 2 + monomial / 2;
}

/* Whether one monomial divides another. */
static inline bool wgf_taylor_divides(const wgf_taylor *taylor, slong divisor, slong monomial)
{
    return taylor->spec.other == WGF_NONE ? divisor <= monomial : (divisor & ~monomial) == 0;
}

/* The number of multiplications in a product of T and a vector. */
double wgf_taylor_products(const wgf_taylor *taylor);

/* The machine words by which numerators grow with each such product; 0 with symbols. */
double wgf_taylor_growth(const wgf_taylor *taylor);

#endif
