/* The transfer matrix T written out: equation (3) of Bassino, Clément and Nicodème, "Counting
 * occurrences for a finite set of words". */
#ifndef WGF_GF_TRANSFER_MATRIX_H
#define WGF_GF_TRANSFER_MATRIX_H

#include "automata/build/automaton.h"
#include "lib/algebra/formula.h"

/* The matrix T of an automaton: entry (s, t) is the weight of the letters that lead from s to t,
 * times the marks of t. Then F is the first row of (I - zT)^-1 times wgf_transfer_finals. A source
 * with states, a circular text or a condition that does more than forbid has no such matrix on
 * these states, and is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_transfer_matrix(wgf_array **matrix, const wgf_automaton *automaton,
                                       wgf_context *ctx);

/* The same for any number of states: the list of the entries that are not 0, by rows. Entry i lies
 * in row places[2i] and column places[2i + 1]; the places go to flint_free. */
WGF_API wgf_status wgf_transfer_entries(wgf_array **entries, slong **places,
                                        const wgf_automaton *automaton, wgf_context *ctx);

/* The column of the automaton's final outputs: the marks that are added if the text ends in each
 * state, or 0 if it may not end there. All are 1 but under an anchor at the end, wgf_query_match or
 * clumps. It is refused where the matrix is. */
WGF_API wgf_status wgf_transfer_finals(wgf_array **finals, const wgf_automaton *automaton,
                                       wgf_context *ctx);

#endif
