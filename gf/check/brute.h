/* A query's series straight from the definitions: every text is written out and its occurrences
 * are counted. It shares no search automaton, counter or solver with the methods that it checks. */
#ifndef WGF_GF_CHECK_BRUTE_H
#define WGF_GF_CHECK_BRUTE_H

#include "gf/check/counts.h"
#include "lib/algebra/formula.h"

/* The list of the coefficients of z^0 to z^last, in z (which does not occur), the free counts'
 * variables and the source's symbols. */
wgf_status wgf_brute_series(wgf_array **terms, const wgf_query *query, slong last,
                            wgf_context *ctx);

/* An estimate of the steps that wgf_brute_series takes. */
double wgf_brute_work(const wgf_query *query, slong last);

#endif
