/* Keeping the weights of a text's first letters out of a system's scale.
 *
 * The scale multiplies every letter, but the denominators of a stationary law or of a hidden
 * state's law are met once in a text. In the scale they would be raised to the power n, and a chain
 * in four symbols would pass the limits. So the scale clears only the lasting weights, those that
 * can follow a cycle of the source. Each state s before them has its unknown multiplied by a
 * potential d(s), the least for which d(s) * scale * weight / d(t) is a polynomial on each edge
 * from s to t. Then d(0) is the system's divisor. */
#ifndef WGF_GF_TRANSFER_OPENING_H
#define WGF_GF_TRANSFER_OPENING_H

#include "automata/product/weighted_automaton.h"
#include "gf/system/system.h"

/* `{0}` is the opening of an automaton whose weights all last. */
typedef struct {
    bool *lasts;         /* for each weight */
    wgf_source *lasting; /* only a table of weights, with 1 for each that does not last; or NULL */
    wgf_array *potentials; /* for each state, or NULL for 1 */
    wgf_array *factors; /* d(s) * scale * weight for each edge, or NULL if it needs no potential */
} wgf_opening;

/* Finds the lasting weights. The opening is to be cleared whatever the status. */
wgf_status wgf_opening_init(wgf_opening *opening, const wgf_source *source, wgf_context *ctx);

/* Sets the potentials and factors, in the ring of a system whose scale clears the lasting weights.
 */
wgf_status wgf_opening_weigh(wgf_opening *opening, const wgf_weighted_automaton *automaton,
                             const wgf_system *system, wgf_context *ctx);

/* Frees the opening. */
void wgf_opening_clear(wgf_opening *opening);

#endif
