/* The error of replacing the last steps of a power iteration by a power of rho, for a class of
 * texts; see "The remaining power" in docs/tails.md.
 *
 * Let `start` be entry 0 of the vector at the class's step, and `start_bound` that of h. A text
 * with the remaining power j has a PGF near start rho^j, and at most start_bound g^j in modulus. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_REMAINING_POWER_H
#define WGF_GF_STATS_TAILS_DOUBLES_REMAINING_POWER_H

#include "gf/stats/tails/double_ball.h"
#include "gf/stats/tails/matrix/length_class.h"

/* Lifts a bound of first order above the terms of higher order, and above the roundings that
 * computed it; see "Safety factors" in docs/tails.md. */
#define WGF_SLACK 1.01

/* One text errs by at most (fixed + residual min(j, 1 / (1 - contraction))) start_bound g^j. */
typedef struct {
    double fixed;
    double residual;    /* epsilon */
    double contraction; /* at least |rho| / g, and at most 1 */
} wgf_truncation_error;

/* The product of start_bound g^j over the texts of a class; `growth` is g. */
wgf_dball wgf_class_bound(wgf_dball start_bound, wgf_dball growth, wgf_length_class texts);

/* The error of the product of start rho^j over those texts, as a share of that bound. */
wgf_dball wgf_class_error(wgf_dball start, wgf_dball start_bound, wgf_truncation_error error,
                          wgf_length_class texts);

#endif
