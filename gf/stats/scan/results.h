/* The rows of a scan or an enrichment: each compares an observed count with its distribution. */
#ifndef WGF_GF_STATS_SCAN_RESULTS_H
#define WGF_GF_STATS_SCAN_RESULTS_H

#include "lib/base/context.h"

/* Results borrow nothing, so they may outlive their scan. */
typedef struct wgf_scan_results wgf_scan_results;

typedef enum {
    WGF_SCAN_LABEL_RECORD, /* only where each record has rows of its own */
    WGF_SCAN_LABEL_NAME,
    WGF_SCAN_LABEL_PATTERN,
    WGF_SCAN_LABEL_NOTE /* only where values are missing: why */
} wgf_scan_label;

typedef enum {
    WGF_SCAN_VALUE_EXPECTED,
    WGF_SCAN_VALUE_SD,
    WGF_SCAN_VALUE_AT_LEAST, /* the probability of the observed count or more */
    WGF_SCAN_VALUE_AT_MOST,
    WGF_SCAN_VALUE_FOLD, /* observed / expected */
    WGF_SCAN_VALUE_Z,    /* (observed - expected) / sd, which near 0 has fewer digits */
    WGF_SCAN_VALUE_Q,    /* see wgf_scan_q_values; a shard has none */
    /* In an enrichment, the share of the targets with comparable controls that hold the pattern;
     * and that of the controls, where those of a stratum weigh as much as its targets. */
    WGF_SCAN_VALUE_TARGET_SHARE,
    WGF_SCAN_VALUE_CONTROL_SHARE
} wgf_scan_value;

/* Frees the results. */
WGF_API void wgf_scan_results_free(wgf_scan_results *results);

/* The number of rows. */
WGF_API slong wgf_scan_results_rows(const wgf_scan_results *results);

/* A row's label, or NULL if it has no such label. */
WGF_API const char *wgf_scan_results_label(const wgf_scan_results *results, slong row,
                                           wgf_scan_label label);

/* A row's observed count. */
WGF_API slong wgf_scan_results_observed(const wgf_scan_results *results, slong row);

/* The number of controls that hold the pattern of an enrichment's row; -1 for a scan's. */
WGF_API slong wgf_scan_results_control_observed(const wgf_scan_results *results, slong row);

/* Sets `ball` to hold one of a row's values. If the row has no such value, because it is undefined
 * or past a limit, makes the ball indeterminate and returns false. */
WGF_API bool wgf_scan_results_value(arb_t ball, const wgf_scan_results *results, slong row,
                                    wgf_scan_value value);

/* Whether a row's tails are estimates, which wgf_scan_results_value never gives. */
WGF_API bool wgf_scan_results_is_estimated(const wgf_scan_results *results, slong row);

/* Sets `number` to the estimate of a value that is not proved, and returns whether there is one.
 * Each q depends on all rows, so if any row is estimated, every q is an estimate. */
WGF_API bool wgf_scan_results_estimate(arf_t number, const wgf_scan_results *results, slong row,
                                       wgf_scan_value value);

/* The standard error of the common logarithm of an estimated row's smaller tail, or NaN if the row
 * has none. */
WGF_API double wgf_scan_results_log10_error(const wgf_scan_results *results, slong row);

/* The q of `count` rows whose tails have `digits` digits: Benjamini and Hochberg's adjustment of
 * the two-sided p-values min(1, 2 min(at_least, at_most)). A row with an indeterminate tail takes
 * no part, and its q is indeterminate. The rows of all the shards of a scan, in any order, get the
 * q that one whole scan gives them. `q` may be one of the other arrays. If `at_most` is NULL, the
 * p-values are `at_least` itself, as in an enrichment. */
WGF_API wgf_status wgf_scan_q_values(arb_ptr q, arb_srcptr at_least, arb_srcptr at_most,
                                     slong count, slong digits, wgf_context *ctx);

#endif
