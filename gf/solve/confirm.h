/* The test that a lifted function must pass. docs/mathematics.md bounds the chance that a wrong
 * one does. */
#ifndef WGF_GF_SOLVE_CONFIRM_H
#define WGF_GF_SOLVE_CONFIRM_H

#include "gf/solve/grid.h"
#include "lib/base/random.h"

/* Sets whether the entries agree with proven images at eight primes and points that had no part
 * in finding them: those that wgf_survey left in `imager`, which are used up, or new ones if any of
 * those is unlucky. */
wgf_status wgf_confirm(bool *confirmed, const fmpz *entries, const wgf_grid *grid,
                       wgf_imager *imager, wgf_random *random, wgf_context *ctx);

#endif
