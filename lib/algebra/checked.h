/* Arithmetic on what users typed. The cost of each operation is checked against the limits, which
 * also polls, before FLINT sees it. After a failure the first operand may hold anything. */
#ifndef WGF_LIB_ALGEBRA_CHECKED_H
#define WGF_LIB_ALGEBRA_CHECKED_H

#include "lib/algebra/formula_internal.h"

/* Sets left = left `operation` right, for one of + - * /. A division by 0 is WGF_BAD_INPUT. */
wgf_status wgf_formula_operate(wgf_formula *left, char operation, const wgf_formula *right,
                               wgf_context *ctx);

/* Sets base = base^exponent, for an exponent of either sign. */
wgf_status wgf_formula_raise(wgf_formula *base, const fmpz_t exponent, wgf_context *ctx);

#endif
