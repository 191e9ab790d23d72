/* A question about moments while it is being answered, and the two ways to answer it. */
#ifndef WGF_GF_STATS_MOMENTS_PROBLEM_H
#define WGF_GF_STATS_MOMENTS_PROBLEM_H

#include "gf/stats/moments/result.h"
#include "lib/base/parallel.h"
#include "lib/model/query_internal.h"

typedef struct {
    wgf_query query; /* with its source as probabilities */
    wgf_scaled_weights weights;
    wgf_ids counts; /* the free ones, which are the rows */
    slong *longest; /* the longest word of each of the query's counts */
    slong length;   /* or WGF_LINEAR */
    slong orders;   /* of cumulants */
    /* A way of answering fills the means, the covariances on and above the diagonal, and the
     * cumulants from order 3 on; and raises a row's entry here to cover the row's linear forms. */
    wgf_moments *result;
    slong *exact_from;
} wgf_study;

/* Fills the means and covariances from overlaps; see gf/stats/moments/overlaps/spans.h for when. */
wgf_status wgf_study_overlaps(const wgf_study *study, wgf_context *ctx);

/* Fills everything from the chains of one or two counts at a time or, if not `with_pairs`, all but
 * the covariances of different counts. */
wgf_status wgf_study_chains(const wgf_study *study, bool with_pairs, wgf_context *ctx);

/* For rings of independent letters, whose linear forms are filled, sets the length from which
 * those are exact. */
wgf_status wgf_study_short_rings(const wgf_study *study, wgf_context *ctx);

/* Whether letters are independent, no text is dropped, and what is counted at a position depends
 * only on the last few letters. */
bool wgf_study_is_local(const wgf_study *study);

/* Runs a task for each row, on the caller's context if there is only one, to keep its progress. */
wgf_status wgf_study_rows(const wgf_study *study, wgf_task *task, void *data, const char *stage,
                          wgf_context *ctx);

#endif
