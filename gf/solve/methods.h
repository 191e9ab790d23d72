/* The two ways to solve a system, between which wgf_solve chooses. Both give the same function. */
#ifndef WGF_GF_SOLVE_METHODS_H
#define WGF_GF_SOLVE_METHODS_H

#include "gf/solve/solve.h"
#include "lib/base/instructions.h"

/* Solves over the polynomials themselves, which is quick while they stay sparse. Leaves `function`
 * NULL, and does not fail, in place of doing more than `work` operations on machine words or
 * passing the limit of memory. */
wgf_status wgf_solve_direct(wgf_formula **function, const wgf_system *system, double work,
                            wgf_context *ctx);

/* As wgf_solve_direct, with a small share of what the modular solver is expected to cost. `tried`
 * is the most work that was allowed before, at first 0; unless that can be doubled, nothing is
 * tried. */
wgf_status wgf_attempt_direct(wgf_formula **function, double *tried, const wgf_system *system,
                              double modular_work, wgf_context *ctx);

/* Solves by evaluation and interpolation modulo primes. Unless `tried` is NULL, it calls
 * wgf_attempt_direct once it knows its own cost. */
wgf_status wgf_solve_modular(wgf_formula **function, double *tried, const wgf_system *system,
                             wgf_instructions instructions, wgf_context *ctx);

#endif
