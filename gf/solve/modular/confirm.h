/* The test that a lifted function must pass. docs/mathematics.md bounds the chance that a wrong
 * one does. */
#ifndef WGF_GF_SOLVE_MODULAR_CONFIRM_H
#define WGF_GF_SOLVE_MODULAR_CONFIRM_H

#include "gf/solve/modular/interpolation.h"
#include "lib/base/random.h"

/* Sets whether the entries agree with proven images at eight primes and points that had no part
 * in finding them: those that wgf_probe_degrees left in `evaluator`, which are used up, or new ones
 * if any of those is unlucky. */
wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, const wgf_interpolation_grid *grid,
                       wgf_evaluator *evaluator, wgf_random *random, wgf_context *ctx);

#endif
