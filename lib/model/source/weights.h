/* Building a source, arc by arc, and the weights that an alphabet implies. */
#ifndef WGF_LIB_MODEL_SOURCE_WEIGHTS_H
#define WGF_LIB_MODEL_SOURCE_WEIGHTS_H

#include "lib/model/source/source_internal.h"

/* A source in the making. */
typedef struct {
    wgf_source *source;
    wgf_interner seen; /* the digits of each distinct weight */
    wgf_ids key;
    wgf_formula **formulas; /* those weights, if the source has symbols */
    slong capacity;
} wgf_source_builder;

/* Starts a deterministic source with this many histories and arcs in all, and with `symbols`
 * unless that is NULL. Add each history to its graph, with colour 1, and then its arcs. */
void wgf_source_builder_init(wgf_source_builder *builder, const wgf_alphabet *alphabet,
                             const wgf_ring *symbols, slong histories, slong arcs);

/* Adds an arc from the last history of a source without symbols. */
void wgf_source_builder_add(wgf_source_builder *builder, wgf_arc arc, const fmpq_t weight);

/* The same for any source. NULL stands for 0. */
void wgf_source_builder_add_formula(wgf_source_builder *builder, wgf_arc arc,
                                    const wgf_formula *weight);

/* Frees the builder, and returns `status`. Only if that is WGF_OK does it set the source. */
wgf_status wgf_source_builder_finish(wgf_source **source, wgf_source_builder *builder,
                                     wgf_status status);

/* The ring of a list if a symbol occurs in some entry, and else NULL. Entries may be NULL. */
const wgf_ring *wgf_symbols_in_use(const wgf_array *list);

/* A source of independent letters from a list of formulas, one for each letter, which it takes
 * over. */
wgf_source *wgf_source_of_letters(const wgf_alphabet *alphabet, wgf_array *weights);

/* Whether a sum of weights is a number within 2 % of 1, as when they were rounded to two places. */
bool wgf_is_rounded_one(const wgf_formula *sum);

/* A ring of the symbols in the alphabet's size: one or none. */
wgf_ring *wgf_alphabet_symbols(const wgf_alphabet *alphabet);

/* A list, in a ring with those symbols, of how many letters each letter stands for. */
wgf_array *wgf_alphabet_multiplicities(const wgf_alphabet *alphabet, const wgf_ring *ring);

/* Whether a weight is a number below 0. */
bool wgf_is_negative_number(const wgf_formula *weight);

#endif
