/* The quick way for a rare count: one power iteration on polynomials in x serves every point.
 * "Rare counts" in docs/tails.md has the proof, in the symbols used here. Against iterating at
 * each point, it is 2 times as fast on all 6-mers, and 80 times on an 8-mer in a chain of order 5.
 *
 * The vector after t letters is v = 1 + (x - 1) w, where coefficient c of w is P(N > c), and w' is
 * the next w. From step m on, a step nearly multiplies v by rho = 1 + (x - 1) sigma. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_EXPANSION_H
#define WGF_GF_STATS_TAILS_DOUBLES_EXPANSION_H

#include "gf/stats/tails/doubles/lanes.h"
#include "gf/stats/tails/doubles/remaining_power.h"

/* In every state, |w' - w - sigma v| <= allowance w' + misfit, coefficient by coefficient. */
typedef struct {
    const wgf_numeric_matrix *matrix;
    slong steps;            /* m */
    wgf_lane_entry *starts; /* entry 0 of w after each step; NULL if the method does not apply */
    wgf_lane_entry sigma;
    wgf_lane_entry largest; /* of each coefficient of w', over the states */
    double allowance;
    double misfit[2 * WGF_COEFFICIENTS];
} wgf_expansion;

/* Iterates until the vector converges, or clearly will not; `starts` goes to wgf_free. Only
 * cancelling makes it fail, which leaves `{0}`. */
WGF_MUST_CHECK wgf_status wgf_expansion_init(wgf_expansion *expansion,
                                             const wgf_numeric_matrix *matrix, wgf_context *ctx);

/* What an expansion proves on the circle |x| = r, with h = v(r). */
typedef struct {
    const wgf_expansion *expansion;
    double radius;      /* r */
    double growth;      /* g; infinite if nothing is proved */
    double excess;      /* about g - rho(r) */
    double sigma_size;  /* at least |sigma|(r) */
    double start_bound; /* on entry 0 of h */
    double phi;         /* up to step m, v errs by at most |x - 1| phi h */
    double fixed;       /* this and the next, times |x - 1|, are as in wgf_truncation_error */
    double residual;
} wgf_expansion_bounds;

/* The bounds at an exact positive radius. */
wgf_expansion_bounds wgf_expansion_bounds_at(const wgf_expansion *expansion, wgf_dball radius);

/* An upper bound on the PGF of all the texts at that radius. */
wgf_dball wgf_expansion_upper(const wgf_expansion_bounds *bounds);

/* That PGF at `count` nodes from `first` on, of the circle with that radius and `nodes` nodes. */
void wgf_expansion_nodes(wgf_dball *values, const wgf_expansion_bounds *bounds, slong nodes,
                         slong first, slong count);

/* Balls, however wide, for the mean and the standard deviation of the count in all the texts. */
void wgf_expansion_moments(arb_t mean, arb_t sd, const wgf_expansion *expansion);

#endif
