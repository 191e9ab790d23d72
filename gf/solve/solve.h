/* From a system to its rational function. */
#ifndef WGF_GF_SOLVE_SOLVE_H
#define WGF_GF_SOLVE_SOLVE_H

#include "gf/system/system.h"
#include "lib/algebra/formula_internal.h"
#include "lib/base/report.h"

/* The function that a system stands for, in lowest terms and in the system's ring, by the direct or
 * the modular solver, whichever is cheaper. Call wgf_system_simplify first, for speed. */
wgf_status wgf_solve(wgf_formula **function, const wgf_system *system, wgf_context *ctx);

/* Puts z / scale in place of z in a function, which is in lowest terms and stays so. */
wgf_status wgf_unscale(wgf_formula *function, const fmpz_mpoly_t scale, wgf_context *ctx);

/* Divides each coefficient but that of z^0, which is 0 or 1, likewise. */
wgf_status wgf_apply_divisor(wgf_formula *function, const fmpz_mpoly_t divisor, wgf_context *ctx);

/* A cheaper question than a function that is too large, for messages. */
#define WGF_FIRST_TERMS "the first terms with `series " WGF_OPTION("length") "`"

#endif
