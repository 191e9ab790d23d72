/* The quick way for a count that is rare: one iteration on polynomials in x serves every point.
 * "Rare counts" in docs/tails.md has the argument, in the letters used here.
 *
 * The vector after t letters is 1 + (x - 1) w, where coefficient j of w is the chance of a count
 * above j. Once it has settled, a step multiplies it by 1 + (x - 1) rate. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_EXPANSION_H
#define WGF_GF_STATS_TAILS_DOUBLES_EXPANSION_H

#include "gf/stats/tails/doubles/lanes.h"
#include "gf/stats/tails/doubles/remaining_power.h"

typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_texts *texts;
    slong steps; /* after which it extrapolates */
    wgf_lane_entry
        *heads; /* entry 0 of w after each step; NULL if the net has no use for this way */
    wgf_lane_entry rate;
    wgf_lane_entry largest;              /* of each coefficient of w, in any state */
    double allowance;                    /* the residual is at most this share of w, */
    double misfit[2 * WGF_COEFFICIENTS]; /* plus this polynomial */
} wgf_expansion;

/* Iterates until the vector settles, or it is clear that it will not; `heads` goes to wgf_free. */
void wgf_expansion_init(wgf_expansion *expansion, const wgf_numeric_matrix *matrix,
                        const wgf_texts *texts, wgf_context *ctx);

/* What an expansion proves on one circle. The errors are to be multiplied by |x - 1|. */
typedef struct {
    const wgf_expansion *expansion;
    double radius;
    double growth;    /* infinite if nothing is proved */
    double looseness; /* about how far that is above the true growth */
    double rate_size; /* bounds |rate| */
    double unit;      /* bounds entry 0 of h */
    double drift;     /* of a vector before it settles, as a share of h */
    double fixed;     /* this and the next are as in wgf_truncation_error */
    double residual;
} wgf_expansion_bounds;

/* The outlook at an exact positive radius. */
wgf_expansion_bounds wgf_expansion_bounds_at(const wgf_expansion *expansion, wgf_dball radius);

/* An upper bound on the generating function of all the texts at the radius. */
wgf_dball wgf_expansion_upper(const wgf_expansion_bounds *bounds);

/* That function at `count` nodes from `first` on, of a circle with that radius. */
void wgf_expansion_nodes(wgf_dball *values, const wgf_expansion_bounds *bounds, slong nodes,
                         slong first, slong count);

/* Balls for the mean and the standard deviation of the count in all the texts, however wide. */
void wgf_expansion_moments(arb_t mean, arb_t sd, const wgf_expansion *expansion);

#endif
