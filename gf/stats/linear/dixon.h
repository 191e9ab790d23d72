/* The fundamental matrix of numbers, by Dixon's p-adic lifting: one factorisation modulo a prime
 * serves for every digit of every solution. Each solution is confirmed over the integers. */
#ifndef WGF_GF_STATS_LINEAR_DIXON_H
#define WGF_GF_STATS_LINEAR_DIXON_H

#include "gf/stats/linear/ordering.h"

typedef struct wgf_lifting wgf_lifting;

/* The system I - Q, if its solutions can fit in memory. */
wgf_status wgf_lifting_new(wgf_lifting **lifting, const wgf_sparse *q, wgf_context *ctx);

/* Factors the system, which borrows the ordering. */
void wgf_lifting_factor(wgf_lifting *lifting, const wgf_ordering *ordering);

/* Frees the system; accepts NULL. */
void wgf_lifting_free(wgf_lifting *lifting);

/* See wgf_fundamental_apply. */
wgf_status wgf_lifting_solve(wgf_vector *vector, const wgf_lifting *lifting, wgf_side side,
                             wgf_context *ctx);

#endif
