/* The statistic of an exact test on several 2 by 2 tables, which for one table is Fisher's. */
#ifndef WGF_GF_STATS_ENRICH_STRATIFIED_H
#define WGF_GF_STATS_ENRICH_STRATIFIED_H

#include "gf/stats/tails/tails.h"

/* The number of targets that have some property, over `count` strata. Stratum i has `targets[i]`
 * targets and `controls[i]` controls, of which `holders[i]` in all have the property, and every
 * choice of its targets is equally likely. It is there `copies[i]` times, or once if `copies` is
 * NULL. Negative numbers, more holders than records, and 2^31 records or more in all are
 * WGF_BAD_INPUT. */
WGF_API wgf_status wgf_statistic_stratified(wgf_statistic **statistic, const slong *targets,
                                            const slong *controls, const slong *holders,
                                            const slong *copies, slong count, wgf_context *ctx);

#endif
