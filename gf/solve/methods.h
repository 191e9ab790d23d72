/* The two ways to solve a system, between which wgf_solve chooses. Each gives what wgf_solve does.
 */
#ifndef WGF_GF_SOLVE_METHODS_H
#define WGF_GF_SOLVE_METHODS_H

#include "gf/solve/solve.h"
#include "lib/base/instructions.h"

/* Elimination or expansion by minors, which are quick while the polynomials stay sparse. Returns
 * NULL in place of doing more than `budget` operations on machine words or passing the limit of
 * memory. */
wgf_formula *wgf_eliminate(const wgf_system *system, double budget, wgf_context *ctx);

/* Hears what one prime will cost, and may return the function instead. */
typedef wgf_formula *wgf_shortcut(void *data, double work);

/* Images modulo primes on a grid of points, lifted and confirmed. `shortcut` may be NULL. */
wgf_status wgf_solve_modular(wgf_formula **function, const wgf_system *system,
                             wgf_instructions instructions, wgf_shortcut *shortcut, void *data,
                             wgf_context *ctx);

/* Turns y[0], in lowest terms, into the function that its system stands for. */
void wgf_unscale(wgf_formula *function, const wgf_system *system);

#endif
