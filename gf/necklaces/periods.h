/* A rotation of order k fixes the circular texts u^k. Their periods u are the texts of another
 * query: a letter of u stands for k letters of the text, and an occurrence in u for k. */
#ifndef WGF_GF_NECKLACES_PERIODS_H
#define WGF_GF_NECKLACES_PERIODS_H

#include "lib/model/query_internal.h"

typedef struct {
    /* Circular texts with numbered positions. It keeps u if u^k meets the conditions, and gives it
     * the weight of u^k. */
    wgf_query *query;
    wgf_source *source; /* that of `query` if it is new, else NULL */
    slong stretch;      /* the free counts of u^k are this many times those of `query` */
} wgf_periods;

/* The periods for k = `power`, of a query with independent letters, whose patterns and source they
 * borrow. They are to be cleared whatever the status. */
wgf_status wgf_periods_init(wgf_periods *periods, const wgf_query *query, slong power,
                            wgf_context *ctx);

/* Frees the query and the source; accepts `{0}`. */
void wgf_periods_clear(wgf_periods *periods);

/* Appends a key that two powers of one query share only if their `query` is the same. */
void wgf_periods_key(wgf_ids *key, const wgf_periods *periods, slong power);

/* The source in which the letter that stands for all the unnamed ones has the weight of one of
 * them. Its symbols are those of `source` and the alphabet's size, even if no weight has them. */
wgf_source *wgf_source_of_single_letters(const wgf_source *source);

#endif
