/* A system compiled to straight-line code that runs its recurrence on vectors of residues. All
 * threads share it. */
#ifndef WGF_GF_SOLVE_MODULAR_COMPILED_SYSTEM_H
#define WGF_GF_SOLVE_MODULAR_COMPILED_SYSTEM_H

#include "gf/solve/modular/kernels/kernels.h"
#include "gf/solve/solve.h"

typedef struct {
    const wgf_system *system;
    const wgf_kernels *kernels;
    slong order_bound;
    double step_work; /* an estimate of the operations on machine words for one step */
    wgf_ids axes;     /* the ring's variables that occur; a point has a value for each */
    wgf_shift_register layout;
    wgf_ids opening; /* code for the `step` kernel, while the register holds the constant 1 */
    slong opening_steps;
    wgf_ids code;      /* from then on: the same without the terms of the constant */
    wgf_ids monomials; /* for each term of each coefficient, k and then k indices of powers */
    slong *powers;     /* where each axis starts in the table of powers, and last its size */
    fmpz_t multiplier; /* 0, or see wgf_compiled_choose_multiplier */
    bool stays_scaled; /* that function found no multiplier worth having */
} wgf_compiled_system;

/* Compiles a system, which it borrows, unless proving its images would pass a limit.
 * `compiled` is to be cleared whatever the status. */
wgf_status wgf_compiled_init(wgf_compiled_system *compiled, const wgf_system *system,
                             wgf_instructions instructions, wgf_context *ctx);

/* Frees the code and tables. */
void wgf_compiled_clear(wgf_compiled_system *compiled);

/* Images are at first those of y[0], whose coefficient of z^k holds a factor scale^k. Under a
 * Markov source that is far more than is needed to clear denominators. The product of the
 * equations' own denominators does that too, and if it is much smaller than scale^order it becomes
 * the multiplier. Images are then those of the unscaled function, with the multiplier as D(0), and
 * need fewer primes: a word under a source of order 3 takes a ninth of the time. */
void wgf_compiled_choose_multiplier(wgf_compiled_system *compiled, slong order);

/* Sets the value of each coefficient at `point`. `powers` is scratch space for the table. */
void wgf_compiled_coefficients_at(wgf_residues *values, wgf_residues *powers,
                                  const wgf_compiled_system *compiled, const wgf_residues *point,
                                  const wgf_moduli *moduli);

/* A guess at the primes that a function of this order needs. */
double wgf_compiled_primes(const wgf_compiled_system *compiled, slong order);

/* An estimate of the operations on machine words for eight images of a function of this order. */
double wgf_compiled_image_work(const wgf_compiled_system *compiled, slong order);

/* WGF_OK if the solver may do this much work. */
wgf_status wgf_check_solver_work(double work, const wgf_compiled_system *compiled,
                                 wgf_context *ctx);

/* The cheaper ways to ask, for a message. */
const char *wgf_solver_remedy(const wgf_compiled_system *compiled);

#endif
