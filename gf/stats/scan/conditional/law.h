/* Approximate tails of a count, from a law on the integers that has its mean and variance. */
#ifndef WGF_GF_STATS_SCAN_CONDITIONAL_LAW_H
#define WGF_GF_STATS_SCAN_CONDITIONAL_LAW_H

#include "lib/base/report.h"

typedef struct {
    double mean;
    double variance;
    double most; /* an integer that the count cannot exceed */
} wgf_count_moments;

/* Natural logarithms, since a tail may be too small for a double. */
typedef struct {
    double at_least;
    double at_most;
} wgf_count_tails;

/* The tails at `observed`, from 0 to `most`, for a positive variance. If that exceeds the mean, as
 * when occurrences come in clumps, the law is Pólya and Aeppli's. Otherwise it is that of Pólya's
 * urn with `most` draws, which includes the hypergeometric and binomial laws. */
WGF_MUST_CHECK wgf_status wgf_matched_tails(wgf_count_tails *tails,
                                            const wgf_count_moments *moments, slong observed,
                                            wgf_context *ctx);

#endif
