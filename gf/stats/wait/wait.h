/* The time T at which a pattern first ends in an endless random text, and which pattern it is. T is
 * the least n at which the first n letters, taken as a whole text, have a count that is not 0. So
 * an end anchor holds at the last letter drawn. */
#ifndef WGF_GF_STATS_WAIT_WAIT_H
#define WGF_GF_STATS_WAIT_WAIT_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

typedef struct wgf_wait wgf_wait;

/* The wait for the first of a query's counts to grow, with its source read as probabilities;
 * symbols are taken to be generic. Circular texts, and anything that drops texts, are
 * WGF_BAD_INPUT. A pattern that cannot be first gets a note. The formulas below live as long as the
 * result. */
WGF_API wgf_status wgf_wait_new(wgf_wait **wait, const wgf_query *query, wgf_context *ctx);

/* Frees the result. */
WGF_API void wgf_wait_free(wgf_wait *wait);

/* The mean of T, or NULL if it is infinite because no pattern need ever occur. */
WGF_API const wgf_formula *wgf_wait_mean(const wgf_wait *wait);

/* The variance of T, or NULL likewise. */
WGF_API const wgf_formula *wgf_wait_variance(const wgf_wait *wait);

/* The list of each count's chance to end at T. In a tie several do, so these may sum past 1. */
WGF_API const wgf_array *wgf_wait_first(const wgf_wait *wait);

/* The chance that several counts end at T. */
WGF_API const wgf_formula *wgf_wait_tie(const wgf_wait *wait);

/* The chance that no pattern ever occurs. */
WGF_API const wgf_formula *wgf_wait_never(const wgf_wait *wait);

/* Whether the source can give an occurrence for a count at all, first or not. */
WGF_API bool wgf_wait_can_occur(const wgf_wait *wait, slong count);

/* The sum of P(T = n) z^n, for a query that wgf_wait_new accepts. It costs what wgf_gf does, which
 * for many patterns is far more than the numbers above. */
WGF_API wgf_status wgf_wait_gf(wgf_formula **function, const wgf_query *query, wgf_context *ctx);

#endif
