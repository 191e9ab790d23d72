/* The three methods for moments. Each has the folder of its name. */
#ifndef WGF_GF_STATS_MOMENTS_METHODS_H
#define WGF_GF_STATS_MOMENTS_METHODS_H

#include "gf/stats/moments/problem.h"

/* From the overlaps of words, without an automaton. Fills the means and covariances of counts that
 * are m-dependent and additive, in a linear text; for 100 words, 17 times as fast as the next. */
wgf_status wgf_moments_by_overlaps(const wgf_moment_problem *problem, wgf_context *ctx);

/* From the transfer matrix of the automaton of one count, or of two for a covariance, which serves
 * every query. Fills all the moments or, if not `with_pairs`, all but those of two counts. */
wgf_status wgf_moments_by_transfer(const wgf_moment_problem *problem, bool with_pairs,
                                   wgf_context *ctx);

/* For m-dependent counts in a circular text, whose linear forms are filled, sets `exact_from` so
 * that its largest entry is the length from which all the forms are exact. */
wgf_status wgf_circular_exact_from(const wgf_moment_problem *problem, wgf_context *ctx);

/* From overlaps under a Markov source, in balls. Sets `mean` and `covariance`, which are 0, as
 * wgf_tail_moments does, and for 30 words under order 3 about 40 times as fast. It is WGF_BAD_INPUT
 * unless counts are additive and one for each pattern, patterns are short, the text is linear and
 * far longer than the source takes to mix, and every value gets its digits. A failure leaves the
 * 0s. */
wgf_status wgf_markov_moments(arb_ptr mean, arb_ptr covariance, const wgf_query *query,
                              slong length, slong digits, wgf_context *ctx);

#endif
