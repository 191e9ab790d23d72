/* The power iteration v <- T(x) v in doubles, with proved errors, at a point in each of eight
 * lanes. A bounding lane iterates at the radius r = |x|, and its vector h bounds |v|. The cost does
 * not grow with the texts, since the iteration stops when it has converged. "The remaining power"
 * and "The iteration in doubles" in docs/tails.md have the proof, in the symbols used here.
 * With its nodes in Arb instead, a scan of 3-mers in a chain of order 4 takes 30 times as long. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_POWER_ITERATION_H
#define WGF_GF_STATS_TAILS_DOUBLES_POWER_ITERATION_H

#include "gf/stats/tails/doubles/lanes.h"
#include "gf/stats/tails/doubles/remaining_power.h"

typedef struct {
    slong first_check; /* the step at which to test first for convergence */
    slong max_steps;   /* where to stop, converged or not */
    double tolerance;  /* the residual that counts as converged, unless rounding exceeds it */
} wgf_stopping_rule;

/* Entry 0 of a vector, that of the start state, in units of 2^exponent. */
typedef struct {
    double re[WGF_LANES];
    double im[WGF_LANES];
    slong exponent[WGF_LANES];
} wgf_start_value;

/* With L = T^p, at step m: L(x) v = rho v + e, |e| <= epsilon g h, and L(r) h <= g h. */
typedef struct {
    wgf_dball ratio;    /* rho */
    wgf_dball growth;   /* g */
    double residual;    /* epsilon */
    double contraction; /* at least |rho| / g, and at most 1 */
    bool converged;     /* more steps would not lower epsilon enough to matter */
} wgf_remaining_power;

typedef struct {
    const wgf_numeric_matrix *matrix;
    void *block;             /* the memory of the next four */
    wgf_lane_entry *factors; /* the value of each monomial */
    wgf_lane_entry *now;
    wgf_lane_entry *next;
    wgf_lane_entry *kept;     /* the vector at step m */
    bool on_circle;           /* lane 0 bounds all lanes; otherwise each bounds itself */
    bool in_range[WGF_LANES]; /* the weights and the factors fit in doubles */
    double factor_error;      /* relative, of any factor */
    /* NULL, or for runs at radii a positive guess at the shape of the converged h, from which that
     * then starts. Such a run gives only bounds. */
    const double *shape;
    slong steps;
    wgf_start_value *starts; /* after each step */
    slong start_capacity;
    wgf_convergence convergence; /* m is past the longest text if that ended first */
    wgf_remaining_power remaining[WGF_LANES];
} wgf_power_iteration;

/* Allocates the vectors, for any number of runs, each of which replaces the last. */
void wgf_iteration_init(wgf_power_iteration *run, const wgf_numeric_matrix *matrix);

/* Frees the vectors. */
void wgf_iteration_clear(wgf_power_iteration *run);

/* The most steps that are worth taking: beyond them matrix powers are cheaper, or all is lost. */
slong wgf_iteration_max_steps(const wgf_numeric_matrix *matrix);

/* Runs at WGF_LANES exact radii. Only cancelling makes this or the next fail. */
WGF_MUST_CHECK wgf_status wgf_iterate_radii(wgf_power_iteration *run, const wgf_dball *radii,
                                            wgf_stopping_rule rule, wgf_context *ctx);

/* Runs at the radius in lane 0, and at the nodes from `first` on in the other lanes. */
WGF_MUST_CHECK wgf_status wgf_iterate_nodes(wgf_power_iteration *run, const wgf_circle *circle,
                                            slong first, wgf_stopping_rule rule, wgf_context *ctx);

/* The drift: the rounding error that v has gathered in `steps` steps, as a share of h. */
double wgf_iteration_drift(const wgf_power_iteration *run, slong steps);

/* An upper bound on entry 0 of the exact vector after `steps`, anywhere on a lane's circle. */
wgf_dball wgf_iteration_start_bound(const wgf_power_iteration *run, int lane, slong steps);

/* An upper bound on the PGF of all the texts, anywhere on a lane's circle. */
wgf_dball wgf_iteration_bound(const wgf_power_iteration *run, int lane);

/* The PGF of a class of texts at a lane's point. */
wgf_dball wgf_iteration_class_value(const wgf_power_iteration *run, int lane,
                                    wgf_length_class texts);

/* That of all the texts. */
wgf_dball wgf_iteration_value(const wgf_power_iteration *run, int lane);

/* In moments.c: balls for the mean and the deviation of the count, from an iteration of their own.
 * They are unbounded unless T(1) is stochastic, and after cancelling, which is the only failure. */
wgf_status wgf_recurrence_moments(arb_t mean, arb_t sd, const wgf_numeric_matrix *matrix,
                                  wgf_context *ctx);

#endif
