/* A source as a weighted automaton. Its states are called histories, and history 0 starts a text.
 * The weight of a text is the sum over its paths of the products of the weights of their arcs. */
#ifndef WGF_LIB_MODEL_SOURCE_SOURCE_INTERNAL_H
#define WGF_LIB_MODEL_SOURCE_SOURCE_INTERNAL_H

#include <stdatomic.h>

#include "lib/algebra/formula_internal.h"
#include "lib/graph/graph.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/model/source/source.h"

struct wgf_source {
    atomic_long references; /* a Markov chain serves as its own probabilities */
    const wgf_alphabet *alphabet;
    bool counting;
    slong order;       /* of a Markov chain, for its description */
    slong histories;   /* the states of `graph` */
    wgf_graph graph;   /* its labels are letters */
    wgf_id *weight_of; /* the index of each arc's weight, or WGF_NONE for 0; equal ones share it */
    wgf_ring *symbols;
    slong weight_count;
    fmpq *numbers;       /* the weights if there are no symbols, else NULL */
    wgf_array *formulas; /* the weights if there are symbols, else NULL */
};

/* The test for independence: whether a letter has the same weight whatever comes before it. */
static inline bool wgf_source_is_independent(const wgf_source *source)
{
    return source->histories == 1;
}

/* The history after `letter`. This and wgf_source_weight need a deterministic source, with one arc
 * for each letter in order, as all constructors make; the product with an automaton does not. */
static inline wgf_id wgf_source_next(const wgf_source *source, wgf_id history, wgf_letter letter)
{
    return source->graph.arcs[history * source->alphabet->size + letter].target;
}

/* The index of the weight of `letter` after `history`, or WGF_NONE if that weight is 0. */
static inline wgf_id wgf_source_weight(const wgf_source *source, wgf_id history, wgf_letter letter)
{
    return source->weight_of[history * source->alphabet->size + letter];
}

/* The weight of that index, as a new formula in a ring that has the source's symbols. */
wgf_formula *wgf_source_formula(const wgf_source *source, wgf_id weight, const wgf_ring *ring);

/* The same source as probabilities: counting becomes uniform, and weights that sum to within 2 %
 * of 1 are rescaled, with a note. Any other sum, or a negative weight, is WGF_BAD_INPUT. */
wgf_status wgf_source_probabilities(wgf_source **result, const wgf_source *source,
                                    wgf_context *ctx);

/* A source of independent letters from a list of formulas, one for each letter, which it takes
 * over. */
wgf_source *wgf_source_of_letters(const wgf_alphabet *alphabet, wgf_array *weights);

/* The weights cleared of denominators: weight i is numerators[i] / scale. The polynomials are in
 * `ring`, which has the source's symbols. */
typedef struct {
    const wgf_ring *ring;
    slong count;
    fmpz_mpoly_struct *numerators;
    fmpz_mpoly_t scale;
} wgf_scaled_weights;

/* Fills `weights`, which is to be cleared whatever the status. */
wgf_status wgf_scaled_weights_init(wgf_scaled_weights *weights, const wgf_source *source,
                                   const wgf_ring *ring, wgf_context *ctx);

/* Frees the polynomials; accepts `{0}`. */
void wgf_scaled_weights_clear(wgf_scaled_weights *weights);

#endif
