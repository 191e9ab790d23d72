/* A chain that also follows a query's conditions, or the length modulo a period. */
#ifndef WGF_AUTOMATA_PRODUCT_CONDITIONED_H
#define WGF_AUTOMATA_PRODUCT_CONDITIONED_H

#include "automata/product/weighted_automaton.h"

/* The chain whose accepted paths of at most `horizon` edges are those of `chain` that meet the
 * query's conditions. The horizon keeps the counter of a comparison finite. */
wgf_status wgf_weighted_automaton_conditioned(wgf_weighted_automaton **product,
                                              const wgf_weighted_automaton *chain,
                                              const wgf_query *query, slong horizon,
                                              wgf_context *ctx);

/* The chain whose accepted paths are those of `chain` with `residue` edges modulo `period`. */
wgf_status wgf_weighted_automaton_length_modulo(wgf_weighted_automaton **product,
                                                const wgf_weighted_automaton *chain, slong period,
                                                slong residue, wgf_context *ctx);

#endif
