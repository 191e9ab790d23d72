/* The stages of the modular solver, which finds y[0] = N / D from its images: the functions of z
 * that it becomes modulo a prime and at a point for the other variables.
 *
 * The degrees are guessed, and then the coefficients. Only the last stage, which confirms them, is
 * relied on; docs/mathematics.md bounds the chance that it passes a wrong function. */
#ifndef WGF_GF_SOLVE_MODULAR_MODULAR_H
#define WGF_GF_SOLVE_MODULAR_MODULAR_H

#include "gf/solve/modular/evaluator.h"

/* The points for dense interpolation: degree + 1 consecutive values on each axis. Points, and the
 * monomials that they determine, are numbered with the last axis running fastest. The entries of a
 * function are, for each monomial in turn, its coefficients in D and N in the order of an image. */
typedef struct {
    slong order; /* in z */
    slong axes;
    slong *sizes; /* of each axis */
    slong points;
    slong entries;
} wgf_interpolation_grid;

typedef struct {
    wgf_compiled_system compiled;
    wgf_interpolation_grid grid;
    wgf_evaluator *evaluators; /* one for each thread, and then the verifier */
    wgf_evaluator *verifier;   /* its images have no part in finding the function */
    wgf_random random;
} wgf_modular_solver;

/* The function modulo one prime. */
typedef struct {
    ulong prime;
    slong number;       /* of the primes before it, to report progress */
    uint64_t seed;      /* picks the grid's first point */
    uint32_t *residues; /* of the entries, for wgf_free; NULL if an image was unlucky */
} wgf_modular_function;

/* A solver for a system, which it borrows, on the threads of `ctx`. It must not be moved, and is to
 * be cleared whatever the status. */
wgf_status wgf_modular_solver_init(wgf_modular_solver *solver, const wgf_system *system,
                                   wgf_instructions instructions, wgf_context *ctx);

/* Frees the solver. */
void wgf_modular_solver_clear(wgf_modular_solver *solver);

/* Sets the grid from random images, so that its order and sizes may come out too low. Fails as soon
 * as it is known to pass a limit. Meanwhile a second thread gives the verifier proved images. */
wgf_status wgf_probe_degrees(wgf_modular_solver *solver, wgf_context *ctx);

/* Sets the residues of `count` functions by evaluation and interpolation on the grid. They are to
 * be freed whatever the status. */
wgf_status wgf_interpolate(wgf_modular_function *functions, slong count, wgf_modular_solver *solver,
                           wgf_context *ctx);

/* An estimate of the operations on machine words that it takes for one prime. */
double wgf_interpolation_work(const wgf_modular_solver *solver);

/* Interpolates modulo ever more primes, until the entries seem to fit their product with `headroom`
 * bits to spare, and sets them by the Chinese remainder theorem. If the primes keep being unlucky
 * it leaves them 0. */
wgf_status wgf_lift_by_crt(fmpz *entries, wgf_modular_solver *solver, slong headroom,
                           wgf_context *ctx);

/* Sets whether the entries agree with the verifier's proved images at eight primes and points.
 * Those are used up; new ones are drawn if they are unlucky or have been used. */
wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, wgf_modular_solver *solver,
                       wgf_context *ctx);

#endif
