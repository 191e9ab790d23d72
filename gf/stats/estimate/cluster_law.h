/* The distribution of a count, from the clusters that follow its occurrences.
 *
 * Let w(f) be the rate, per start, of the occurrences that have f further ones in the L(f) starts
 * after their own, beyond which the text is taken to be independent of them. Over n starts the PGF
 * is then about exp(n s), where
 *
 *     exp(s) = 1 + (x - 1) sum over f of w(f) x^f exp(-s L(f)).
 *
 * A record of m starts has no occurrence with chance exp(m s) at x = 0. */
#ifndef WGF_GF_STATS_ESTIMATE_CLUSTER_LAW_H
#define WGF_GF_STATS_ESTIMATE_CLUSTER_LAW_H

#include "lib/base/report.h"

/* A term of the sum. A rate may be given as the difference of two. */
typedef struct {
    slong further;   /* f */
    double log_rate; /* of w(f) */
    double span;     /* L(f) */
    bool is_negative;
} wgf_cluster_class;

/* Records with the same number of starts. */
typedef struct {
    double starts;
    double copies;
} wgf_record_class;

typedef struct {
    const wgf_cluster_class *clusters;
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
    bool is_rough; /* the saddle point had to serve for a few large clusters */
} wgf_log_tails;

/* The mean and the standard deviation of the count, or NaN. */
void wgf_cluster_law_moments(double *mean, double *sd, const wgf_cluster_law *law);

/* K(t) = log E exp(t N), or NaN. */
double wgf_cluster_law_cumulants(const wgf_cluster_law *law, double t);

/* The t at which the count, tilted by exp(t N), has the mean k - 1/2, for k > 0; or NaN. */
double wgf_cluster_law_saddle(const wgf_cluster_law *law, slong k);

/* Sets the tails: by the trapezoidal rule if the count varies little, and else by the saddle-point
 * approximation. */
WGF_MUST_CHECK wgf_status wgf_cluster_law_tails(wgf_log_tails *tails, const wgf_cluster_law *law,
                                                slong k, wgf_context *ctx);

#endif
