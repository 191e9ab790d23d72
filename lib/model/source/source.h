/* Sources: what weight each text has. A source is a weighted automaton, and borrows its alphabet.
 *
 * Generating functions and series take any weights. Other questions read a source as probabilities:
 * the weights out of each state must then not be negative and must sum to 1, or as numbers come
 * within 2 % of it, in which case they are rescaled, with a note. Anything else is WGF_BAD_INPUT.
 */
#ifndef WGF_LIB_MODEL_SOURCE_SOURCE_H
#define WGF_LIB_MODEL_SOURCE_SOURCE_H

#include "lib/model/alphabet/alphabet.h"

typedef struct wgf_source wgf_source;

/* The source that gives every text weight 1. Read as probabilities, it has equally likely
 * letters. */
WGF_API wgf_source *wgf_source_counting(const wgf_alphabet *alphabet);

/* Independent letters: "uniform", or a list such as "a=1/3,b=2/3", "a=0.3" or "a=p,b=1-p".
 * A weight is any rational expression, and letters left out share what remains of 1. A symbol
 * that a result needs for a variable of its own, such as z, is refused by that question.
 *
 * A list with longer words, such as "aa=p,ab=1-p,ba=q,bb=1-q", is a Markov chain: a word gives the
 * weight of its last letter after the others. Shorter words weigh the first letters, and without
 * them the chain starts from its stationary law, of which there must then be exactly one. */
WGF_API wgf_status wgf_source_parse(wgf_source **source, const wgf_alphabet *alphabet,
                                    const char *weights, wgf_context *ctx);

/* The alphabet of the letters that such a list names, in its order. */
WGF_API wgf_status wgf_alphabet_of_weights(wgf_alphabet **alphabet, const char *weights,
                                           wgf_context *ctx);

/* The Markov chain given by the frequencies f of all `count` words of order + 1 letters, in
 * lexicographic order. After w comes b with probability f(wb) / sum f(w.), and a text starts with w
 * with probability sum f(w.) / sum f. A context of frequency 0 falls back on its longest suffix
 * that has some. Frequencies need not sum to 1, but must not be negative or all 0. */
WGF_API wgf_status wgf_source_markov(wgf_source **source, const wgf_alphabet *alphabet, slong order,
                                     const fmpq *frequencies, slong count, wgf_context *ctx);

/* A chain whose law depends on the phase, which is the position, from 0, modulo `period`. It takes
 * `period` tables as above, end to end, and table i is for the words that start in phase i. */
WGF_API wgf_status wgf_source_periodic(wgf_source **source, const wgf_alphabet *alphabet,
                                       slong order, slong period, const fmpq *frequencies,
                                       slong count, wgf_context *ctx);

/* Any weighted automaton of numbers, such as a hidden Markov model. `start` has a weight for each
 * state. Arc i leads from state arcs[3i], by letter arcs[3i + 1], to state arcs[3i + 2], with
 * weights[i]. A text's weight is the sum over its paths. For symbols see wgf_source_of_string. */
WGF_API wgf_status wgf_source_automaton(wgf_source **source, const wgf_alphabet *alphabet,
                                        const fmpq *start, slong states, const slong *arcs,
                                        const fmpq *weights, slong count, wgf_context *ctx);

/* Frees the source. */
WGF_API void wgf_source_free(wgf_source *source);

/* The number of earlier letters on which a letter depends, besides its phase. It is -1 for an
 * automaton that is not known to be such a chain. */
WGF_API slong wgf_source_order(const wgf_source *source);

/* The number of phases, which is 1 unless the source is periodic. */
WGF_API slong wgf_source_period(const wgf_source *source);

/* Whether the source came from wgf_source_counting. */
WGF_API bool wgf_source_is_counting(const wgf_source *source);

#endif
