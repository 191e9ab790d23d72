/* A power iteration that has converged at step m need go no further: the next p steps only multiply
 * its vector by a number rho. So a text of m + i + p j letters, with i < p, needs m + i steps and
 * the remaining power rho^j. The texts that need the same steps form a class. */
#ifndef WGF_GF_STATS_TAILS_MATRIX_LENGTH_CLASS_H
#define WGF_GF_STATS_TAILS_MATRIX_LENGTH_CLASS_H

#include "gf/stats/tails/lengths_internal.h"

typedef struct {
    slong steps;  /* m */
    slong period; /* p */
} wgf_convergence;

typedef struct {
    slong steps; /* m + i, or the whole length of a text that is shorter than m */
    slong count;
    slong total_power; /* the sum of j over the texts */
    slong min_power;
    slong max_power;
} wgf_length_class;

/* The class of `copies` texts of one length. */
static inline wgf_length_class wgf_length_class_of(slong length, slong copies, wgf_convergence at)
{
    slong power = length < at.steps ? 0 : (length - at.steps) / at.period;
    return (wgf_length_class){length - power * at.period, copies, power * copies, power, power};
}

/* For one group of sorted lengths, the texts whose lengths are equal to its own modulo p. */
typedef struct {
    slong texts_from;   /* how many have its length or more */
    slong letters_from; /* and their letters */
    slong longest;
    slong shorter; /* the length that comes before its own, or -1 */
} wgf_residue_group;

#endif
