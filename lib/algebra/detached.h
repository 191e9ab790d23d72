/* Single calls of FLINT or GMP that may take seconds, in forms that can be cancelled; see
 * wgf_run_detached. Where the operands are small, they cost no more than the plain calls. */
#ifndef WGF_LIB_ALGEBRA_DETACHED_H
#define WGF_LIB_ALGEBRA_DETACHED_H

#include "lib/algebra/formula_internal.h"
#include "lib/base/report.h"

/* Sets `result` from two formulas, as wgf_formula_add does. */
typedef void wgf_formula_operation(wgf_formula *result, const wgf_formula *left,
                                   const wgf_formula *right);

/* All that an operation reads and writes. `{0}` is the empty set. */
typedef struct {
    wgf_formula *formulas[2];
    fmpz_t integer;
    slong n;
    char *text;
    wgf_formula_operation *arithmetic;
} wgf_operands;

/* Frees the operands and leaves none. */
void wgf_operands_clear(wgf_operands *operands);

/* Calls `operation`, detached if it `is_long`. After a failure the operands may be gone. */
WGF_MUST_CHECK wgf_status wgf_operate(void (*operation)(wgf_operands *), wgf_operands *operands,
                                      bool is_long, wgf_context *ctx);

/* Whether a gcd, a product or the digits of such a formula may take long. */
bool wgf_formula_is_large(const wgf_formula *formula);

/* Whether arithmetic on two such formulas may take long. */
bool wgf_formulas_are_large(const wgf_formula *left, const wgf_formula *right);

/* Swaps two formulas of one ring. */
void wgf_formula_swap(wgf_formula *first, wgf_formula *second);

/* Calls arithmetic(left, left, right), detached if it `is_long`, and polls. After a failure `left`
 * may hold anything. */
WGF_MUST_CHECK wgf_status wgf_formula_apply(wgf_formula_operation *arithmetic, wgf_formula *left,
                                            const wgf_formula *right, bool is_long,
                                            wgf_context *ctx);

/* As wgf_formula_reduce, likewise. */
WGF_MUST_CHECK wgf_status wgf_formula_reduce_detached(wgf_formula *formula, wgf_context *ctx);

/* Raises an integer to the power n >= 0, likewise. */
WGF_MUST_CHECK wgf_status wgf_raise_detached(fmpz_t base, slong n, wgf_context *ctx);

/* An integer in decimal, for wgf_free. NULL stands for WGF_CANCELLED; `ctx` may be NULL. */
char *wgf_digits_detached(const fmpz_t value, wgf_context *ctx);

#endif
