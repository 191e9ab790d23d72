/* Long lists of exact values, streamed. Writing a large integer in decimal can take longer than
 * finding it, so that is shared among the threads. */
#ifndef WGF_CLI_COMMANDS_SERIES_TERMS_H
#define WGF_CLI_COMMANDS_SERIES_TERMS_H

#include "lib/algebra/formula.h"

/* Whether a formula is an integer. */
bool wgf_is_integer(const wgf_formula *formula);

/* Receives entry `index` in the plain notation, and returns whether it wants more. */
typedef bool wgf_term_writer(const void *data, slong index, const char *text);

/* Passes the entries of a list to `write`, in order. */
void wgf_stream_terms(const wgf_array *list, wgf_term_writer *write, const void *data,
                      wgf_context *ctx);

#endif
