/* A sum of independent statistics, whose PGF is the product of theirs. */
#ifndef WGF_GF_STATS_TAILS_PGF_SUM_H
#define WGF_GF_STATS_TAILS_PGF_SUM_H

#include "gf/stats/tails/phases.h"
#include "gf/stats/tails/statistic.h"

/* The occurrences of one of a query's counts in all the parts of some texts, which it borrows. */
wgf_status wgf_phased_occurrences_new(wgf_statistic **statistic, const wgf_query *query,
                                      slong count, const wgf_phased_texts *texts, wgf_context *ctx);

#endif
