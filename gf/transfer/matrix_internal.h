/* A transfer matrix with its final vector, on an automaton's states or on those of a product. */
#ifndef WGF_GF_TRANSFER_MATRIX_INTERNAL_H
#define WGF_GF_TRANSFER_MATRIX_INTERNAL_H

#include "gf/transfer/matrix.h"

/* F is the first row of (I - zT)^-1 times v. `{0}` is no matrix. */
typedef struct {
    slong states;
    wgf_array *entries; /* of T, with `places` as in wgf_transfer_entries */
    slong *places;
    wgf_array *finals; /* v, or NULL if all its entries are 1 */
} wgf_transfer;

/* Whether wgf_transfer_of_automaton takes the automata of a query. */
bool wgf_transfer_fits_automaton(const wgf_query *query);

/* Fills `transfer`, which starts as `{0}` and is to be cleared whatever the status. It fails like
 * wgf_transfer_entries. */
wgf_status wgf_transfer_of_automaton(wgf_transfer *transfer, const wgf_automaton *automaton,
                                     wgf_context *ctx);

/* The same for any query whose function is rational, on the lumped product of its automaton, its
 * source and the counters of its conditions. */
wgf_status wgf_transfer_of_product(wgf_transfer *transfer, const wgf_query *query,
                                   wgf_context *ctx);

/* Frees the matrix and the vector, and leaves `{0}`. */
void wgf_transfer_clear(wgf_transfer *transfer);

#endif
