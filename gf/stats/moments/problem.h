/* A question about exact moments while it is being answered, as the methods see it. */
#ifndef WGF_GF_STATS_MOMENTS_PROBLEM_H
#define WGF_GF_STATS_MOMENTS_PROBLEM_H

#include "gf/stats/moments/result.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"

typedef struct {
    wgf_query query; /* with its source as probabilities */
    wgf_scaled_weights weights;
    wgf_ids counts; /* the free ones, which are the rows */
    slong *longest; /* the length of the longest word of each count, if the query is `local` */
    slong length;   /* or WGF_LINEAR */
    slong orders;   /* of cumulants */
    /* A method fills the means, the covariances on and above the diagonal, and the cumulants from
     * order 3 on. The other entries repeat these. */
    wgf_moments *result;
    slong *exact_from; /* the length from which each row's linear forms are exact, or WGF_NEVER */
} wgf_moment_problem;

/* Whether what is counted at positions far enough apart is independent. That holds if letters are
 * independent, no text is dropped, and each count depends only on the last few letters. */
bool wgf_is_m_dependent(const wgf_query *query);

/* A way to fill the covariance matrix, entry by entry. */
typedef struct {
    /* Fills a row's covariances in columns `first` to `last` and, on the diagonal, its other
     * moments. `work` starts at 0, and gets its cost. */
    wgf_status (*fill)(const wgf_moment_problem *problem, slong row, slong first, slong last,
                       double *work, void *data, wgf_context *ctx);
    /* Given the work of each entry on the diagonal, checks that of the entries above it. */
    wgf_status (*check_pairs)(const wgf_moment_problem *problem, const double *work,
                              wgf_context *ctx);
    const char *stage; /* for the progress along the diagonal */
    void *data;
} wgf_moment_method;

/* Fills the diagonal and then, unless `check_pairs` is NULL, the entries above it, in parallel. */
wgf_status wgf_moment_problem_fill(const wgf_moment_problem *problem, wgf_moment_method method,
                                   wgf_context *ctx);

#endif
