/* From a function modulo many primes to its integers. */
#ifndef WGF_GF_SOLVE_MODULAR_CRT_H
#define WGF_GF_SOLVE_MODULAR_CRT_H

#include "gf/solve/modular/interpolation.h"
#include "lib/base/random.h"

/* Takes layers until the integers seem to fit their product with `headroom` bits to spare, and
 * sets `entries`, of which there are wgf_grid_entries, by the Chinese remainder theorem. If the
 * layers keep being unlucky it leaves them 0. The result is a guess until it is confirmed. The
 * evaluators are as wgf_probe_degrees left them. */
wgf_status wgf_lift_by_crt(fmpz *entries, const wgf_interpolation_grid *grid,
                           wgf_evaluator *evaluators, slong headroom, wgf_random *random,
                           wgf_context *ctx);

#endif
