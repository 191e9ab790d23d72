/* The recurrent classes of a Markov chain: the strongly connected components from which no
 * probability escapes. Every other state is transient. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_RECURRENT_CLASSES_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_RECURRENT_CLASSES_H

#include "gf/stats/linear/sparse.h"
#include "lib/graph/components.h"

typedef struct {
    wgf_components components;
    wgf_ids recurrent; /* which of the components */
    slong period;      /* the least common multiple of their periods, held below 2^31 */
} wgf_recurrent_classes;

/* The classes of a transition matrix, which are to be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_recurrent_classes_init(wgf_recurrent_classes *classes,
                                                     const wgf_sparse *matrix, wgf_context *ctx);

/* Frees the tables. */
void wgf_recurrent_classes_clear(wgf_recurrent_classes *classes);

#endif
