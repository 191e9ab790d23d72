/* The cycles that long texts can follow: the strongly connected components of a query's chain with
 * its counters, as far as they lie on the path of some text that meets the conditions. With
 * weights that are not negative, the growth rate is their largest spectral radius, and each
 * dominant pole differs from the positive one by a root of unity whose order divides a period. */
#ifndef WGF_GF_ASYMPTOTICS_BLOCKS_H
#define WGF_GF_ASYMPTOTICS_BLOCKS_H

#include "lib/graph/graph.h"
#include "lib/model/query.h"

typedef struct {
    const wgf_source *source;
    wgf_graph graph; /* the arcs within components; a label is the index of a weight */
    wgf_ids ends;    /* a component's states end here, and begin where those before end */
    wgf_ids periods; /* the distinct periods of the components */
} wgf_cycles;

/* Fills `cycles`, which is to be cleared whatever the status. No condition may compare counts. */
wgf_status wgf_cycles_init(wgf_cycles *cycles, const wgf_query *query, wgf_context *ctx);

/* Frees the tables. */
void wgf_cycles_clear(wgf_cycles *cycles);

#endif
