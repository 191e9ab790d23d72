/* A chain's matrix T(x) as a series in t = x - 1, cut after a few orders. The coefficients of
 * T^n, from the start to the accepting states, are the binomial moments E[C(X, k)] at length n. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_TAYLOR_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_TAYLOR_H

#include "gf/stats/linear/sparse.h"

/* What is wanted: one count's cumulants of orders 1 to `order`, from the monomials t^k, or the
 * covariance of two counts, from 1, t1, t2 and t1 t2. Monomials are numbered in that order, so
 * that the number of a product is the sum of the numbers. */
typedef struct {
    wgf_id count;
    wgf_id other; /* or WGF_NONE */
    slong order;  /* 2 for a covariance */
} wgf_target;

typedef struct {
    const wgf_weighted_automaton *chain;
    const wgf_scaled_weights *weights;
    wgf_target target;
    slong monomials;
    wgf_sparse *matrices; /* the coefficient of each monomial in T */
} wgf_jet;

/* Fills a jet, which borrows the chain and the weights, and is to be cleared whatever the status.
 */
wgf_status wgf_jet_init(wgf_jet *jet, const wgf_weighted_automaton *chain,
                        const wgf_scaled_weights *weights, wgf_target target, wgf_context *ctx);

/* Frees the matrices; accepts `{0}`. */
void wgf_jet_clear(wgf_jet *jet);

/* The degree of a monomial. */
slong wgf_jet_degree(const wgf_jet *jet, slong monomial);

/* Whether one monomial divides another. */
bool wgf_jet_divides(const wgf_jet *jet, slong divisor, slong monomial);

/* The number of multiplications in one step. */
double wgf_jet_products(const wgf_jet *jet);

/* An estimate of the steps that wgf_jet_step takes if there are no symbols. */
double wgf_jet_step_work(const wgf_jet *jet, slong last);

/* Likewise for wgf_jet_leap, where `rank` is as in wgf_jet_settles. */
double wgf_jet_leap_work(const wgf_jet *jet, slong length, slong rank);

/* Sets the binomial moments at lengths `first` to `last`, each length's times a factor of its own,
 * as a list with one polynomial for each monomial and length, for wgf_polynomials_free. */
wgf_status wgf_jet_step(fmpz_mpoly_struct **moments, const wgf_jet *jet, slong first, slong last,
                        wgf_context *ctx);

/* The same at one length, from a recurrence, in time logarithmic beyond the size of the answer. */
wgf_status wgf_jet_leap(fmpz_mpoly_struct **moments, const wgf_jet *jet, slong length,
                        wgf_context *ctx);

/* The list of the target's cumulants, from binomial moments with any common factor but 0. */
wgf_array *wgf_jet_cumulants(const wgf_jet *jet, const fmpz_mpoly_struct *moments);

#endif
