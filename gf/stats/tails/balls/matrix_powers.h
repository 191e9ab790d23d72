/* Matrix powers, for the points at which an iteration does not settle. */
#ifndef WGF_GF_STATS_TAILS_BALLS_MATRIX_POWERS_H
#define WGF_GF_STATS_TAILS_BALLS_MATRIX_POWERS_H

#include "gf/stats/tails/balls/evaluate.h"

/* The estimated work of all that follows. */
double wgf_squares_work(const wgf_orbit *orbit);

/* Fills the orbit's squares, T, T^2, T^4 and so on, if `uses` such orbits are within the limits. */
wgf_status wgf_squares_fill(wgf_orbit *orbit, double uses, wgf_context *ctx);

/* The generating function of one text. */
void wgf_squares_at(acb_poly_t value, const wgf_orbit *orbit, slong length);

#endif
