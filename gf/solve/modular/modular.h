/* The three stages of the modular solver, which finds y[0] = N / D from its images: the functions
 * of z that it becomes modulo a prime and at a point for the other variables.
 *
 * The first two stages guess the degrees and then the coefficients. Only the third, which confirms
 * them, is relied on; docs/mathematics.md bounds the chance that it passes a wrong function. The
 * coefficients of N and D are called the entries, and are laid out as interpolation.h says. */
#ifndef WGF_GF_SOLVE_MODULAR_MODULAR_H
#define WGF_GF_SOLVE_MODULAR_MODULAR_H

#include "gf/solve/modular/interpolation.h"

/* Fills the grid with the order in z and the degree along each axis, which are read off random
 * images and so may come out too low. Fails as soon as the grid is known to pass a limit. Its sizes
 * go to wgf_free whatever the status. There is an evaluator for each thread. Meanwhile a second
 * thread gives `verifier` proved images of its own, on which the grid does not depend. */
wgf_status wgf_probe_degrees(wgf_interpolation_grid *grid, wgf_evaluator *evaluators,
                             wgf_evaluator *verifier, wgf_random *random, wgf_context *ctx);

/* Interpolates modulo ever more primes, until the entries seem to fit their product with `headroom`
 * bits to spare, and sets them by the Chinese remainder theorem. If the primes keep being unlucky
 * it leaves them 0. The evaluators are as wgf_probe_degrees left them. */
wgf_status wgf_lift_by_crt(fmpz *entries, const wgf_interpolation_grid *grid,
                           wgf_evaluator *evaluators, slong headroom, wgf_random *random,
                           wgf_context *ctx);

/* Sets whether the entries agree with proved images at eight primes and points that had no part in
 * finding them: those that wgf_probe_degrees left in `verifier`, which are used up, or new ones if
 * any of those is unlucky. */
wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, const wgf_interpolation_grid *grid,
                       wgf_evaluator *verifier, wgf_random *random, wgf_context *ctx);

#endif
