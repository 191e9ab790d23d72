/* A weighted automaton that also follows a query's conditions, or the length modulo a period. */
#ifndef WGF_AUTOMATA_PRODUCT_CONDITIONED_H
#define WGF_AUTOMATA_PRODUCT_CONDITIONED_H

#include "automata/product/weighted_automaton.h"

/* The automaton whose accepted paths of at most `horizon` edges are those of `base` that meet the
 * query's conditions. The horizon keeps the counter of a comparison finite. */
wgf_status wgf_weighted_automaton_conditioned(wgf_weighted_automaton **product,
                                              const wgf_weighted_automaton *base,
                                              const wgf_query *query, slong horizon,
                                              wgf_context *ctx);

/* The automaton whose accepted paths are those of `base` with `residue` edges modulo `period`. */
wgf_status wgf_weighted_automaton_length_modulo(wgf_weighted_automaton **product,
                                                const wgf_weighted_automaton *base, slong period,
                                                slong residue, wgf_context *ctx);

#endif
