/* Each record as a Bernoulli trial, which hits if it has an occurrence. Its chance to miss is the
 * product over its texts of the PGF of their occurrences at x = 0. */
#ifndef WGF_GF_STATS_TAILS_PGF_TRIALS_H
#define WGF_GF_STATS_TAILS_PGF_TRIALS_H

#include "gf/stats/tails/pgf/matrix_statistic.h"
#include "gf/stats/tails/phases.h"

/* The copies of a record for which both outcomes are possible. */
typedef struct {
    slong record;
    slong copies;
    wgf_dball hit;
    wgf_dball miss;
} wgf_trial;

/* The struct of wgf_presence_kind. */
typedef struct {
    wgf_matrix_statistic base;
    const wgf_phased_texts *phased; /* or NULL if all texts have the matrix of `base` */
    wgf_numeric_matrix **matrices;  /* or else that of each part */
    slong certain;                  /* the records that cannot miss */
    slong uncertain;                /* the copies of all trials */
    slong count;
    wgf_trial *each;
    slong bits; /* the relative accuracy of the balls below; 0 before there are any */
    arb_ptr hits;
    arb_ptr misses;
} wgf_trials;

/* Fills the trials of a statistic of that kind, and their double balls. */
wgf_status wgf_trials_init(wgf_statistic *self, wgf_context *ctx);

/* Brings `hits` and `misses` to a relative accuracy of `bits`. */
wgf_status wgf_trials_refine(wgf_trials *trials, slong bits, wgf_context *ctx);

/* Frees the parts, also after a failure of wgf_trials_init. */
void wgf_trials_clear(wgf_statistic *self);

/* In presence.c: a statistic of that kind for records whose texts are in several parts, which it
 * borrows. */
wgf_status wgf_phased_presence_new(wgf_statistic **statistic, const wgf_query *query, slong count,
                                   const wgf_phased_texts *texts, wgf_context *ctx);

#endif
