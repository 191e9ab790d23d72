/* Keeping the weights of a text's first letters out of a system's scale.
 *
 * The scale multiplies every letter, but the denominators of a stationary law or of a hidden
 * state's law are met once in a text. In the scale they would be raised to the power n, and a chain
 * in four symbols would pass the limits. So the scale clears only the lasting weights, those that
 * can follow a cycle of the source. Each state s before them has its unknown multiplied by a
 * potential d(s), the least for which d(s) * scale * weight / d(t) is a polynomial on each edge
 * from s to t. Then d(0) is the system's divisor. */
#ifndef WGF_GF_SYSTEM_OPENING_H
#define WGF_GF_SYSTEM_OPENING_H

#include "gf/system/system.h"
#include "lib/model/source/source_internal.h"

/* `{0}` is the opening of an automaton whose weights all last. */
typedef struct {
    const wgf_source *source;
    bool *lasts;         /* for each weight */
    wgf_source *lasting; /* only a table of weights, with 1 for each that does not last; or NULL */
    wgf_array *potentials; /* for each state, or NULL for 1 */
    wgf_array *factors; /* d(s) * scale * weight for each edge, or NULL if it needs no potential */
} wgf_opening;

/* Finds the lasting weights. The opening is to be cleared whatever the status. */
wgf_status wgf_opening_init(wgf_opening *opening, const wgf_source *source, wgf_context *ctx);

/* The source's graph with the index of each arc's weight as its label, for wgf_graph_clear. */
wgf_graph wgf_graph_of_weights(const wgf_source *source);

/* Sets the potentials and factors of a graph that is labelled like that, and whose paths are paths
 * of the source. Also sets the divisor of a system whose scale clears the lasting weights. */
wgf_status wgf_opening_weigh(wgf_opening *opening, const wgf_graph *graph, wgf_system *system,
                             wgf_context *ctx);

/* The potential of a state, or NULL. */
static inline const wgf_formula *wgf_opening_potential(const wgf_opening *opening, slong state)
{
    return opening->potentials != NULL ? opening->potentials->entries[state] : NULL;
}

/* The factor of an edge, or NULL. */
static inline const wgf_formula *wgf_opening_factor(const wgf_opening *opening, slong edge)
{
    return opening->factors != NULL ? opening->factors->entries[edge] : NULL;
}

/* Frees the opening. */
void wgf_opening_clear(wgf_opening *opening);

#endif
