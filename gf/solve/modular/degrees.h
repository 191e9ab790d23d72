/* Finding the grid on which a function can be interpolated: its order in z, and its degree along
 * each axis. Both are read off random images, so either may come out too low. */
#ifndef WGF_GF_SOLVE_MODULAR_DEGREES_H
#define WGF_GF_SOLVE_MODULAR_DEGREES_H

#include "gf/solve/modular/interpolation.h"
#include "lib/base/random.h"

/* Gives each lane a prime, uniform among those of WGF_PRIME_BITS bits, and a uniform point. */
void wgf_evaluator_randomise(wgf_evaluator *evaluator, wgf_random *random);

/* Fills the grid, whose sizes go to wgf_free whatever the status. There is an evaluator for each
 * thread. Fails as soon as the grid is known to pass a limit. Meanwhile a second thread gives
 * `verifier` proven images at a draw of its own, on which the grid does not depend. */
wgf_status wgf_probe_degrees(wgf_interpolation_grid *grid, wgf_evaluator *evaluators,
                             wgf_evaluator *verifier, wgf_random *random, wgf_context *ctx);

#endif
