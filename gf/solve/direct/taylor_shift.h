/* Going between the marks x and t = x - 1. Clusters are sums of products of the t, so their
 * determinants have far fewer terms in those: a product of k of them has 2^k terms in the x. */
#ifndef WGF_GF_SOLVE_DIRECT_TAYLOR_SHIFT_H
#define WGF_GF_SOLVE_DIRECT_TAYLOR_SHIFT_H

#include "gf/system/system.h"

/* What a computation may still use. */
typedef struct {
    double work;
    double bytes;
} wgf_budget;

/* Adds `step` to each mark in a polynomial. Returns false, and leaves the polynomial spoilt, in
 * place of passing the allowance. */
bool wgf_shift_marks(fmpz_mpoly_struct *polynomial, slong step, const wgf_ring *ring,
                     wgf_budget *allowance);

/* Whether a system's equations have fewer terms in the t than in the x. */
bool wgf_is_sparser_shifted(const wgf_system *system);

#endif
