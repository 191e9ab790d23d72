/* The rows of a scan or an enrichment, with the most surprising first. */
#ifndef WGF_GF_STATS_SCAN_ORDER_H
#define WGF_GF_STATS_SCAN_ORDER_H

#include "gf/stats/scan/results_internal.h"

/* Fills `order`, which has room for all rows, with them by rising smaller tail, or by upper tail in
 * an enrichment. Equal rows keep their order. A row without tails may be the most significant of
 * all, so it goes where a Poisson count with its expected value would. If it lacks that too, it
 * comes first if it was observed at all, and else last. Only cancelling makes it fail. */
WGF_MUST_CHECK wgf_status wgf_scan_results_order(slong *order, const wgf_scan_results *results,
                                                 wgf_context *ctx);

#endif
