/* Adaptive sampling for one question. There are two samples, of words for the mean and of clusters,
 * and each goes on to its next round while its own part of the error is too large. */
#ifndef WGF_GF_STATS_ESTIMATE_ROUNDS_H
#define WGF_GF_STATS_ESTIMATE_ROUNDS_H

#include "gf/stats/estimate/estimate.h"
#include "gf/stats/estimate/rates.h"

enum {
    WGF_ROUNDS = 5 /* each has a sample of its own, four times as large as the last */
};

struct wgf_estimator {
    wgf_sampled_words words;
    wgf_cluster_sample samples[WGF_ROUNDS];
    double *word_rates[WGF_ROUNDS]; /* by batch and then length; NULL until they are drawn */
};

/* The work on one question. K(t) is the cumulant generating function of its count. */
typedef struct {
    wgf_estimator *estimator;
    const wgf_estimate_question *asked;
    wgf_placement placement;
    wgf_record_class *records; /* NULL unless records are counted */
    slong record_count;
    const wgf_cluster_sample *sample;
    wgf_cluster_rates rates;
    wgf_law_choice choice;
    double words_error;       /* relative */
    double tilt;              /* the saddle point t of the smaller tail */
    double tail_per_cumulant; /* the change in log10 of that tail for a unit change in K(t) */
    double missing;           /* the share of the sum in generations that were not drawn */
    bool upper;               /* the smaller tail is the upper one */
} wgf_estimation;

/* Starts the empty samples of an estimator that has its words. */
void wgf_rounds_init(wgf_estimator *estimator);

/* Frees the samples; accepts those that were never started. */
void wgf_rounds_clear(wgf_estimator *estimator);

/* Sets the moments, the tails and their error, from the first rounds at which that is small or else
 * from the last that are affordable. Where the method fails, some of them are not finite. */
wgf_status wgf_sample_in_rounds(wgf_tail_estimate *estimate, wgf_estimation *self,
                                wgf_context *ctx);

#endif
