/* The irreducible diagonal blocks of a query's transfer matrix: the strongly connected components
 * of its automaton with the conditions, as far as they have a cycle and lie on the path of some
 * text that meets the conditions. By Perron and Frobenius, with weights that are not negative the
 * growth rate is the largest spectral radius of a block, and each dominant pole is the positive one
 * times a root of unity whose order divides the period of a block. */
#ifndef WGF_GF_ASYMPTOTICS_BLOCKS_H
#define WGF_GF_ASYMPTOTICS_BLOCKS_H

#include "lib/graph/graph.h"
#include "lib/model/query.h"

typedef struct {
    const wgf_source *source;
    wgf_graph graph; /* the arcs within blocks; a label is the index of a weight */
    wgf_ids first;   /* block b has the states first[b] to first[b + 1] - 1 */
    wgf_ids periods; /* the distinct periods of the blocks */
} wgf_blocks;

/* Fills `blocks`, which is to be cleared whatever the status. No condition may compare counts. */
wgf_status wgf_blocks_init(wgf_blocks *blocks, const wgf_query *query, wgf_context *ctx);

/* Frees the tables. */
void wgf_blocks_clear(wgf_blocks *blocks);

#endif
