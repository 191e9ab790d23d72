/* The transfer matrix written out. */
#ifndef WGF_GF_TRANSFER_MATRIX_H
#define WGF_GF_TRANSFER_MATRIX_H

#include "automata/automaton.h"
#include "lib/algebra/formula.h"

/* The matrix T of an automaton of `query`: entry (s, t) is the weight of the letters that lead
 * from s to t, times the marks of t. Then F is the sum of the first row of (I - zT)^-1. A Markov
 * source has no such matrix on these states, and is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_transfer_matrix(wgf_array **matrix, const wgf_automaton *automaton,
                                       const wgf_query *query, wgf_context *ctx);

#endif
