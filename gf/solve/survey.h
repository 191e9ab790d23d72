/* Finding the grid on which a function can be interpolated: its order in z, and its degree along
 * each axis. Both are read off random images, so either may come out too low. */
#ifndef WGF_GF_SOLVE_SURVEY_H
#define WGF_GF_SOLVE_SURVEY_H

#include "gf/solve/grid.h"
#include "lib/base/random.h"

/* Gives each lane a prime, uniform among those of WGF_PRIME_BITS bits, and a uniform point. */
void wgf_imager_draw(wgf_imager *imager, wgf_random *random);

/* Fills the grid, whose sizes go to wgf_free whatever the status. There is an imager for each
 * thread. Fails as soon as the grid is known to pass a limit. Meanwhile a second thread gives
 * `witness` proven images at a draw of its own, on which the grid does not depend. */
wgf_status wgf_survey(wgf_grid *grid, wgf_imager *imagers, wgf_imager *witness, wgf_random *random,
                      wgf_context *ctx);

#endif
