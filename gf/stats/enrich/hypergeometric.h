/* One hypergeometric polynomial: the PGF of the number of targets among the holders of a stratum,
 * when every choice of the targets is equally likely. With a targets, b controls and m holders, the
 * coefficient of x^j is C(a, j) C(b, m - j) / C(a + b, m). */
#ifndef WGF_GF_STATS_ENRICH_HYPERGEOMETRIC_H
#define WGF_GF_STATS_ENRICH_HYPERGEOMETRIC_H

#include "gf/stats/tails/double_ball.h"

/* The numbers are below 2^31. */
typedef struct {
    slong targets;
    slong controls;
    slong holders;
} wgf_hypergeometric;

/* The lowest power of x in the polynomial. */
static inline slong wgf_hypergeometric_least(const wgf_hypergeometric *law)
{
    return FLINT_MAX(law->holders - law->controls, 0);
}

/* The number of its coefficients that are not 0. */
static inline slong wgf_hypergeometric_terms(const wgf_hypergeometric *law)
{
    return FLINT_MIN(law->targets, law->holders) - wgf_hypergeometric_least(law) + 1;
}

/* Adds the mean and the variance of `copies` independent variables with a law of several terms. */
void wgf_hypergeometric_add_moments(arb_t mean, arb_t variance, const wgf_hypergeometric *law,
                                    slong copies, slong precision);

/* Sets `next` to coefficient i + 1 from coefficient i; both are counted from the lowest power. */
void wgf_hypergeometric_step(arb_t next, const arb_t coefficient, const wgf_hypergeometric *law,
                             slong i, slong precision);

/* Sets the ratio of each coefficient to the lowest one. */
void wgf_hypergeometric_ratios(wgf_dball *ratios, const wgf_hypergeometric *law);

/* The terms that matter on a circle |x| = r, each divided by the largest. They are counted from the
 * lowest power, and are a few standard deviations of the tilted law on each side of its mode. */
typedef struct {
    slong first;
    slong mode;
    slong last;
    double *weights; /* set from `first` to `last`; the caller gives room for all terms */
    double sum;
    double error; /* bounds the sum of the weights' errors, of the other terms, and its own */
} wgf_tilted_terms;

/* Fills all but the pointer, for an exact positive radius. */
void wgf_hypergeometric_tilt(wgf_tilted_terms *terms, const wgf_hypergeometric *law,
                             wgf_dball radius);

/* A lower bound on the variance of the tilted law. */
double wgf_tilted_variance(const wgf_tilted_terms *terms);

/* The sum over all terms of weight i times z^(i - first), for a ball that holds z, of modulus 1. */
wgf_dball wgf_tilted_value(const wgf_tilted_terms *terms, wgf_dball z);

#endif
