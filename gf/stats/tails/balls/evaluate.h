/* The generating function at one point in Arb, to any precision: by the iteration of walk.h where
 * that settles, and else by stepping to the end or by matrix powers, whichever is cheaper. The
 * point may be a truncated power series x e^t, which gives derivatives. */
#ifndef WGF_GF_STATS_TAILS_BALLS_EVALUATE_H
#define WGF_GF_STATS_TAILS_BALLS_EVALUATE_H

#include "gf/stats/tails/doubles/majorant.h"

#include WGF_ARB_HEADER(acb_mat.h)
#include WGF_ARB_HEADER(acb_poly.h)
#include WGF_ARB_HEADER(arb_poly.h)

/* What to aim for. The balls hold the true values whether or not they reach it. */
typedef struct {
    slong goal;  /* the error should be 2^-goal of the value at the radius */
    slong guard; /* further bits to work with */
    double uses; /* how many such evaluations the caller needs, for the limit on work */
} wgf_effort;

typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_texts *texts;
    const wgf_majorant *majorant; /* at the modulus of x */
    acb_srcptr factors;           /* `width` coefficients of (x e^t)^times for each kind */
    slong width;
    wgf_effort effort;
} wgf_pgf_point;

typedef struct {
    wgf_pgf_point point;
    slong precision;
    wgf_convergence convergence;
    acb_ptr heads; /* entry 0 after each step */
    slong head_count;
    slong head_capacity;
    acb_poly_t ratio;
    arb_poly_t growth;   /* j leaps err by at most j residual growth^j, term by term */
    arb_poly_t residual; /* 0 if the iteration went to the end */
    slong square_count;  /* positive if matrix powers serve instead */
    acb_mat_struct *squares;
} wgf_orbit;

/* The estimated work of one multiplication and addition of real balls. */
double wgf_ball_work(slong precision);

/* The least work of a point at which the iteration does not settle. */
double wgf_unsettled_work(const wgf_numeric_matrix *matrix, const wgf_texts *texts);

/* A power of a node; neither number is negative. */
void wgf_node_power(acb_t point, const wgf_circle *circle, slong node, slong power,
                    slong precision);

/* The working precision for an effort on a set of texts. */
slong wgf_effort_precision(wgf_effort effort, const wgf_texts *texts);

/* Does the work that all the texts share. The orbit is to be cleared whatever the status. */
wgf_status wgf_orbit_init(wgf_orbit *orbit, const wgf_pgf_point *point, wgf_context *ctx);

/* Frees the orbit's parts. */
void wgf_orbit_clear(wgf_orbit *orbit);

/* The generating function of one text, no longer than the longest. */
void wgf_orbit_at(acb_poly_t value, const wgf_orbit *orbit, slong length);

/* That of all the texts, from start to finish. */
wgf_status wgf_pgf_in_arb(acb_poly_t value, const wgf_pgf_point *point, wgf_context *ctx);

#endif
