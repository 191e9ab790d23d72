/* The convergence of v P^d and P^d v, in balls, where P is a source's matrix on its histories.
 *
 * A jet is a Taylor series in w = 1 - z, cut after w^2. If a sequence v(d) is constant from some d
 * on, then w times the sum of v(d) z^d is a polynomial. The coefficient of z^n in that polynomial
 * over w^2 or w^3 depends, for n past its degree, only on its jet. */
#ifndef WGF_GF_STATS_MOMENTS_MARKOV_MIXING_H
#define WGF_GF_STATS_MOMENTS_MARKOV_MIXING_H

#include "gf/stats/linear/sparse.h"

enum {
    WGF_JET_TERMS = 3
};

typedef struct {
    const wgf_source *source;
    slong goal; /* a vector has converged when a step moves it by less than 2^-goal */
    slong precision;
    slong most_steps;
    arb_ptr weights; /* the source's */
} wgf_mixing;

/* Borrows a source of probabilities without symbols. */
void wgf_mixing_init(wgf_mixing *mixing, const wgf_source *source, slong goal, slong most_steps);

/* Frees the weights. */
void wgf_mixing_clear(wgf_mixing *mixing);

/* Multiplies a jet by z^power. */
void wgf_jet_shift(arb_ptr jet, slong power, slong precision);

/* Applies P to `start`, a ball for each history, until it has converged, and takes it to be
 * constant from then on. P never enlarges a change, so each later term is off by at most 2^-goal
 * times its index: in sum for a row, and in each entry for a column. Sets `jets`, which are 0, to a
 * jet for each history, and `steps` to the steps taken. Past `most_steps` it is WGF_BAD_INPUT. */
wgf_status wgf_mixing_iterate(arb_ptr jets, slong *steps, const wgf_mixing *mixing,
                              arb_srcptr start, wgf_orientation orientation, wgf_context *ctx);

/* An estimate of the work in so many steps. */
double wgf_mixing_work(const wgf_mixing *mixing, slong steps);

#endif
