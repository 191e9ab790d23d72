/* A query's series straight from the definitions: every text is written out and its occurrences
 * are counted. It shares no automaton, counter or solver with the methods that it checks. */
#ifndef WGF_GF_CHECK_BRUTE_H
#define WGF_GF_CHECK_BRUTE_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

/* Sets every count of the query, free or not, for one text. */
wgf_status wgf_brute_counts(slong *counts, const wgf_query *query, const wgf_letter *text,
                            slong length, wgf_context *ctx);

/* The list of the coefficients of z^0 to z^last, in z (which does not occur), the free counts'
 * variables and the source's symbols. */
wgf_status wgf_brute_series(wgf_array **terms, const wgf_query *query, slong last,
                            wgf_context *ctx);

/* An estimate of the steps that wgf_brute_series takes. */
double wgf_brute_work(const wgf_query *query, slong last);

#endif
