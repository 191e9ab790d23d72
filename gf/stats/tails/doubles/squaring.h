/* The powers of T(x) by repeated squaring, in discs of doubles at a point in each of eight lanes.
 * It serves where a power iteration is slow to converge: a hidden state that seldom changes, or a
 * star after a rare word. "Squaring in doubles" in docs/tails.md has the proof. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_SQUARING_H
#define WGF_GF_STATS_TAILS_DOUBLES_SQUARING_H

#include "gf/stats/tails/doubles/lanes.h"

/* The estimated work for each point; infinite if the weights do not fit in doubles, or the matrices
 * in a small share of the limits. Only if it is finite may the functions below be called. */
double wgf_squaring_work(const wgf_numeric_matrix *matrix, const wgf_context *ctx);

/* Sets WGF_LANES values to the product over the texts of entry 0 of T(x)^n a, at as many exact
 * radii. Only cancelling makes this or the next two fail. */
WGF_MUST_CHECK wgf_status wgf_squaring_radii(wgf_dball *values, const wgf_numeric_matrix *matrix,
                                             const wgf_dball *radii, wgf_context *ctx);

/* The same at `count` nodes from `first` on. */
WGF_MUST_CHECK wgf_status wgf_squaring_nodes(wgf_dball *values, const wgf_numeric_matrix *matrix,
                                             const wgf_circle *circle, slong first, slong count,
                                             wgf_context *ctx);

/* Sets a positive number for each state, about in proportion to T(r)^n a for the longest text. */
WGF_MUST_CHECK wgf_status wgf_squaring_shape(double *shape, const wgf_numeric_matrix *matrix,
                                             wgf_dball radius, wgf_context *ctx);

#endif
