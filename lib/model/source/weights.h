/* Building a source, arc by arc, and the weights that an alphabet implies. */
#ifndef WGF_LIB_MODEL_SOURCE_WEIGHTS_H
#define WGF_LIB_MODEL_SOURCE_WEIGHTS_H

#include "lib/model/source/source_internal.h"

/* A source of numbers in the making. */
typedef struct {
    wgf_source *source;
    wgf_interner seen; /* the digits of each distinct weight */
    wgf_ids key;
    slong capacity;
} wgf_source_builder;

/* Starts a source with this many histories and arcs in all. Add each history to its graph, with
 * colour 1, and then its arcs. */
void wgf_source_builder_init(wgf_source_builder *builder, const wgf_alphabet *alphabet,
                             slong histories, slong arcs);

/* Adds an arc from the last history. */
void wgf_source_builder_add(wgf_source_builder *builder, wgf_arc arc, const fmpq_t weight);

/* Frees the builder and returns its source. */
wgf_source *wgf_source_builder_finish(wgf_source_builder *builder);

/* A ring of the symbols in the alphabet's size: one or none. */
wgf_ring *wgf_alphabet_symbols(const wgf_alphabet *alphabet);

/* A list, in a ring with those symbols, of how many letters each letter stands for. */
wgf_array *wgf_alphabet_multiplicities(const wgf_alphabet *alphabet, const wgf_ring *ring);

/* Adds a list's entries to `sum`; NULL entries count as 0. */
WGF_MUST_CHECK wgf_status wgf_add_list(wgf_formula *sum, const wgf_array *list, wgf_context *ctx);

/* Whether a weight is a number below 0. */
bool wgf_is_negative_number(const wgf_formula *weight);

#endif
