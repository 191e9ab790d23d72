/* What a query says of one text, straight from the definitions. */
#ifndef WGF_GF_CHECK_COUNTS_H
#define WGF_GF_CHECK_COUNTS_H

#include "gf/check/matches.h"
#include "lib/model/query_internal.h"

/* Sets every count of the query, free or not, for one text. */
wgf_status wgf_brute_counts(slong *counts, const wgf_query *query, const wgf_letter *text,
                            slong length, wgf_context *ctx);

/* Sets whether the query keeps a text and, if so, its counts. Of a class of circular texts it keeps
 * the least. `languages` are the query's expressions, parsed. */
wgf_status wgf_brute_keeps(bool *kept, slong *counts, const wgf_query *query,
                           wgf_regex *const *languages, wgf_brute_text text, wgf_context *ctx);

#endif
