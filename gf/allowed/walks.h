/* Random walks through the texts of a query, by their weights, as bounds.h describes them. They go
 * in batches, so that one pass over the table of completions serves many. Each has random numbers
 * of its own, and so does not depend on its batch. */
#ifndef WGF_GF_ALLOWED_WALKS_H
#define WGF_GF_ALLOWED_WALKS_H

#include "gf/allowed/completions.h"

typedef struct {
    wgf_text_graph graph;
    wgf_bound *weights;
    wgf_completions table; /* its total is the packed U of the start */
    wgf_random seeds;      /* of the walks to come */
    wgf_letter *words;     /* of the batch, end to end */
    wgf_id *nodes;         /* where each of its walks is, or WGF_NONE if it has given up */
    slong size;
    slong taken; /* of its walks */
} wgf_walks;

/* Makes the table. The walks borrow the query's source, must not be moved, and are to be cleared
 * whatever the status. */
wgf_status wgf_walks_init(wgf_walks *walks, const wgf_query *query, slong length, wgf_context *ctx);

/* Frees the tables; accepts `{0}`. */
void wgf_walks_clear(wgf_walks *walks);

/* Starts the sequence of walks that a seed stands for. */
void wgf_walks_seed(wgf_walks *walks, uint64_t seed);

/* Sets `*word` to the text of the next walk, valid until the next call, or to NULL if that gave up.
 * The total must not be 0. About `wanted` walks are still to be asked for. */
wgf_status wgf_walks_next(const wgf_letter **word, wgf_walks *walks, slong wanted,
                          wgf_context *ctx);

#endif
