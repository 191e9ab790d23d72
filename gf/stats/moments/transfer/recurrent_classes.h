/* The recurrent classes of a Markov chain: the strongly connected components from which no
 * probability escapes. Every other state is transient. In an automaton that guesses, they are the
 * components of spectral radius 1; as the weights of all texts sum to 1, none leads to another. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_RECURRENT_CLASSES_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_RECURRENT_CLASSES_H

#include "gf/stats/moments/transfer/taylor.h"
#include "lib/graph/components.h"

typedef struct {
    wgf_components components;
    wgf_ids recurrent; /* which of the components */
    slong period;      /* the least common multiple of their periods, held below 2^31 */
} wgf_recurrent_classes;

/* The classes of T(1), which are to be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_recurrent_classes_init(wgf_recurrent_classes *classes,
                                                     const wgf_taylor *taylor, wgf_context *ctx);

/* The first state of a component, which is called its anchor. */
static inline wgf_id wgf_anchor_of(const wgf_components *components, slong component)
{
    return components->states[components->first[component]];
}

/* Frees the tables. */
void wgf_recurrent_classes_clear(wgf_recurrent_classes *classes);

#endif
