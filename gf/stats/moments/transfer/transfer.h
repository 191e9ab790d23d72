/* Moments from the transfer matrix of the automaton of one count, or of two for a covariance. This
 * serves every source, every way of counting, conditions, and cumulants of any order. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_TRANSFER_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_TRANSFER_H

#include "gf/stats/moments/problem.h"

/* Fills all the moments or, if not `with_pairs`, all but the covariances of different counts. */
wgf_status wgf_moments_by_transfer(const wgf_moment_problem *problem, bool with_pairs,
                                   wgf_context *ctx);

/* For m-dependent counts in a circular text, whose linear forms are filled, sets `exact_from` so
 * that its largest entry is the length from which all the forms are exact. */
wgf_status wgf_circular_exact_from(const wgf_moment_problem *problem, wgf_context *ctx);

#endif
