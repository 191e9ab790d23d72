/* Bounds on a whole circle, from the iteration at its radius alone. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_MAJORANT_H
#define WGF_GF_STATS_TAILS_DOUBLES_MAJORANT_H

#include "gf/stats/tails/doubles/leap.h"
#include "gf/stats/tails/net.h"

/* What an iteration at a radius proves about every point of its circle: a leap L has
 * L h <= growth h, and the vector after `settling.steps` is at most unit h. */
typedef struct {
    double *h; /* NULL if the iteration did not settle before the longest text ended */
    wgf_settling settling;
    wgf_disc growth;
    wgf_disc unit;
    wgf_disc reach; /* bounds entry 0 of T^i h for each i below the period */
    wgf_disc bound; /* on the generating function of all the texts */
} wgf_majorant;

/* Fills a majorant; `h` goes to wgf_free. */
void wgf_majorant_init(wgf_majorant *majorant, const wgf_net *net, const wgf_texts *texts,
                       wgf_disc radius);

/* A number D, perhaps 0, such that the generating function is at most bound exp(-D (1 - cos t))
 * in modulus where the variable of `count` has the angle t and all have the majorant's radius.
 * With WGF_NONE, all have that angle. */
double wgf_decay(const wgf_net *net, const wgf_texts *texts, const wgf_majorant *majorant,
                 wgf_disc radius, slong count);

#endif
