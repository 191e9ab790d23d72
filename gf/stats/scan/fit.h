/* Fitting a Markov chain to sequences, exactly: by the counts of their words of order + 1 letters
 * on the given strand. No word spans two texts. */
#ifndef WGF_GF_STATS_SCAN_FIT_H
#define WGF_GF_STATS_SCAN_FIT_H

#include "lib/io/sequences/sequences.h"
#include "lib/model/source/source.h"

typedef struct wgf_fit wgf_fit;

/* A fit that has seen nothing, and borrows the alphabet. */
WGF_API wgf_status wgf_fit_new(wgf_fit **fit, const wgf_alphabet *alphabet, slong order,
                               wgf_context *ctx);

/* The same for a periodic chain; see wgf_source_periodic. Phases count from each record's start.
 * Masked letters and symbols outside the alphabet take a place, and alignment gaps do not. */
WGF_API wgf_status wgf_fit_periodic(wgf_fit **fit, const wgf_alphabet *alphabet, slong order,
                                    slong period, wgf_context *ctx);

/* Frees the fit. */
WGF_API void wgf_fit_free(wgf_fit *fit);

/* Adds the words of the sequences to those that the fit has seen; wgf_scan_read does so while
 * counting. After a failure part of the way, the fit can only be freed. */
WGF_API wgf_status wgf_fit_read(wgf_fit *fit, wgf_sequences *sequences, wgf_context *ctx);

/* How often a word of order + 1 letters occurred, or -1 after such a failure. The word is given
 * by its lexicographic rank, from 0 to letters^(order + 1) - 1. */
WGF_API slong wgf_fit_occurrences(const wgf_fit *fit, slong word);

/* The same for the occurrences that start in one phase, from 0 to period - 1. */
WGF_API slong wgf_fit_occurrences_in_phase(const wgf_fit *fit, slong word, slong phase);

/* The chain; see wgf_source_markov. If no such word starts in some phase, WGF_BAD_INPUT. */
WGF_API wgf_status wgf_source_of_fit(wgf_source **source, const wgf_fit *fit, wgf_context *ctx);

/* The same as the text of a file, for flint_free, from which wgf_source_read makes exactly that
 * chain: a MEME background or, if it is periodic, a weighted automaton. Such a file cannot hold the
 * letters #, ;, the comma, " or the space. */
WGF_API wgf_status wgf_fit_string(char **text, const wgf_fit *fit, wgf_context *ctx);

#endif
