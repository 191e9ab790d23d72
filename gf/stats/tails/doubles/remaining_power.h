/* From a vector that has settled to texts of any length; see "Settling" in docs/tails.md. With
 * v the vector, L a leap and h >= |v| a vector that has L h <= growth h at the radius, a text of j
 * leaps has about the value head ratio^j, and at most bound growth^j. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_REMAINING_POWER_H
#define WGF_GF_STATS_TAILS_DOUBLES_REMAINING_POWER_H

#include "gf/stats/tails/double_ball.h"
#include "gf/stats/tails/texts.h"

/* Lifts a bound above its terms of second order and the roundings that computed it. */
#define WGF_SLACK 1.01

/* Node j is radius exp(2 pi i j / nodes). The radius is exact. */
typedef struct {
    wgf_dball radius;
    slong nodes;
} wgf_circle;

/* A text of j leaps errs by at most fixed + residual min(j, 1 / (1 - shrink)) of its bound. */
typedef struct {
    double fixed;
    double residual;
    double contraction; /* at least |ratio| / growth, and at most 1 */
} wgf_truncation_error;

/* The product of the bounds of a stretch's texts. */
wgf_dball wgf_class_bound(wgf_dball head_bound, wgf_dball growth, wgf_length_class class);

/* The error of the product of their values, as a share of that. */
wgf_dball wgf_class_error(wgf_dball head, wgf_dball head_bound, wgf_truncation_error error,
                          wgf_length_class class);

#endif
