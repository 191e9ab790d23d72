/* A Markov source in balls, and the vectors that its matrix P on the histories gives.
 *
 * A jet is a series in w = 1 - z, cut after w^2. Multiplied by w, the sum of v(d) z^d over a
 * sequence that stops changing is a polynomial, and its jet is all that the far terms depend on. */
#ifndef WGF_GF_STATS_MOMENTS_MARKOV_MIXING_H
#define WGF_GF_STATS_MOMENTS_MARKOV_MIXING_H

#include "gf/stats/linear/sparse.h"

enum {
    WGF_JET_TERMS = 3
};

typedef struct {
    const wgf_source *source;
    slong goal; /* a vector has settled when a step moves it by less than 2^-goal */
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

/* Applies P to `start`, a ball for each history, until it has settled, and takes it to be constant
 * from then on. P never enlarges a change, so each later term is off by at most 2^-goal times its
 * index: in sum for a row, and in each entry for a column. Sets `jets`, which are 0, to a jet for
 * each history, and returns the number of steps, or -1 if `most_steps` are too few. */
slong wgf_mix(arb_ptr jets, const wgf_mixing *mixing, arb_srcptr start, wgf_side side);

/* An estimate of the work in so many steps. */
double wgf_mix_work(const wgf_mixing *mixing, slong steps);

#endif
