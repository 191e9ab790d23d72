/* Bounds on a whole circle, from the iteration at its radius alone. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_MAJORANT_H
#define WGF_GF_STATS_TAILS_DOUBLES_MAJORANT_H

#include "gf/stats/tails/doubles/remaining_power.h"
#include "gf/stats/tails/matrix/numeric_matrix.h"

/* What an iteration at a radius proves about every point of its circle: a leap L has
 * L h <= growth h, and the vector after `settling.steps` is at most unit h. */
typedef struct {
    double *h; /* NULL if the iteration did not settle before the longest text ended */
    wgf_convergence convergence;
    wgf_dball growth;
    wgf_dball unit;
    wgf_dball reach; /* bounds entry 0 of T^i h for each i below the period */
    wgf_dball bound; /* on the generating function of all the texts */
} wgf_majorant;

/* Fills a majorant; `h` goes to wgf_free. */
void wgf_majorant_init(wgf_majorant *majorant, const wgf_numeric_matrix *matrix,
                       const wgf_texts *texts, wgf_dball radius);

/* A number D, perhaps 0, such that the generating function is at most bound exp(-D (1 - cos t))
 * in modulus where the variable of `count` has the angle t and all have the majorant's radius.
 * With WGF_NONE, all have that angle. */
double wgf_decay(const wgf_numeric_matrix *matrix, const wgf_texts *texts,
                 const wgf_majorant *majorant, wgf_dball radius, slong count);

#endif
