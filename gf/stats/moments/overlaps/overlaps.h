/* Means and covariances from the overlaps of words, without an automaton: Proposition 6.1 and
 * Theorem 6.2 of Bassino, Clément and Nicodème, made exact at every length. See spans.h. */
#ifndef WGF_GF_STATS_MOMENTS_OVERLAPS_OVERLAPS_H
#define WGF_GF_STATS_MOMENTS_OVERLAPS_OVERLAPS_H

#include "gf/stats/moments/problem.h"

/* Fills the means and covariances of counts that are m-dependent and additive, in a linear text. */
wgf_status wgf_moments_by_overlaps(const wgf_moment_problem *problem, wgf_context *ctx);

#endif
