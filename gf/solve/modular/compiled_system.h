/* A system made ready for stepping in lanes, and shared by all threads. */
#ifndef WGF_GF_SOLVE_MODULAR_COMPILED_SYSTEM_H
#define WGF_GF_SOLVE_MODULAR_COMPILED_SYSTEM_H

#include "gf/solve/modular/kernels/kernels.h"
#include "gf/system/system.h"

typedef struct {
    const wgf_system *system;
    const wgf_kernels *kernels;
    slong order_bound;
    wgf_ids axes; /* the ring's variables that occur; a point has a value for each */
    wgf_shift_register layout;
    wgf_ids opening; /* code for the `step` kernel, as long as the constant 1 is on the layout */
    slong opening_steps;
    wgf_ids code;      /* from then on: the same without the terms of the constant */
    wgf_ids monomials; /* for each term of each coefficient: a count, and that many powers */
    slong *powers;     /* where each axis starts in a table of powers, and last its size */
    fmpz_t multiplier; /* 0, or see wgf_compiled_choose_multiplier */
    bool scaled;       /* it is settled that there is no multiplier */
} wgf_compiled_system;

/* The compiled of a system, which it borrows. */
void wgf_compiled_init(wgf_compiled_system *compiled, const wgf_system *system,
                       wgf_instructions instructions);

/* Frees the compiled. */
void wgf_compiled_clear(wgf_compiled_system *compiled);

/* Images are those of y[0], in which the coefficient of z^k holds scale^k. Under a Markov source
 * that is far more than any equation needs. If the product of what each one needs is smaller than
 * that for a function of this order, it becomes the multiplier: images are then those of the
 * unscaled function, with the multiplier as the constant term of the denominator. */
void wgf_compiled_choose_multiplier(wgf_compiled_system *compiled, slong order);

/* Sets the value of each coefficient at `point`. `powers` is scratch space for the table. */
void wgf_compiled_coefficients_at(wgf_residues *values, wgf_residues *powers,
                                  const wgf_compiled_system *compiled, const wgf_residues *point,
                                  const wgf_moduli *moduli);

/* A guess at the primes that a function of this order needs. */
double wgf_compiled_primes(const wgf_compiled_system *compiled, slong order);

/* An estimate of the operations on machine words for one step. */
double wgf_compiled_step_work(const wgf_compiled_system *compiled);

/* The same for eight images of this order. */
double wgf_compiled_image_work(const wgf_compiled_system *compiled, slong order);

#endif
