/* A source as a deterministic machine. Its states, the histories, are the words of at most
 * `order` letters, numbered by length and then lexicographically; history 0 starts a text. */
#ifndef WGF_LIB_MODEL_SOURCE_SOURCE_INTERNAL_H
#define WGF_LIB_MODEL_SOURCE_SOURCE_INTERNAL_H

#include "lib/algebra/formula_internal.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/model/source/source.h"

struct wgf_source {
    const wgf_alphabet *alphabet;
    bool counting;
    slong order;
    slong histories;
    slong full_histories; /* those of exactly `order` letters, which come last */
    wgf_ring *symbols;
    wgf_id *weight_of; /* at history * letters + letter; equal weights have the same index */
    slong weight_count;
    fmpq *numbers;       /* the weights if there are no symbols, else NULL */
    wgf_array *formulas; /* the weights if there are symbols, else NULL */
};

/* Whether the weight of a letter is the same whatever comes before it. */
static inline bool wgf_source_is_independent(const wgf_source *source)
{
    return source->histories == 1;
}

/* The history after `letter`. */
wgf_id wgf_source_next(const wgf_source *source, wgf_id history, wgf_letter letter);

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

/* A source of order 0 from a list of formulas, one for each letter, which it takes over. */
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

/* Frees the polynomials. */
void wgf_scaled_weights_clear(wgf_scaled_weights *weights);

#endif
