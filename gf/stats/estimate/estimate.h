/* Estimated tails of a count, from sampled clusters of occurrences, without the patterns' DFAs. */
#ifndef WGF_GF_STATS_ESTIMATE_ESTIMATE_H
#define WGF_GF_STATS_ESTIMATE_ESTIMATE_H

#include "gf/stats/tails/background.h"
#include "gf/stats/tails/lengths_internal.h"
#include "lib/model/query.h"

/* The samples for one count. They have fixed seeds and are kept only to save time, so an answer
 * does not depend on the questions before it. One thread at a time may use it. */
typedef struct wgf_estimator wgf_estimator;

typedef struct {
    const wgf_lengths *linear; /* sorted, or NULL */
    const wgf_lengths *circular;
    bool presence; /* the count is of the records that have an occurrence */
    slong observed;
    /* If it is known, the expected count of each word at each position, and a bound on its
     * relative error; or 0. */
    double words;
    double words_error;
} wgf_estimate_question;

typedef struct {
    const char *obstacle; /* why there is no estimate, and the rest means nothing; or NULL */
    double mean;
    double sd;
    double log_at_least; /* natural logarithms */
    double log_at_most;
    /* The standard error of the common logarithm of the smaller tail, with that of the method. */
    double log10_error;
    bool is_poor;    /* that is over twice what is aimed at */
    bool needs_mean; /* a sampled mean has more error than is aimed at */
    bool is_crowded; /* so many words do not fit side by side: the count may be impossible */
} wgf_tail_estimate;

/* Why the counts of a query cannot be estimated in any texts, or NULL. */
const char *wgf_estimate_obstacle(const wgf_query *query);

/* For a count of a query without such an obstacle. It borrows the query's patterns. */
wgf_status wgf_estimator_new(wgf_estimator **estimator, const wgf_query *query, slong count,
                             const wgf_background *background, wgf_context *ctx);

/* Frees the estimator; accepts NULL. */
void wgf_estimator_free(wgf_estimator *estimator);

/* Samples until the error is small, or a bound on the effort is reached. */
wgf_status wgf_estimate_tails(wgf_tail_estimate *estimate, wgf_estimator *estimator,
                              const wgf_estimate_question *question, wgf_context *ctx);

#endif
