/* A source as a weighted automaton. Its states are called histories, and history 0 starts a text.
 * The weight of a text is the sum over its paths of the products of the weights of their arcs. */
#ifndef WGF_LIB_MODEL_SOURCE_SOURCE_INTERNAL_H
#define WGF_LIB_MODEL_SOURCE_SOURCE_INTERNAL_H

#include <stdatomic.h>

#include "lib/algebra/formula_internal.h"
#include "lib/graph/graph.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/model/source/source.h"

typedef enum {
    WGF_ORIGIN_LETTERS,
    WGF_ORIGIN_FREQUENCIES,
    WGF_ORIGIN_WORDS,      /* a list of words that also weighs first letters */
    WGF_ORIGIN_STATIONARY, /* one that leaves them to the stationary law */
    WGF_ORIGIN_CONTEXT,    /* or to the word before the text */
    WGF_ORIGIN_AUTOMATON
} wgf_source_origin;

/* What messages and files call a state. */
typedef struct {
    char *name; /* in a chain of words, its context */
    slong line; /* from 1, in the source's file */
} wgf_state_label;

struct wgf_source {
    atomic_long references;
    const wgf_alphabet *alphabet;
    bool counting;
    bool deterministic;
    bool stochastic; /* the weights are known to be probabilities */
    slong order;     /* see wgf_source_order */
    slong period;
    wgf_id *entries;   /* the history in which a text starts in each phase; the first is 0 */
    slong histories;   /* the states of `graph` */
    wgf_graph graph;   /* its labels are letters, ascending in each row; no arcs are parallel */
    wgf_id *weight_of; /* the index of each arc's weight, or WGF_NONE for 0; equal ones share it */
    wgf_ring *symbols;
    slong weight_count;
    fmpq *numbers;       /* the weights if there are no symbols, else NULL */
    wgf_array *formulas; /* the weights if there are symbols, else NULL */
    /* If the automaton was given other start weights than a single 1, they are listed here by
     * history, with NULL for 0. History 0 then stands for their mixture, and no path returns to it.
     * The empty text weighs their sum, and not 1 as its one path does. */
    wgf_array *start;
    wgf_source_origin origin;
    char *file;              /* or NULL */
    wgf_state_label *labels; /* or NULL */
    wgf_source *before;      /* for wgf_source_after, its source and word; else NULL */
    wgf_ids word;
};

/* Whether a letter has the same weight whatever comes before it. It implies the next two. */
static inline bool wgf_source_is_independent(const wgf_source *source)
{
    return source->histories == 1;
}

/* Whether, on the paths of weight other than 0, the last `order` letters decide the history. It
 * implies the next. */
static inline bool wgf_source_is_markov(const wgf_source *source)
{
    return source->order >= 0 && source->period == 1;
}

/* Whether each history has exactly one arc for each letter, so that a text has one path. */
static inline bool wgf_source_is_deterministic(const wgf_source *source)
{
    return source->deterministic;
}

/* Whether it is a chain that was typed as a list of words. */
static inline bool wgf_source_has_words(const wgf_source *source)
{
    return source->origin == WGF_ORIGIN_WORDS || source->origin == WGF_ORIGIN_STATIONARY ||
           source->origin == WGF_ORIGIN_CONTEXT;
}

/* Takes another reference, for wgf_source_free. */
wgf_source *wgf_source_share(const wgf_source *source);

/* The history after `letter`. This and wgf_source_weight need a deterministic source. */
static inline wgf_id wgf_source_next(const wgf_source *source, wgf_id history, wgf_letter letter)
{
    return source->graph.arcs[history * source->alphabet->size + letter].target;
}

/* The index of the weight of `letter` after `history`, or WGF_NONE if that weight is 0. */
static inline wgf_id wgf_source_weight(const wgf_source *source, wgf_id history, wgf_letter letter)
{
    return source->weight_of[history * source->alphabet->size + letter];
}

/* For any source: returns the first of a history's arcs with this letter, and sets their end. */
static inline slong wgf_source_arcs(slong *end, const wgf_source *source, wgf_id history,
                                    wgf_letter letter)
{
    const wgf_graph *graph = &source->graph;
    slong first = graph->first[history] + (source->deterministic ? letter : 0);
    while (first < graph->first[history + 1] && graph->arcs[first].label < letter) {
        first++;
    }
    *end = first;
    while (*end < graph->first[history + 1] && graph->arcs[*end].label == letter) {
        ++*end;
    }
    return first;
}

/* The weight of that index, as a new formula in a ring that has the source's symbols. */
wgf_formula *wgf_source_formula(const wgf_source *source, wgf_id weight, const wgf_ring *ring);

/* Adds a list's entries to `sum`; NULL entries count as 0. */
WGF_MUST_CHECK wgf_status wgf_add_list(wgf_formula *sum, const wgf_array *list, wgf_context *ctx);

/* Multiplies `formula`, whose ring has the source's symbols, by the weight of the empty text. */
wgf_status wgf_source_weigh_empty_text(wgf_formula *formula, const wgf_source *source,
                                       wgf_context *ctx);

/* The same source as probabilities: counting becomes uniform, and weights out of a state that sum
 * to within 2 % of 1 are rescaled, with a note. Any other sum, or a negative weight, is
 * WGF_BAD_INPUT. States that no text reaches are excused, and may be dropped. */
wgf_status wgf_source_probabilities(wgf_source **result, const wgf_source *source,
                                    wgf_context *ctx);

/* The source of the texts t that follow a word u, with weights w(ut) / w(u). A word of weight 0 is
 * WGF_BAD_INPUT, unless the source was given as a chain, whose last letters decide its state. */
wgf_status wgf_source_after(wgf_source **result, const wgf_source *source, const wgf_letter *word,
                            slong length, wgf_context *ctx);

/* As wgf_source_parse, for a source that will be given to wgf_source_after with this word. If that
 * sets a chain's context, the chain needs no stationary law. */
wgf_status wgf_source_parse_after(wgf_source **source, const wgf_alphabet *alphabet,
                                  const char *weights, const wgf_ids *word, wgf_context *ctx);

/* The source that it was made from by such calls, or else itself. */
static inline const wgf_source *wgf_source_as_given(const wgf_source *source)
{
    while (source->before != NULL) {
        source = source->before;
    }
    return source;
}

/* The source of the texts that start in this phase. */
wgf_status wgf_source_in_phase(wgf_source **result, const wgf_source *source, slong phase,
                               wgf_context *ctx);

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
