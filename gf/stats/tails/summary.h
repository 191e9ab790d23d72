/* All that a test of one count reports, with digits that can be shown. */
#ifndef WGF_GF_STATS_TAILS_SUMMARY_H
#define WGF_GF_STATS_TAILS_SUMMARY_H

#include "gf/stats/tails/tails.h"

/* The places of a summary's balls. */
enum {
    WGF_SUMMARY_MEAN,
    WGF_SUMMARY_SD,
    WGF_SUMMARY_AT_LEAST,
    WGF_SUMMARY_AT_MOST,
    WGF_SUMMARY_SIZE
};

/* The moments, and the tails at k, to `digits` digits. A ball that holds a point at which its last
 * digit changes is shown with fewer digits. So for a summary that will be `rounded`, such a ball
 * is narrowed with all the others, unless that would pass a limit or take long. */
wgf_status wgf_statistic_summary(arb_ptr summary, wgf_statistic *statistic, slong k, slong digits,
                                 bool rounded, wgf_context *ctx);

#endif
