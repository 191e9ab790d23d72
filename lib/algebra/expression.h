/* Rational expressions as people write them, such as "1 - p", "0.25" or "p^2/(1+q)". */
#ifndef WGF_LIB_ALGEBRA_EXPRESSION_H
#define WGF_LIB_ALGEBRA_EXPRESSION_H

#include "lib/algebra/formula_internal.h"
#include "lib/base/buffer.h"

/* The length of the name at the start of `text`, or 0. A name is an ASCII letter and then letters,
 * digits or underscores. */
slong wgf_name_length(const char *text);

/* Adds to `ring`, as symbols, the names in `text` that it lacks. */
wgf_status wgf_expression_symbols(wgf_ring *ring, const char *text, wgf_context *ctx);

/* Reads numbers (decimals are exact) and variables of `ring`, joined by + - * /, whole powers with
 * ^ or **, and parentheses. A product may lack its sign where that leaves no doubt. Any other name,
 * or a division by 0, is WGF_BAD_INPUT. */
wgf_status wgf_parse_expression(wgf_formula **formula, const char *text, const wgf_ring *ring,
                                wgf_context *ctx);

/* Appends a formula in a form that wgf_parse_expression reads, for messages. */
void wgf_buffer_put_expression(wgf_buffer *buffer, const wgf_formula *formula);

/* That form, cut to fit a message. */
wgf_excerpt wgf_formula_excerpt(const wgf_formula *formula);

#endif
