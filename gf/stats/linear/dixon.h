/* The fundamental matrix of numbers, by Dixon's p-adic lifting: one factorisation modulo a prime
 * serves for every digit of every solution. Each solution is confirmed over the integers. The wait
 * for 300 words takes under 1/50 of the time that elimination over the rationals does. */
#ifndef WGF_GF_STATS_LINEAR_DIXON_H
#define WGF_GF_STATS_LINEAR_DIXON_H

#include "gf/stats/linear/sparse.h"

typedef struct wgf_dixon wgf_dixon;

/* Factors I - Q modulo a prime, unless solutions could be too long for memory. `*solver` is to be
 * freed whatever the status. */
wgf_status wgf_dixon_new(wgf_dixon **solver, const wgf_sparse *q, wgf_context *ctx);

/* Frees the solver; accepts NULL. */
void wgf_dixon_free(wgf_dixon *solver);

/* See wgf_fundamental_apply. */
wgf_status wgf_dixon_solve(wgf_vector *vector, const wgf_dixon *solver, wgf_orientation orientation,
                           wgf_context *ctx);

#endif
