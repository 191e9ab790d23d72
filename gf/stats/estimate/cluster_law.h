/* The distribution of a count, from the clusters that follow its occurrences.
 *
 * Order the occurrences by start and then by length. Let w(f) be the rate, per start, of those that
 * have f further ones in the L(f) starts after their own, beyond which the text is taken to be
 * independent of them. Over n starts the PGF is then about exp(n s), where
 *
 *     exp(s) = 1 + (x - 1) sum over f of w(f) x^f exp(-s L(f)).
 *
 * A record of m starts has no occurrence with chance exp(m s) at x = 0. */
#ifndef WGF_GF_STATS_ESTIMATE_CLUSTER_LAW_H
#define WGF_GF_STATS_ESTIMATE_CLUSTER_LAW_H

#include "lib/base/report.h"

/* The occurrences that have the same number of further ones. */
typedef struct {
    double rate; /* w(f) */
    double span; /* L(f) */
} wgf_cluster_class;

/* Records with the same number of starts. */
typedef struct {
    double starts;
    double copies;
} wgf_record_class;

typedef struct {
    const wgf_cluster_class *clusters; /* by f */
    slong cluster_count;
    double starts;
    const wgf_record_class *records; /* NULL to count occurrences, and else records with one */
    slong record_count;
} wgf_cluster_law;

/* Natural logarithms of P(N >= k) and P(N < k). They are NaN where the equation has no root that
 * can be trusted, as in the lower tail of a pattern that occurs nearly everywhere. */
typedef struct {
    double upper;
    double lower;
} wgf_log_tails;

/* The mean and the standard deviation of the count, or NaN. */
void wgf_cluster_law_moments(double *mean, double *sd, const wgf_cluster_law *law);

/* The x at which the count, tilted by x^N, has the mean k - 1/2, for k > 0; or NaN. */
double wgf_cluster_law_saddle(const wgf_cluster_law *law, slong k);

/* The tails by the saddle-point approximation or, if `careful` and the count varies little, by the
 * trapezoidal rule. */
wgf_log_tails wgf_cluster_law_tails(const wgf_cluster_law *law, slong k, bool careful);

#endif
