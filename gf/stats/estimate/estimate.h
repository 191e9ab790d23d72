/* Estimated tails of a count, from sampled clusters of occurrences, without the pattern's DFA. The
 * seed is fixed and one thread does the work, so the same question gets the same answer. */
#ifndef WGF_GF_STATS_ESTIMATE_ESTIMATE_H
#define WGF_GF_STATS_ESTIMATE_ESTIMATE_H

#include "gf/stats/tails/background.h"
#include "gf/stats/tails/lengths_internal.h"
#include "lib/pattern/patterns.h"

/* About the occurrences of each word of a finite pattern in linear texts. */
typedef struct {
    const wgf_patterns *patterns;
    slong pattern;
    const wgf_background *background;
    const wgf_lengths *lengths; /* sorted */
    bool presence;              /* the count is of the records that have one */
    slong observed;
    double occurrences; /* their expected number if it is known, which lessens the error; or 0 */
} wgf_estimate_question;

typedef struct {
    bool found; /* if not, the method does not suit the question, and the rest means nothing */
    double mean;
    double sd;
    double log_at_least; /* natural logarithms */
    double log_at_most;
    double log10_error; /* the standard error of the common logarithm of the smaller tail */
    bool is_poor;       /* the effort ran out while that was over twice what is aimed at */
} wgf_tail_estimate;

/* Samples until the error is small, or a bound on the effort is reached. */
wgf_status wgf_estimate_tails(wgf_tail_estimate *estimate, const wgf_estimate_question *question,
                              wgf_context *ctx);

#endif
